// The service against the command line, on GasLib-582: npm run bench:service -- --help

import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Option, program } from 'commander';
import { zipSync } from 'fflate';
import { positiveInteger, positiveNumber } from '../src/cli/options.js';
import { temporaryFolder } from '../test/support/faults.js';
import { outsideData } from '../test/support/outside-data.js';
import { sharedCleanup } from '../test/support/service.js';
import { extractSample } from './gaslib/sample.js';
import { gaslibRun } from './gaslib/sets.js';
import { time } from './gaslib/tables.js';
import { onOneCore } from './service/cores.js';
import { commandLineSeconds, runBatch } from './service/measure.js';
import { median, ROWS, type Series, serviceTable, withSpread } from './service/report.js';

const choice = (flags, description, choices) =>
  new Option(flags, description).choices(choices).default(choices[0]);

const { every, rounds, rows, times, timeLimit, compressors, backend } = program
  .name('npm run bench:service --')
  .description(
    'Times run from the start of the upload to the end of the download. GASNOVA_TEST_DATA names the folder ' +
      'with gaslib/. It needs Linux, taskset and redis-server.',
  )
  .option('--every <n>', 'take every n-th nomination', positiveInteger, 1)
  .option('--rounds <n>', 'how often all but the large batch is measured', positiveInteger, 1)
  .option('--times <n>', 'the size of the large batch, in batches; 1 leaves it out', positiveInteger, 10)
  .option('--time-limit <seconds>', 'for each nomination', positiveNumber, 10)
  .addOption(choice('--compressors <model>', 'the compressor model', ['idealized', 'detailed']))
  .addOption(choice('--backend <name>', 'the back end', ['both', 'embedded', 'redis']))
  .addOption(
    new Option('--rows <names...>', 'what to measure').choices(Object.keys(ROWS)).default(Object.keys(ROWS)),
  )
  .parse()
  .opts();
if (!outsideData) program.error('Set GASNOVA_TEST_DATA.');

const { onEnd, run: cleanUp } = sharedCleanup();
try {
  const run = gaslibRun('582', compressors);
  const folder = temporaryFolder(onEnd);
  const names = await extractSample(run.nominations, folder, (all) =>
    all.filter((_, at) => at % every === 0),
  );
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  const workload = (copies) => {
    const zip = join(folder, `${copies}.zip`);
    writeFileSync(
      zip,
      zipSync(Object.fromEntries(Array.from({ length: copies }, (_, at) => [`copy-${at}`, files]))),
    );
    return { ...run, zip, timeLimit, total: copies * names.length };
  };
  const [batch, large] = [workload(1), times > 1 && rows.includes('large') && workload(times)];

  const all: Series[] = (backend === 'both' ? ['embedded', 'redis'] : [backend]).flatMap((name) =>
    rows
      .filter((row) => row !== 'large' || large)
      .map((row) => ({ backend: name, row, total: (row === 'large' ? large : batch).total, runs: [] })),
  );

  // In turns, so that a slow spell of the machine does not fall on one row alone.
  const commandLine: number[] = [];
  for (let round = 0; round < rounds; round++) {
    commandLine.push(await commandLineSeconds(batch, 2));
    for (const { backend: name, row, runs } of all) {
      if (row === 'large' && round > 0) continue;
      const measure = () => runBatch(row === 'large' ? large : batch, name, ROWS[row].workers);
      runs.push(await (row === 'confined' ? onOneCore(measure) : measure()));
      console.error(`${name}, ${ROWS[row].meaning}: ${time(runs.at(-1).seconds)}`);
    }
  }
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, ${compressors}`);
  console.log(`gasnova validate --jobs 2: ${withSpread(commandLine)}\n`);
  console.log(serviceTable(all, batch.total / median(commandLine)));
} finally {
  await cleanUp();
}
