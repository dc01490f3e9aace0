import type { Grid } from './grid.js';
import { depthFirstForest } from './partitions.js';

/** Gives links the flows that balance the nodes. Where they form a loop, one of them carries nothing. */
export function fillLinks(
  grid: Grid,
  isLink: (arc: number) => boolean,
  flow: Float64Array,
  supply: Float64Array,
): void {
  const surplus = supply.slice();
  const incident = grid.nodes.map((): number[] => []);
  grid.arcs.forEach(({ from, to }, arc) => {
    if (isLink(arc)) flow[arc] = 0;
    surplus[from] -= flow[arc];
    surplus[to] += flow[arc];
    if (isLink(arc)) for (const end of [from, to]) incident[end].push(arc);
  });
  const [tails, heads] = [grid.arcs.map(({ from }) => from), grid.arcs.map(({ to }) => to)];
  const { parts, parentArc } = depthFirstForest(incident, tails, heads);
  for (const node of parts.flatMap((part) => part.slice(1).reverse())) {
    const arc = parentArc[node];
    flow[arc] = tails[arc] === node ? surplus[node] : -surplus[node];
    surplus[tails[arc] + heads[arc] - node] += surplus[node];
  }
}
