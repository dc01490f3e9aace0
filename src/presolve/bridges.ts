import { depthFirstForest } from '../grid/partitions.js';
import { isPoint, add, ANY, distance, intersect, negate, range, ZERO, type Range } from '../network/range.js';
import { MARGIN, type Reduction } from './reduction.js';

/**
 * Balances each connected part, and narrows the flow on each bridge to what its two sides supply.
 * Returns those ranges by arc, undefined for arcs on a cycle.
 */
export function settleBridges(reduction: Reduction): (Range | undefined)[] {
  const { incident, tail, head, supply } = reduction;
  const bridgeFlows = new Array<Range | undefined>(tail.length).fill(undefined);
  const forest = depthFirstForest(incident, tail, head);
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
