// The sparse factorisation and cyclic reduction, on the rough course of days of growing length and size:
// npm run bench:day-solvers -- SIZE:DAYS...

import { join } from 'node:path';
import { DayTask } from '../src/questions/day/task.js';
import { Trajectories } from '../src/questions/day/trajectory.js';
import { decide } from '../src/search/decide.js';
import { Effort } from '../src/search/effort.js';
import { DAY } from '../src/search/tuning.js';
import { cyclicReduction, Solver } from '../src/solver/index.js';
import { dayOf, swinging } from '../test/support/days.js';
import { temporaryFolder } from '../test/support/faults.js';
import { readCase } from '../test/support/grids.js';
import { sharedCleanup } from '../test/support/service.js';
import { extractSample } from './gaslib/sample.js';
import { gaslibRun } from './gaslib/sets.js';
import { markdown, quantile, time } from './gaslib/tables.js';

const [ITERATIONS, ROUNDS] = [4, 3];
/** A solve that takes longer is not repeated. */
const LONG_SECONDS = 2;
const SOLVERS = {
  sparse: undefined,
  'cyclic, 1 thread': cyclicReduction({ threads: 1 }),
  '2 threads': cyclicReduction({ threads: 2 }),
};
const { onEnd, run: cleanUp } = sharedCleanup();

function heldBytes(): number {
  for (let round = 0; round < 3; round++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function measure(size: string, days: number) {
  const run = gaslibRun(size, 'idealized');
  const folder = temporaryFolder(onEnd);
  const [file] = await extractSample(run.nominations, folder, (names) => names.slice(0, 1));
  const given = readCase(run, join(folder, file));
  const before = heldBytes();
  const task = new DayTask(given.network, dayOf(given, swinging(0.85, 0.05), 24 * days), 'idealized');
  const effort = new Effort(Infinity);
  const { point } = decide(task.start, effort);
  const trajectories = new Trajectories(task, 15, effort);
  const horizon = trajectories.whole(
    trajectories.stagesFor(new Array(24 * days + 1).fill(point), DAY.roughMinutes),
  );
  const { problem } = horizon;
  const row = { network: `GasLib-${size}`, days, variables: problem.start.length };
  for (const [name, kktSolver] of Object.entries(SOLVERS)) {
    const solver = new Solver(problem, { ...DAY.rough, maxIterations: ITERATIONS, kktSolver });
    const rounds = [];
    while (rounds.length < ROUNDS && !(rounds[0] * ITERATIONS > LONG_SECONDS)) {
      const started = performance.now();
      const { iterations } = solver.solve(problem.start);
      rounds.push((performance.now() - started) / 1000 / iterations);
    }
    row[name] = time(quantile(rounds, 0.5));
    if (kktSolver) continue;
    row['its memory'] = `${((heldBytes() - before) / 1e6).toFixed(1)} MB`;
    // A later use keeps the solver in memory until that is measured.
    solver.solve(problem.start, { maxIterations: 0 });
  }
  return row;
}

const rows = [];
await measure('11', 1);
for (const set of process.argv.slice(2))
  rows.push(await measure(set.split(':')[0], Number(set.split(':')[1])));
console.log(markdown(rows));
await cleanUp();
