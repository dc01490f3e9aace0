// The share of planted networks that is decided in time: npm run bench:decided -- --help

import { program } from 'commander';
import { positiveInteger } from '../src/cli/options.js';
import { validateCase } from '../test/support/grids.js';
import { plant } from '../test/support/planted.js';
import { plantWidely } from '../test/support/planted/families.js';
import { markdown, quantile, time } from './gaslib/tables.js';

program
  .name('npm run bench:decided --')
  .description(
    'Validates networks with a planted operation, with machines and decisions, and reports the share that is ' +
      'decided. Exits 1 if one is called infeasible.',
  )
  .argument('[count]', 'networks', positiveInteger, 1000)
  .option('--nodes <count>', 'of each; without it, the small networks of bench:planted', positiveInteger)
  .option('--first <seed>', 'the first seed', positiveInteger, 0)
  .option('--time-limit <seconds>', 'for each validation', Number, 2)
  .option('--touching', 'with --nodes: limits that touch the planted operation')
  .option('--idealized', 'compressors without their machines')
  .parse();
const [count] = program.processedArgs;
const { nodes, first, timeLimit, touching, idealized } = program.opts();

const runs = Array.from({ length: count }, (_, at) => {
  const seed = first + at;
  const planted = nodes ? plant(seed, { nodes, ...(touching && { slack: 0 }) }) : plantWidely(seed);
  const started = performance.now();
  const { verdict } = validateCase(planted, { compressors: idealized ? 'idealized' : 'detailed', timeLimit });
  if (verdict !== 'feasible') console.error(`Seed ${seed}: ${verdict}`);
  if (verdict === 'infeasible') process.exitCode = 1;
  return { verdict, seconds: (performance.now() - started) / 1000 };
});

const feasible = runs.filter(({ verdict }) => verdict === 'feasible').length;
const seconds = runs.map((run) => run.seconds);
console.log(
  markdown([
    {
      networks: count,
      feasible,
      share: `${((100 * feasible) / count).toFixed(2)} %`,
      median: time(quantile(seconds, 0.5)),
      p99: time(quantile(seconds, 0.99)),
      'peak memory': `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
    },
  ]),
);
