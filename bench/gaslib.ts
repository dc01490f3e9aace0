// Verdicts and times on GasLib: npm run bench:gaslib -- --help

import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { program } from 'commander';
import { positiveInteger, positiveNumber } from '../src/cli/options.js';
import { outsideData } from '../test/support/outside-data.js';
import { type Measurement, measureSet, type Settings } from './gaslib/measure.js';
import { coldSeconds } from './gaslib/programs.js';
import { extractSample } from './gaslib/sample.js';
import { availableRuns, hasOutside, SETS } from './gaslib/sets.js';
import { reportSkipped } from './gaslib/skipped.js';
import { quantile, time, timeTable, verdictTable } from './gaslib/tables.js';

const DEFAULT_SETS = ['cases', '134', 'small', '582', 'cold'];
const COLD_STARTS = 31;
const UNDECIDED_NAMED = 12;

// npm runs scripts in the package's folder, and names the one it was called from.
const fromCaller = (path: string) => resolve(process.env.INIT_CWD ?? '', path);

program
  .name('npm run bench:gaslib --')
  .description(
    'Times run from the bytes of a nomination to its checked result. It needs the downloads from ' +
      'https://gaslib.zib.de, and uses cases/, referee/ and yardstick/ if GASNOVA_TEST_DATA holds them. What is ' +
      'missing is skipped. Exits 1 on a wrong verdict or a failure, or if nothing is measured.',
  )
  .argument(
    '[sets...]',
    `${Object.keys(SETS).join(', ')}, cold or all; 582 stands for both models`,
    DEFAULT_SETS,
  )
  .option(
    '--data <folder>',
    "GasLib's downloads, zipped or unpacked (default: GASNOVA_TEST_DATA)",
    fromCaller,
  )
  .option('--every <n>', 'take every n-th nomination of each network', positiveInteger, 1)
  .option('--offset <n>', 'start the sample after this many', positiveInteger, 0)
  .option('--match <pattern>', 'only the files whose names match', (pattern) => new RegExp(pattern))
  .option('--known', 'only the nominations whose verdict is known')
  .option('--time-limit <seconds>', "instead of each set's own", positiveNumber)
  .option('--jobs <count>', 'processes that share the nominations', positiveInteger, 1)
  .option('--flags <flags>', 'more flags for gasnova validate, as one word', (flags) => flags.split(' '), [])
  .option('--keep <folder>', 'keep the results there, as JSON Lines')
  .option('--no-referee', 'check the results with gasnova verify, even if the referee is there')
  .option(
    '--yardstick [n]',
    'also time Ipopt, which takes seconds each, on every n-th of the sample',
    positiveInteger,
  )
  .option('--verbose', 'print each result as it comes')
  .parse();

const [wanted] = program.processedArgs;
const names = [...Object.keys(SETS), 'cold'];
const chosen = wanted.flatMap((word: string) => {
  const matching = names.filter((name) => word === 'all' || word === name || name.startsWith(`${word}-`));
  return matching.length > 0
    ? matching
    : program.error(`There is no set ${word}. The sets are ${names.join(', ')}.`);
});
const data: string | undefined = program.opts().data ?? outsideData;
if (data === undefined && !chosen.includes('examples')) {
  program.error(
    'Download networks and nominations from https://gaslib.zib.de, and name their folder with --data or ' +
      'GASNOVA_TEST_DATA. Only the set "examples" runs without them.',
  );
}
if (data !== undefined && !existsSync(data)) program.error(`There is no folder ${data}.`);

const scratch = mkdtempSync(join(tmpdir(), 'gasnova-bench-'));
const settings = { ...program.opts(), data, scratch } as Settings;
if (settings.referee && !hasOutside('referee', 'check.py')) {
  reportSkipped('the referee, which is not public. gasnova verify checks the results instead.');
  settings.referee = false;
}
if (settings.yardstick && !hasOutside('yardstick', 'ipopt_nova.py')) {
  reportSkipped('the yardstick, which is not public. npm run bench:ipopt compares with Ipopt without it.');
  settings.yardstick = undefined;
}
if (settings.keep) mkdirSync(settings.keep, { recursive: true });
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const measurements: Measurement[] = [];
for (const name of chosen.filter((each: string) => each !== 'cold')) {
  const measurement = await measureSet(name, SETS[name], settings);
  if (measurement.answers.length > 0) measurements.push(measurement);
}
const coldRuns = chosen.includes('cold')
  ? (['idealized', 'detailed'] as const).flatMap((model) => availableRuns(['582'], model, data))
  : [];
if (measurements.length + coldRuns.length === 0) program.error('No nomination was found to measure.');

for (const origin of new Set(measurements.flatMap(({ origins }) => origins))) console.log(origin);
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, --jobs ${settings.jobs}\n`,
);
if (measurements.length > 0) report(measurements);
await reportColdStarts();

function report(measured: Measurement[]): void {
  console.log(`${verdictTable(measured, settings.referee)}\n\n${timeTable(measured)}\n`);
  for (const { name, answers, faults } of measured) {
    const undecided = answers.filter(({ verdict }) => verdict === 'undecided').map(({ file }) => file);
    const more = undecided.length > UNDECIDED_NAMED ? ' ...' : '';
    if (undecided.length > 0)
      console.log(`Undecided in ${name}: ${undecided.slice(0, UNDECIDED_NAMED).join(' ')}${more}`);
    for (const fault of faults) console.log(`FAULT in ${name}: ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
  }
}

async function reportColdStarts(): Promise<void> {
  const spread = (all: string[]) => all.filter((_, at) => at % Math.ceil(all.length / COLD_STARTS) === 0);
  for (const run of coldRuns) {
    const files = await extractSample(run.nominations, scratch, spread);
    const seconds = files.map((file) => coldSeconds(run, join(scratch, file)));
    const [median, maximum] = [0.5, 1].map((share) => time(quantile(seconds, share)));
    console.log(
      `Cold start, ${run.name}, ${run.compressors}, ${files.length} nominations: median ${median}, maximum ${maximum}`,
    );
  }
}
