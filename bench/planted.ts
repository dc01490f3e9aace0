// Planted operations far from GasLib: npm run bench:planted -- --help

import { program } from 'commander';
import { positiveInteger } from '../src/cli/options.js';
import { inScope, isRefuted, RADII, radiusOfLoss } from '../test/proof/support.js';
import { COMPRESSOR_MODELS, taskOf, validateCase } from '../test/support/grids.js';
import { plantWidely, TRAITS } from '../test/support/planted/families.js';
import { markdown } from './gaslib/tables.js';

program
  .name('npm run bench:planted --')
  .description(
    'Plants operations with other gases, laws, pressures, heights and limits. Validates each, runs the prover ' +
      'alone, and applies its arguments to ever smaller boxes around the operation. Exits 1 if one is called ' +
      'infeasible, refuted or lost.',
  )
  .argument('[count]', 'cases; even seeds get idealized compressors', positiveInteger, 1000)
  .option('--first <seed>', 'the first seed', positiveInteger, 0)
  .option('--time-limit <seconds>', 'for each validation', Number, 1)
  .option('--work <units>', 'for the prover alone, in about milliseconds', positiveInteger, 20)
  .parse();
const [count] = program.processedArgs;
const { first, timeLimit, work } = program.opts();

const cases = Array.from({ length: count }, (_, at) => {
  const seed = first + at;
  const [planted, compressors] = [plantWidely(seed), COMPRESSOR_MODELS[seed % 2]];
  const task = taskOf(planted, compressors);
  const { grid, point } = inScope(task, planted.operation);
  const isLost = isRefuted(task, work) || radiusOfLoss(grid, point, RADII, 1e-7) !== undefined;
  const { verdict } = validateCase(planted, { compressors, timeLimit });
  const family = Object.values(planted.traits).join(', ');
  if (isLost || verdict !== 'feasible')
    console.error(`Seed ${seed} (${family}): ${verdict}${isLost ? ', and lost by the prover' : ''}`);
  if (isLost || verdict === 'infeasible') process.exitCode = 1;
  return { traits: planted.traits, verdict, isLost };
});

const row = (family: string, members: typeof cases) => ({
  family,
  ...Object.fromEntries(
    ['feasible', 'undecided', 'infeasible'].map((name) => [
      name,
      members.filter(({ verdict }) => verdict === name).length,
    ]),
  ),
  'lost by the prover': members.filter(({ isLost }) => isLost).length,
});
const rows = Object.entries(TRAITS).flatMap(([kind, names]) =>
  names.map((name) =>
    row(
      `${kind}: ${name}`,
      cases.filter(({ traits }) => traits[kind] === name),
    ),
  ),
);
console.log(markdown([...rows, row('all', cases)]));
