// The nodes' ranges are widened, and to leave the given ones has a price.

import { copyGrid, withPressure, type Grid, type GridPoint } from '../../grid/grid.js';
import { linear } from '../../model/algebra/terms.js';
import type { ModelContext } from '../../model/context.js';
import { NOT_NEGATIVE, range } from '../../network/range.js';

/** The price of one bar at one node: far below that of a law, as many nodes move together. */
const BAR_COST = 0.01;
/** In bar, as the model has it. */
const LEAST_PRESSURE = 0.01;
/** In bar. A limit that is missed by less is met. */
const NOISE = 2e-4;

export interface Breach {
  node: number;
  side: 'lower' | 'upper';
  size: number;
}

/** By how much each limit may move. */
export type Room = (node: number, side: Breach['side']) => number;

export function widened(grid: Grid, room: Room): Grid {
  const { searchLimit, units } = grid.gas;
  const nodes = grid.nodes.map((each, node) => {
    const { lower, upper } = each.pressure;
    const least = Math.min(lower, Math.max(lower - room(node, 'lower'), LEAST_PRESSURE / units.pressure));
    return withPressure(
      each,
      range(least, Math.max(upper, Math.min(upper + room(node, 'upper'), searchLimit))),
    );
  });
  return copyGrid(grid, { nodes });
}

export function breachesOf({ nodes }: Grid, point: GridPoint): Breach[] {
  return nodes
    .flatMap(({ pressure }, node): Breach[] => [
      { node, side: 'lower', size: pressure.lower - point.pressure[node] },
      { node, side: 'upper', size: point.pressure[node] - pressure.upper },
    ])
    .filter(({ size }) => size > NOISE);
}

/** The objective, for a grid that has kept the nodes of `given` whose limits may move. */
export function breachCost(given: Grid, weightOf: Room = () => 1) {
  const indexes = new Map(given.nodes.map(({ id }, node) => [id, node]));
  return ({ grid, builder, pressures }: ModelContext): void => {
    // Nodes that links join have one pressure, and often the same limits.
    const slacks = new Map<string, ReturnType<typeof builder.variable>>();
    grid.nodes.forEach(({ id, pressure: widened }, at) => {
      const node = indexes.get(id)!;
      const [pressure, limits] = [pressures[at], given.nodes[node].pressure];
      for (const [side, sign] of [
        ['lower', 1],
        ['upper', -1],
      ] as const) {
        if (pressure.variable < 0 || sign * (limits[side] - widened[side]) <= 0) continue;
        const key = `${pressure.variable} ${side} ${limits[side]}`;
        if (!slacks.has(key)) {
          const slack = builder.variable(NOT_NEGATIVE, sign * (limits[side] - builder.startOf(pressure)));
          builder.row([linear(sign, pressure), linear(1, slack)], range(sign * limits[side], Infinity));
          slacks.set(key, slack);
        }
        builder.addCost(slacks.get(key)!, BAR_COST * weightOf(node, side));
      }
    });
  };
}
