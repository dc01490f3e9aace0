import { expect, test } from 'vitest';
import { width } from '../../src/network/range.js';
import { Whole } from '../../src/proof/journal/names.js';
import { reduceTraceably } from '../../src/proof/journal/reduce.js';
import { Propagator } from '../../src/proof/propagator.js';
import { seeds } from '../support/grids.js';
import { plantedGrid } from './support.js';

function widestSupplyAfterReduction(grid) {
  const propagator = new Propagator(grid, { work: 0 }, new Whole(grid, false));
  expect(propagator.propagate()).toBe(true);
  return Math.max(0, ...reduceTraceably(propagator).grid.nodes.map(({ supply }) => width(supply)));
}

test('fixed supplies stay fixed where only presolve knows the flow of an arc that it removes', () => {
  for (const seed of seeds(150)) {
    const { grid } = plantedGrid(seed, 'idealized', { nodes: 30, supplyRanges: false });
    expect(widestSupplyAfterReduction(grid), `seed ${seed}`).toBeLessThan(0.1);
  }
});
