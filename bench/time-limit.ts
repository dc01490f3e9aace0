// How far validations run past their time limit: npm run bench:time-limit -- [NODES...]

import { validateCase } from '../test/support/grids.js';
import { plant } from '../test/support/planted.js';
import { markdown, time } from './gaslib/tables.js';

const LIMITS = [0.5, 1, 2, 4];
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [4000, 40_000];
const rows = sizes.map((nodes) => {
  const planted = plant(1, { nodes });
  const taken = LIMITS.map((timeLimit) => [
    `${timeLimit} s`,
    time(validateCase(planted, { timeLimit }).stats.seconds),
  ]);
  return { nodes, ...Object.fromEntries(taken) };
});
console.log(markdown(rows));
