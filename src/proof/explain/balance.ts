import type { Grid } from '../../grid/grid.js';
import { connectedParts } from '../../grid/partitions.js';
import type { Bottleneck } from '../../network/result.js';
import { balancesOf, type Balance } from '../laws/balance.js';
import { FLOW_MARGIN } from '../margins.js';
import type { Steps } from '../steps.js';
import { overfedNodes } from './flow-cut.js';
import { flows, MOST_NAMED, someOf } from './wording.js';

/** A connected part of the network whose entries and exits do not match. */
export function imbalance(grid: Grid): Bottleneck[] {
  const parts = balancesOf(
    grid,
    connectedParts(grid, () => true),
  );
  return parts.flatMap((part) => {
    const sign = part.supply.lower > FLOW_MARGIN ? 1 : part.supply.upper < -FLOW_MARGIN ? -1 : 0;
    if (sign === 0) return [];
    const supplies = forcedSupplies(grid, part, sign);
    const total = (side: number): number =>
      supplies.reduce((sum, { amount }) => sum + Math.max(side * amount, 0), 0);
    const [fed, taken] = flows(grid).contrast(total(sign), total(-sign));
    const place =
      parts.length === 1 ? 'the network' : 'its part of the network, which no arc joins to the rest';
    const [{ id, amount }] = supplies;
    const message =
      `${sign > 0 ? 'feeds' : 'takes'} ${flows(grid).amount(amount)}; in ${place}, ` +
      `the entries add up to ${fed} and the exits to ${taken}`;
    return [{ id, message }];
  });
}

/** Nodes that need more gas, or must get rid of more, than the arcs around them let pass. */
export function* flowCut(grid: Grid): Steps<Bottleneck[]> {
  const overfed = yield* overfedNodes(grid);
  if (!overfed) return [];
  const labels = connectedParts(grid, (arc) => overfed[grid.arcs[arc].from] === overfed[grid.arcs[arc].to]);
  // Either side of the cut tells the same story, and the smaller one tells it better.
  for (const part of balancesOf(grid, labels).sort((a, b) => a.nodes.length - b.nodes.length)) {
    const sign = overfed[part.nodes[0]] ? 1 : -1;
    const border = part.variables.map((variable, at) => {
      const { id, flow } = grid.arcs[variable - grid.nodes.length];
      return { id, most: sign * part.signs[at] > 0 ? flow.upper : -flow.lower };
    });
    const capacity = border.reduce((sum, { most }) => sum + most, 0);
    if ((sign > 0 ? part.supply.lower : -part.supply.upper) > capacity + FLOW_MARGIN) {
      return describeCut(grid, part, sign, border, capacity);
    }
  }
  return [];
}

function describeCut(
  grid: Grid,
  part: Balance,
  sign: number,
  border: { id: string; most: number }[],
  capacity: number,
): Bottleneck[] {
  const supplies = forcedSupplies(grid, part, sign);
  const [{ id }] = supplies;
  const [needed, most] = flows(grid).contrast(
    supplies.reduce((sum, { amount }) => sum + amount, 0),
    capacity,
  );
  const company = supplies.filter(({ amount }) => amount !== 0).length > 1 ? 'and the nodes around it ' : '';
  const need = sign > 0 ? 'must feed' : company ? 'need' : 'needs';
  const way = sign > 0 ? 'away from' : 'towards';
  const message =
    `${company}${need} ${needed} ${flows(grid).unit}; at most ${most} can ${sign > 0 ? 'leave' : 'get there'}, ` +
    `through ${someOf(border.map((arc) => arc.id))}`;
  const arcs = border.slice(0, MOST_NAMED).map((arc) => ({
    id: arc.id,
    message:
      arc.most < 0
        ? `must carry at least ${flows(grid).amount(-arc.most)} ${sign > 0 ? 'towards' : 'away from'} ${id}`
        : `lets ${arc.most === 0 ? 'no gas' : `at most ${flows(grid).amount(arc.most)}`} pass ${way} ${id}`,
  }));
  return [{ id, message }, ...arcs];
}

/** The least that each node of a part feeds (sign 1) or takes (−1), the largest first. */
function forcedSupplies({ nodes }: Grid, part: Balance, sign: number): { id: string; amount: number }[] {
  return part.nodes
    .map((node) => ({
      id: nodes[node].id,
      amount: sign > 0 ? nodes[node].supply.lower : 0 - nodes[node].supply.upper,
    }))
    .sort((a, b) => b.amount - a.amount);
}
