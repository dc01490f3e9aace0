// Least fuel, least cut, relaxed limits and conflicts on GasLib: npm run bench:remedies -- --help

import { Argument, program } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { positiveInteger, positiveNumber } from '../src/cli/options.js';
import { verifyResult } from '../src/index.js';
import { temporaryFolder } from '../test/support/faults.js';
import { readCase, validateCase } from '../test/support/grids.js';
import { outsidePath } from '../test/support/outside-data.js';
import { sharedCleanup } from '../test/support/service.js';
import { extractSample } from './gaslib/sample.js';
import { gaslibRun, hasOutside } from './gaslib/sets.js';
import { markdown, quantile, time } from './gaslib/tables.js';
import { KINDS } from './remedies/kinds.js';
import { refereeConfirms } from './remedies/referee.js';

program
  .name('npm run bench:remedies --')
  .description(
    'On GasLib-582 it takes the nominations of reference/least-fuel.csv and least-cut.csv in GASNOVA_TEST_DATA, if ' +
      'they are there. Times include the verdict. Exits 1 if an operation is refuted.',
  )
  .addArgument(new Argument('<kinds...>').choices(Object.keys(KINDS)))
  .option('--network <size>', 'of GasLib', '582')
  .option('--idealized', 'leave the machines out')
  .option('--every <n>', 'take every n-th nomination', positiveInteger, 1)
  .option('--time-limit <seconds>', 'for each nomination', positiveNumber, 10)
  .option('--verbose', 'print each result as it comes')
  .parse();
const { network: size, idealized, every, timeLimit, verbose } = program.opts();
const run = gaslibRun(size, idealized ? 'idealized' : 'detailed');
const { onEnd, run: cleanUp } = sharedCleanup();

function bestKnown(name: string): Map<string, number> {
  if (size !== '582' || idealized || !hasOutside('reference', name)) return new Map();
  const rows = readFileSync(outsidePath('reference', name), 'utf8').trim().split(/\r?\n/).slice(1);
  return new Map(rows.map((row) => [row.split(',')[0], Number(row.split(',')[1])]));
}

const rows = [];
for (const name of program.processedArgs[0]) {
  const kind = KINDS[name];
  const known = bestKnown(kind.reference);
  const folder = temporaryFolder(onEnd);
  const files = await extractSample(run.nominations, folder, (names) =>
    names.filter((file) => known.size === 0 || known.has(file)).filter((_, at) => at % every === 0),
  );
  const cases = files.flatMap((file) => {
    const given = readCase(run, join(folder, file));
    const result = validateCase(given, { timeLimit, ...kind.options });
    if ((result.verdict === 'feasible') !== (name === 'fuel')) return [];
    const value = kind.valueOf(result, given);
    const isUnfinished = result.warnings.some(({ code }) => code === 'search-unfinished');
    if (verbose)
      console.error(
        file,
        value,
        known.get(file) ?? '',
        time(result.stats.seconds),
        isUnfinished ? 'unfinished' : '',
        kind.note?.(result) ?? '',
      );
    if (verifyResult(given.network, given.nomination, result).length > 0) process.exitCode = 1;
    return { file, given, result, value, isUnfinished, best: known.get(file) };
  });
  if (cases.length === 0) continue;
  const confirmed = hasOutside('referee') ? refereeConfirms(run, folder, cases) : undefined;
  if (confirmed?.refuted) process.exitCode = 1;
  const seconds = cases.map(({ result }) => result.stats.seconds);
  rows.push({
    question: name,
    nominations: cases.length,
    answered: cases.filter(({ value }) => value !== undefined).length,
    unfinished: cases.filter(({ isUnfinished }) => isUnfinished).length,
    quality: kind.quality(cases.filter(({ value }) => value !== undefined)),
    median: time(quantile(seconds, 0.5)),
    maximum: time(quantile(seconds, 1)),
    referee: confirmed ? `${confirmed.confirmed} confirmed, ${confirmed.refuted} refuted` : 'SKIPPED',
  });
}
console.log(markdown(rows));
await cleanUp();
