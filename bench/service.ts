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
import { markdown, time } from './gaslib/tables.js';
import { onOneCore } from './service/cores.js';
import { commandLineSeconds, runBatch } from './service/measure.js';

const choice = (flags, description, choices) =>
  new Option(flags, description).choices(choices).default(choices[0]);

const ROWS = {
  confined: 'one worker, with the whole service on one core',
  one: 'one worker',
  two: 'two workers',
  large: 'two workers on the large batch',
};

const { every, rows, times, timeLimit, compressors, backend } = program
  .name('npm run bench:service --')
  .description(
    'Times run from the start of the upload to the end of the download. GASNOVA_TEST_DATA names the folder ' +
      'with gaslib/. It needs Linux, taskset and redis-server.',
  )
  .option('--every <n>', 'take every n-th nomination', positiveInteger, 1)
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

  const commandLine = await commandLineSeconds(batch, 2);
  const table = [];
  for (const name of backend === 'both' ? ['embedded', 'redis'] : [backend]) {
    const alone = {};
    for (const row of rows.filter((each) => each !== 'large' || large)) {
      const work = row === 'large' ? large : batch;
      const workers = row === 'confined' || row === 'one' ? 1 : 2;
      console.error(`${name}: ${ROWS[row]}`);
      const measure = () => runBatch(work, name, workers);
      const measured = await (row === 'confined' ? onOneCore(measure) : measure());
      const rate = work.total / measured.seconds;
      alone[row] = rate;
      const gainOver = (other) => (row === 'two' && alone[other] ? (rate / alone[other]).toFixed(2) : '');
      table.push({
        'back end': name,
        nominations: work.total,
        workers,
        cores: row === 'confined' ? 1 : availableParallelism(),
        time: time(measured.seconds),
        upload: time(measured.uploadSeconds),
        download: time(measured.downloadSeconds),
        'per second': rate.toFixed(1),
        'of the command line':
          workers === 2 ? `${Math.round((100 * rate * commandLine) / batch.total)} %` : '',
        'of one worker': gainOver('one'),
        'of one on one core': gainOver('confined'),
        '/healthz p99': time(measured.healthSeconds),
        'API peak': `${Math.round(measured.peakBytes / 2 ** 20)} MB`,
        'stored per result': `${(measured.storedBytes / work.total / 1024).toFixed(1)} kB`,
      });
    }
  }
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, ${compressors}`);
  console.log(
    `gasnova validate --jobs 2: ${time(commandLine)}, ${(batch.total / commandLine).toFixed(1)} per second\n`,
  );
  console.log(markdown(table));
} finally {
  await cleanUp();
}
