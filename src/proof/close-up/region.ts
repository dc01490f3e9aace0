import { withPressure, type Grid, type GridArc } from '../../grid/grid.js';
import { lawless } from '../../grid/modes.js';
import { connectedParts } from '../../grid/partitions.js';
import { add, ANY, ZERO } from '../../network/range.js';
import { arcsByNode, rewired } from './rewire.js';

/**
 * About `count` nodes around an arc. A pipe is as long as the root of its resistance, the inverse of what it can
 * carry, so they follow the main lines. Other arcs have no length, and up to as many nodes again keep a station whole.
 */
export function nodesNear(grid: Grid, centre: GridArc, count: number): Set<number> {
  const incident = arcsByNode(grid);
  const near = new Set<number>();
  const waiting = new Map([centre.from, centre.to].map((node) => [node, 0]));
  for (let reached = 0; waiting.size > 0;) {
    const [node, distance] = [...waiting].reduce((a, b) => (b[1] < a[1] ? b : a));
    if (near.size >= (distance > reached ? count : 2 * count)) break;
    reached = distance;
    waiting.delete(node);
    near.add(node);
    for (const arc of incident[node]) {
      const other = arc.from === node ? arc.to : arc.from;
      const further = distance + (arc.kind === 'pipe' ? Math.sqrt(arc.law.resistance) : 0);
      if (!near.has(other) && further < (waiting.get(other) ?? Infinity)) waiting.set(other, further);
    }
  }
  return near;
}

/**
 * The arcs at some nodes, with their laws. Each connected part of the other arcs keeps only its balance: one node
 * has all its supplies, and lawless arcs lead from there to the border. So every operation of the grid is one of these.
 */
export function cutOut(grid: Grid, near: ReadonlySet<number>): Grid {
  const isKept = ({ from, to }: GridArc): boolean => near.has(from) || near.has(to);
  const arcs = grid.arcs.filter(isKept);
  const border = new Set(arcs.flatMap(({ from, to }) => [from, to]).filter((node) => !near.has(node)));
  const parts = connectedParts(grid, (arc) => !isKept(grid.arcs[arc]));
  const nodes = grid.nodes.map((node) => withPressure(node, node.pressure));
  const hubs = new Map([...border].map((node) => [parts[node], node]));
  grid.nodes.forEach(({ id, supply }, node) => {
    const hub = hubs.get(parts[node]) ?? node;
    if (hub === node) return;
    nodes[hub].supply = add(nodes[hub].supply, supply);
    nodes[node].supply = ZERO;
    if (border.has(node)) arcs.push(lawless(`to ${id}`, hub, node, ANY));
  });
  return rewired(grid, arcs, nodes);
}
