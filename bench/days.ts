// Gas days made from GasLib's nominations: npm run bench:days -- --help

import { program } from 'commander';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { positiveNumber } from '../src/cli/options.js';
import { prepareNetwork, readDay, readNetwork, readNomination, validateDay } from '../src/index.js';
import { dayJson, dayOf, swinging } from '../test/support/days.js';
import { temporaryFolder } from '../test/support/faults.js';
import { inputFile, validateCase } from '../test/support/grids.js';
import { outsidePath } from '../test/support/outside-data.js';
import { refereeOnDay } from '../test/support/referee.js';
import { sharedCleanup } from '../test/support/service.js';
import { extractSample } from './gaslib/sample.js';
import { gaslibRun, hasOutside } from './gaslib/sets.js';
import { markdown, quantile, time } from './gaslib/tables.js';

program
  .name('npm run bench:days --')
  .description(
    'Makes a day of each feasible nomination: flat entries at 85 %, and exits that swing around that. Times include ' +
      'reading. Exits 1 if the referee refutes a day.',
  )
  .argument('<sets...>', 'such as 40-detailed, or 582-idealized:100 for every 100th nomination; or cases')
  .option('--swing <share>', 'of the exits', positiveNumber, 0.05)
  .option('--days <count>', 'how many in a row', positiveNumber, 1)
  .option('--time-limit <seconds>', 'for each day', positiveNumber, 120)
  .option('--verbose', 'print each summary')
  .parse();
const { swing, days: length, timeLimit, verbose } = program.opts();
const { onEnd, run: cleanUp } = sharedCleanup();
const folder = temporaryFolder(onEnd);

const networkOf = ({ net, cs, cdf }) =>
  readNetwork({ net: inputFile(net), cs: inputFile(cs), cdf: inputFile(cdf) });

function measure(files, network, path: string) {
  const started = performance.now();
  const result = validateDay(prepareNetwork(network), readDay(inputFile(path), network), { timeLimit });
  const seconds = (performance.now() - started) / 1000;
  if (verbose) console.error(result.nomination, time(seconds), result.summary);
  const finding =
    result.steps && hasOutside('referee') ? refereeOnDay(files, path, result, folder) : undefined;
  if (finding && finding !== 'confirmed') {
    console.error(`${result.nomination}: ${finding}`);
    process.exitCode = 1;
  }
  return { verdict: result.verdict, seconds, changes: result.switchings?.length ?? 0, finding };
}

function cases() {
  const names = readdirSync(outsidePath('days')).filter((name) => name.endsWith('.json'));
  return names.map((name) => {
    const files = { net: outsidePath('days', name.replace(/json$/, 'net')) };
    return measure(files, networkOf(files), outsidePath('days', name));
  });
}

async function made(set: string) {
  const [size, compressors, every = 1] = set.split(/[-:]/);
  const run = gaslibRun(size, compressors);
  const network = networkOf(run);
  const own = temporaryFolder(onEnd);
  const files = await extractSample(run.nominations, own, (names) =>
    names.filter((_, at) => at % every === 0),
  );
  return files.flatMap((file) => {
    const given = { network, nomination: readNomination(inputFile(join(own, file)), network) };
    if (validateCase(given, { timeLimit: 10 }).verdict !== 'feasible') return [];
    const path = join(folder, 'day.json');
    writeFileSync(path, dayJson(network, dayOf(given, swinging(0.85, swing), 24 * length)));
    return measure(run, network, path);
  });
}

const rows = [];
for (const set of program.processedArgs[0]) {
  const days = set === 'cases' ? cases() : await made(set);
  const count = (field, value) => days.filter((day) => day[field] === value).length;
  const seconds = days.map((day) => day.seconds);
  rows.push({
    set,
    ...Object.fromEntries(
      ['feasible', 'infeasible', 'undecided'].map((verdict) => [verdict, count('verdict', verdict)]),
    ),
    'with changes': days.length - count('changes', 0),
    median: time(quantile(seconds, 0.5)),
    maximum: time(quantile(seconds, 1)),
    confirmed: count('finding', 'confirmed'),
    'peak memory so far': `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  });
}
console.log(markdown(rows));
await cleanUp();
