import { expect, test } from 'vitest';
import { seeds, validateCase } from '../support/grids.js';
import { streetGrid } from '../support/street-grid.js';

test('a street grid that its highest pressures cannot supply is refuted without a solve', () => {
  const refuted = seeds(20)
    .map((seed) => validateCase(streetGrid(seed, 30, { regulators: 0 }), { timeLimit: 60 }))
    .filter(({ verdict }) => verdict === 'infeasible');
  expect(refuted.map(({ stats }) => stats.iterations)).toEqual(new Array(12).fill(0));
}, 120_000);
