// The same presolved problems on our solver and on libipopt: npm run bench:ipopt -- [EVERY]

import { showsStates } from '../../src/search/mpcc.js';
import { poseProblem, type GasProblem } from '../../src/search/problem.js';
import { THOROUGH } from '../../src/search/tuning.js';
import type { SolveOptions } from '../../src/solver/options.js';
import { Solver } from '../../src/solver/solver.js';
import { markdown, quantile, time } from '../gaslib/tables.js';
import { hasIpopt, solveWithIpopt } from '../ipopt.js';
import { firstGrid, sampleTasks, timed } from './tasks.js';

if (!hasIpopt()) throw new Error('libipopt was not found. On Debian: apt-get install coinor-libipopt1v5');

/** The penalty is fixed, so a KKT point of the penalised problem is a success. */
const SUCCESSES = new Set(['optimal', 'acceptable', 'stopped', 'not-complementary']);

const optionsFor = ({ model }: GasProblem): SolveOptions => ({
  ...THOROUGH.solver,
  maxIterations: 300,
  onIteration: (info) => (showsStates(model, info) ? 'stop' : undefined),
});

/** Ours counts its symbolic phase and its function evaluations; Ipopt's time leaves the evaluations out. */
const ours = (posed: GasProblem) =>
  timed(() => new Solver(posed.problem, optionsFor(posed)).solve(posed.problem.start));

function theirs(posed: GasProblem) {
  const solution = solveWithIpopt(posed.problem, posed.problem.start, optionsFor(posed));
  return { ...solution, seconds: solution.seconds - solution.callbackSeconds };
}

const every = Number(process.argv[2] ?? 20);
const rows = [];
for (const [size, compressors] of [
  ['582', 'idealized'],
  ['582', 'detailed'],
  ['4197', 'idealized'],
] as const) {
  const grids = (await sampleTasks(size, compressors, every)).map(firstGrid).filter(Boolean);
  const models = grids.map((grid) => poseProblem(grid));
  for (const model of models) ours(model);
  const runs = [models.map(ours), models.map(theirs)];
  const medians = (field: string) =>
    runs.map((each) =>
      quantile(
        each.map((run) => run[field]),
        0.5,
      ),
    );
  const [ourSeconds, theirSeconds] = medians('seconds');
  rows.push({
    problems: `${models.length} of GasLib-${size}, ${compressors}`,
    'failures, ours and Ipopt': runs
      .map((each) => each.filter(({ status }) => !SUCCESSES.has(status)).length)
      .join(' and '),
    'median iterations': medians('iterations').join(' and '),
    'median time': `${time(ourSeconds)} and ${time(theirSeconds)}`,
    ratio: (theirSeconds / ourSeconds).toFixed(1),
  });
}
console.log(markdown(rows));
