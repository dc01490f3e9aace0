// Time per iteration and memory on generated networks: npm run bench:scaling

import { poseProblem } from '../../src/search/problem.js';
import { QUICK } from '../../src/search/tuning.js';
import { Solver } from '../../src/solver/solver.js';
import { taskOf } from '../../test/support/grids.js';
import { plant } from '../../test/support/planted.js';
import { markdown, quantile, time } from '../gaslib/tables.js';
import { firstGrid, timed } from './tasks.js';

const SIZES = [4000, 40_000];
const ITERATIONS = 15;
const ROUNDS = 7;

function heldBytes(): number {
  for (let round = 0; round < 3; round++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function prepare(nodes: number) {
  const planted = plant(1, { nodes });
  const before = heldBytes();
  const { problem } = poseProblem(firstGrid(taskOf(planted, 'idealized')));
  const solver = new Solver(problem, { ...QUICK.solver, maxIterations: ITERATIONS });
  const bytes = heldBytes() - before;
  const iterate = () => {
    const { seconds, iterations } = timed(() => solver.solve(problem.start));
    return seconds / iterations;
  };
  return { nodes, variables: problem.start.length, bytes, iterate };
}

prepare(SIZES[0]).iterate();
const prepared = SIZES.map(prepare);
// In turns, so that a slow spell of the machine falls on both sizes.
const rounds = Array.from({ length: ROUNDS }, () => prepared.map(({ iterate }) => iterate()));
const [small, large] = prepared.map((each, at) => ({
  ...each,
  perIteration: quantile(
    rounds.map((round) => round[at]),
    0.5,
  ),
}));
const rows = [small, large].map(({ nodes, variables, perIteration, bytes }) => ({
  nodes,
  variables,
  'time per iteration': time(perIteration),
  'grid, model and solver': `${(bytes / 1e6).toFixed(1)} MB`,
}));
const growth = (field: string) => (large[field] / small[field]).toFixed(1);
console.log(
  `${markdown(rows)}\n\nTime per iteration grows ${growth('perIteration')} times, memory ${growth('bytes')} times.`,
);
