// Random low-pressure street grids: npm run bench:streets -- [COUNT] [REGULATORS] [SIDES...]

import { validateCase } from '../test/support/grids.js';
import { streetGrid } from '../test/support/street-grid.js';
import { markdown, quantile, time } from './gaslib/tables.js';

const [count = 20, regulators = 0, ...given] = process.argv.slice(2).map(Number);
const rows = (given.length > 0 ? given : [3, 5, 10, 20, 30, 50]).map((side) => {
  const results = Array.from({ length: count }, (_, seed) =>
    validateCase(streetGrid(seed, side, { regulators }), { timeLimit: 10 }),
  );
  const having = (verdict: string) =>
    results.flatMap((result, seed) => (result.verdict === verdict ? seed : []));
  const seconds = results.map(({ stats }) => stats.seconds);
  if (having('undecided').length > 0)
    console.error(`Undecided at ${side} × ${side}: seeds ${having('undecided').join(', ')}`);
  return {
    grid: `${side} × ${side}`,
    ...Object.fromEntries(
      ['feasible', 'infeasible', 'undecided'].map((verdict) => [verdict, having(verdict).length]),
    ),
    median: time(quantile(seconds, 0.5)),
    maximum: time(quantile(seconds, 1)),
  };
});
console.log(markdown(rows));
