import { add, ANY, distance, intersect, negate, range, ZERO, type Range } from '../network/range.js';
import { isPoint, MARGIN, type Reduction } from './reduction.js';

/**
 * Balances each connected part, and narrows the flow on each bridge to what its two sides supply.
 * Returns those ranges by arc, undefined for arcs on a cycle.
 */
export function settleBridges(reduction: Reduction): (Range | undefined)[] {
  const { incident, tail, head, supply } = reduction;
  const bridgeFlows = new Array<Range | undefined>(tail.length).fill(undefined);
  const forest = depthFirstForest(reduction);
  const below = new Array<Range>(incident.length).fill(ZERO);
  for (const part of forest.parts) {
    const total = balance(reduction, part);
    for (let position = part.length - 1; position > 0; position--) {
      const node = part[position];
      const arc = forest.parentArc[node];
      const parent = tail[arc] === node ? head[arc] : tail[arc];
      below[node] = add(below[node], supply[node]);
      below[parent] = add(below[parent], below[node]);
      if (!forest.hangsOnBridge[node]) continue;
      const outflow = isPoint(below[node])
        ? below[node]
        : intersect(below[node], balancing(total, below[node]));
      bridgeFlows[arc] = tail[arc] === node ? outflow : negate(outflow);
      reduction.narrowFlow(arc, bridgeFlows[arc]);
    }
  }
  return bridgeFlows;
}

/** What one share of a total must supply so that the rest can balance it. */
function balancing(total: Range, share: Range): Range {
  return {
    lower: Number.isFinite(total.upper) ? share.upper - total.upper : ANY.lower,
    upper: Number.isFinite(total.lower) ? share.lower - total.lower : ANY.upper,
  };
}

/** Narrows the part's supplies to what the others can balance, and returns the range of their sum. */
function balance(reduction: Reduction, part: readonly number[]): Range {
  const { supply } = reduction;
  const sum = (): Range => part.reduce((total, node) => add(total, supply[node]), ZERO);
  const total = sum();
  if (distance(0, total) > MARGIN) reduction.refuted = true;
  if (isPoint(total)) return total;
  // A sum that just misses 0 leaves every supply at the end of its range, and no further.
  const reachable = range(Math.min(total.lower, 0), Math.max(total.upper, 0));
  for (const node of part) reduction.narrowSupply(node, balancing(reachable, supply[node]));
  return sum();
}

interface Forest {
  /** The nodes of each connected part, parents first. */
  parts: number[][];
  parentArc: Int32Array;
  hangsOnBridge: Uint8Array;
}

/** Tarjan's bridge search (1974), without recursion. */
function depthFirstForest({ incident, tail, head }: Reduction): Forest {
  const count = incident.length;
  const forest: Forest = {
    parts: [],
    parentArc: new Int32Array(count).fill(-1),
    hangsOnBridge: new Uint8Array(count),
  };
  const order = new Int32Array(count);
  const lowest = new Int32Array(count);
  const nextArc = new Int32Array(count);
  let visited = 0;
  for (let root = 0; root < count; root++) {
    if (order[root] || !incident[root]) continue;
    const part = [root];
    const path = [root];
    order[root] = lowest[root] = ++visited;
    while (path.length > 0) {
      const node = path[path.length - 1];
      const arcs = incident[node]!;
      if (nextArc[node] === arcs.length) {
        path.pop();
        if (node === root) continue;
        const parent = path[path.length - 1];
        lowest[parent] = Math.min(lowest[parent], lowest[node]);
        if (lowest[node] > order[parent]) forest.hangsOnBridge[node] = 1;
        continue;
      }
      const arc = arcs[nextArc[node]++];
      if (arc === forest.parentArc[node]) continue;
      const other = tail[arc] === node ? head[arc] : tail[arc];
      if (order[other]) {
        lowest[node] = Math.min(lowest[node], order[other]);
        continue;
      }
      order[other] = lowest[other] = ++visited;
      forest.parentArc[other] = arc;
      part.push(other);
      path.push(other);
    }
    forest.parts.push(part);
  }
  return forest;
}
