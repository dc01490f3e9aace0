import type { Grid } from '../../grid/grid.js';
import type { Bottleneck } from '../../network/result.js';
import type { Box } from '../box.js';
import { Conduit } from '../laws/conduit.js';
import type { Switching } from '../laws/switching.js';
import type { Propagator } from '../propagator.js';
import type { Origin, Side } from './trail.js';
import { flows, pressures } from './wording.js';

/** How much pressure a conduit takes, from the most that it can have at its inlet. */
interface Fall {
  law: Conduit;
  inlet: number;
  outlet: number;
}

/** Whether an upper bound is the prover's own, and so must not be told as a limit. */
const isDerived = ({ unlimited }: Grid, { id, place }: Origin): boolean =>
  place === 'node' && unlimited.has(id);

export function limitOf(grid: Grid, origin: Origin, side: Side): Bottleneck[] {
  const { id, place, pressure } = origin;
  if (side === 'upper' && isDerived(grid, origin)) return [];
  const where = place === 'node' ? '' : ` at its ${place}`;
  return [
    {
      id,
      message: `${side === 'upper' ? 'may have at most' : 'needs'} ${pressures(grid).amount(pressure, 2)}${where}`,
    },
  ];
}

/** A lower limit that the pressure from an upper one does not meet. */
export function unmetNeed(grid: Grid, floor: Origin, arriving: number, ceiling: Origin): Bottleneck {
  const [needed, possible] = pressures(grid).contrast(floor.pressure, arriving);
  const source =
    ceiling.place === 'outlet'
      ? `behind ${ceiling.id} at its outlet limit`
      : isDerived(grid, ceiling)
        ? 'from what the entries and stations can give'
        : `with ${ceiling.id} at its limit of ${pressures(grid).amount(ceiling.pressure, 2)}`;
  if (floor.place === 'node' && grid.nodes[floor.node].supply.lower > 0) {
    const message = `must feed at ${needed} ${pressures(grid).unit} or more; at most ${possible} ${pressures(grid).unit} is possible there, ${source}`;
    return { id: floor.id, message };
  }
  const need = `needs ${needed} ${pressures(grid).unit}${floor.place === 'node' ? '' : ` at its ${floor.place}`}`;
  const supply =
    arriving > 0
      ? `at most ${possible} ${pressures(grid).unit} can reach it`
      : 'the pressure is used up on the way';
  return { id: floor.id, message: `${need}; ${supply}, ${source}` };
}

/** Follows a pressure along the path of a lower bound, so that the shortfall is told where the need arises. */
export function shortfall(
  { grid, box }: Propagator,
  ceiling: Origin,
  start: { node: number; pressure: number },
  floor: Origin,
): Bottleneck[] {
  const falls = fallsAlong(box, ceiling.path);
  let { node, pressure } = start;
  for (const law of floor.path) {
    if (pressure <= 0) break;
    const outlet = mostBeyond(box, law, node, pressure);
    if (law instanceof Conduit) falls.push({ law, inlet: pressure, outlet });
    node = law.arc.from === node ? law.arc.to : law.arc.from;
    pressure = outlet;
  }
  const need =
    pressure < floor.pressure ? [unmetNeed(grid, floor, pressure, ceiling)] : limitOf(grid, floor, 'lower');
  return [...need, ...limitOf(grid, ceiling, 'upper'), ...steepest(grid, box, falls)];
}

/** The falls along a path of upper bounds. */
export function fallsAlong(box: Box, path: Origin['path']): Fall[] {
  return path
    .filter((law) => law instanceof Conduit)
    .flatMap((law) =>
      [law.arc.from, law.arc.to].map((end) => ({
        law,
        inlet: box.upper[end],
        outlet: mostBeyond(box, law, end, box.upper[end]),
      })),
    );
}

/** The pipe or resistor that takes the most pressure, if any takes some. */
export function steepest(grid: Grid, box: Box, falls: readonly Fall[]): Bottleneck[] {
  const [worst] = falls.toSorted((a, b) => b.inlet - b.outlet - (a.inlet - a.outlet));
  if (!worst || worst.inlet - worst.outlet < 1e-3) return [];
  const { law, inlet, outlet } = worst;
  const flow = Math.max(box.lower[law.flow], -box.upper[law.flow]);
  const amount = `${flows(grid).amount(flow)}`;
  const message =
    outlet > 0
      ? `loses ${pressures(grid).amount(inlet - outlet)} ${flow > 1e-3 ? `in carrying ${amount}` : 'between its ends'}`
      : `cannot carry ${amount} with at most ${pressures(grid).amount(inlet)} at its inlet`;
  return [{ id: law.arc.id, message }];
}

/** The most pressure at an arc's other end, given this much at one; 0 where none is left. */
function mostBeyond(box: Box, law: Conduit | Switching, near: number, pressure: number): number {
  const isAlong = law.arc.from === near;
  if (law instanceof Conduit) {
    return isAlong ? law.outlet(pressure, box.lower[law.flow]) : law.inlet(pressure, box.upper[law.flow]);
  }
  const modes = box.openOptions(law.choice).map((option) => law.modeOf(option));
  return Math.max(...modes.map(({ drop }) => pressure + (isAlong ? -drop.lower : drop.upper)), 0);
}
