// Iterations of each variant on small conditional models: npm run bench:conditional

import { solveConditional } from '../../src/solver/index.js';
import { markdown } from '../gaslib/tables.js';
import { CONDITIONAL_PROBLEMS, VARIANTS } from './conditional-problems.js';

const rows = Object.entries(CONDITIONAL_PROBLEMS).map(([name, make]) => {
  const { problem, start, holds } = make();
  const cells = Object.entries(VARIANTS).map(([variant, options]) => {
    const { status, x, iterations } = solveConditional(problem, start, options);
    return [variant, status !== 'solved' ? status : holds(x) ? iterations : 'wrong'];
  });
  return { problem: name, ...Object.fromEntries(cells) };
});
console.log(markdown(rows));
