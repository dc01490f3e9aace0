// Other places for a search to start from.

import { copyGrid, withPressure, type Grid, type GridPoint } from '../grid/grid.js';
import { firstGuess } from '../model/first-guess.js';
import { range, width, type Range } from '../network/range.js';
import type { Task } from './task.js';
import { REPAIR } from './tuning.js';

/** Numbers between 0 and 1 that are the same in every run (Park and Miller's generator). */
export function fixedDraws(): () => number {
  let state = 123_456_789;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** The value at a share of a positive range, on a logarithmic scale. */
export function between({ lower, upper }: Range, share: number): number {
  return lower * (upper / lower) ** share;
}

/** The first guess of the flows, with pressures scattered about one level within their ranges. */
export function scatteredStart(grid: Grid, draw: () => number): GridPoint {
  const point = firstGuess(grid);
  const [level, scatter] = [draw(), draw() ** 2];
  grid.nodes.forEach(({ pressure }, node) => {
    point.pressure[node] = pressure.lower + (level + scatter * (draw() - level)) * width(pressure);
  });
  return point;
}

/**
 * The task's grid with no pressure above a multiple of the highest that is needed. Within the user's limits,
 * that may be lower than the search looks otherwise, or higher: as far as the gas has a density.
 */
export function withCeiling({ grid, instance }: Task, draw: () => number): Grid {
  const { gas } = grid;
  const needed = grid.nodes.reduce((most, { pressure }) => Math.max(most, pressure.lower), 0);
  const factor = between(REPAIR.ceiling, draw() ** 2);
  const ceiling = Math.min(factor * needed, Math.max(needed, REPAIR.belowRoot * gas.positiveLimit));
  const nodes = grid.nodes.map((node, at) => {
    const limit = instance.pressureUpper[at] / gas.units.pressure;
    return withPressure(node, range(node.pressure.lower, Math.min(limit, ceiling)));
  });
  return copyGrid(grid, { nodes });
}
