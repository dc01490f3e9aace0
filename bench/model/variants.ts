// The barrier rules, MPCC schemes and formulations on GasLib-582: npm run bench:variants -- [EVERY] [MODEL] [NAMES]

import { describeOperation } from '../../src/grid/operation.js';
import type { CompressorModel } from '../../src/network/result.js';
import { findRoot, type Root } from '../../src/proof/index.js';
import { Effort } from '../../src/search/effort.js';
import type { Task } from '../../src/search/task.js';
import { SearchTree, type SearchOptions } from '../../src/search/tree.js';
import { THOROUGH, QUICK } from '../../src/search/tuning.js';
import type { SolverOptions } from '../../src/solver/options.js';
import { checkOperation } from '../../src/verify/index.js';
import { markdown, quantile, time } from '../gaslib/tables.js';
import { firstGrid, sampleTasks, timed } from './tasks.js';

const MOST_BRANCHES = 10;

const quick = (solver: SolverOptions = {}): SearchOptions => ({
  approach: { ...QUICK, solver: { ...QUICK.solver, ...solver } },
});

const VARIANTS: Record<string, SearchOptions> = {
  "Quick: Ipopt's rule, monotone, penalty, split, smoothed": quick(),
  Thorough: { approach: THOROUGH },
  'Thorough, without reweighting': { approach: { ...THOROUGH, reweightings: 0 } },
  "Ipopt's rule, mixed": quick({ barrierMode: 'mixed' }),
  "LOQO's rule, monotone": quick({ barrierRule: 'loqo' }),
  "LOQO's rule, mixed": quick({ barrierRule: 'loqo', barrierMode: 'mixed' }),
  "Mehrotra's rule, monotone": quick({ barrierRule: 'mehrotra' }),
  "Mehrotra's rule, mixed": quick({ barrierRule: 'mehrotra', barrierMode: 'mixed' }),
  "Two of Gondzio's correctors": quick({ centralityCorrectors: 2 }),
  'Plain regularisation': quick({ regularization: 'plain' }),
  'Penalty raised with each barrier': quick({ maxPenalty: 1e4, complementarityTolerance: 0.1 }),
  'Penalty raised after convergence': quick({
    maxPenalty: 1e4,
    complementarityTolerance: 0.1,
    penaltyUpdate: 'after-convergence',
  }),
  'Scholtes relaxation': quick({ mpcc: 'scholtes' }),
  'Two-sided relaxation': quick({ mpcc: 'two-sided' }),
  'Constraint elimination': quick({ mpcc: 'elimination' }),
  'Squared formulation': { ...quick(), formulation: 'squared' },
  'Absolute formulation': { ...quick(), formulation: 'absolute' },
  'Nonsmooth resistors': { ...quick(), resistors: 'nonsmooth' },
};

/** The search alone, without the prover. `branches` is Infinity if it finds nothing. */
function search({ grid, instance, compressors }: Task, options: SearchOptions) {
  const root = findRoot(grid) as Root;
  const effort = new Effort(Infinity);
  const tree = new SearchTree(root.grid, options, effort);
  while (!tree.isExhausted && tree.branches < MOST_BRANCHES) {
    const point = tree.step();
    if (
      point &&
      checkOperation(instance, describeOperation(instance, root.restore(point)), compressors).length === 0
    ) {
      return { branches: tree.branches, iterations: effort.iterations };
    }
  }
  return { branches: Infinity, iterations: effort.iterations };
}

const [every = '20', model = 'idealized', names = ''] = process.argv.slice(2);
const tasks = (await sampleTasks('582', model as CompressorModel, Number(every))).filter(firstGrid);
for (const task of tasks) search(task, quick());
console.log(`${tasks.length} nominations that propagation does not refute\n`);
const rows = Object.entries(VARIANTS)
  .filter(([variant]) => variant.match(names))
  .map(([variant, options]) => {
    const runs = tasks.map((task) => timed(() => search(task, options)));
    return {
      variant,
      'first solve': runs.filter(({ branches }) => branches === 1).length,
      [`${MOST_BRANCHES} branches`]: runs.filter(({ branches }) => branches <= MOST_BRANCHES).length,
      'median iterations': quantile(
        runs.map(({ iterations }) => iterations),
        0.5,
      ),
      'median time': time(
        quantile(
          runs.map(({ seconds }) => seconds),
          0.5,
        ),
      ),
    };
  });
console.log(markdown(rows));
