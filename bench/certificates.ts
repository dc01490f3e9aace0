// Certificates for GasLib's infeasible nominations: npm run bench:certificates -- --help

import { program } from 'commander';
import { join } from 'node:path';
import { positiveInteger, positiveNumber } from '../src/cli/options.js';
import { readNomination, verifyResult } from '../src/index.js';
import { temporaryFolder } from '../test/support/faults.js';
import { inputFile, readCase, validateCase } from '../test/support/grids.js';
import { sharedCleanup } from '../test/support/service.js';
import { extractSample } from './gaslib/sample.js';
import { gaslibRun } from './gaslib/sets.js';
import { markdown, quantile, time } from './gaslib/tables.js';

program
  .name('npm run bench:certificates --')
  .description(
    'Certifies each infeasible nomination, and checks the certificate as JSON. Exits 1 if one is rejected, or none is made.',
  )
  .argument('<sets...>', 'such as 582-detailed, or 582-idealized:10 for every tenth nomination')
  .option('--time-limit <seconds>', 'for the verdict, and again for the certificate', positiveNumber, 10)
  .option('--offset <n>', 'start each sample after this many', positiveInteger, 0)
  .parse();
const { timeLimit, offset } = program.opts();
const { onEnd, run: cleanUp } = sharedCleanup();

const rows = [];
for (const set of program.processedArgs[0]) {
  const [size, compressors, every = 1] = set.split(/[-:]/);
  const run = gaslibRun(size, compressors);
  const folder = temporaryFolder(onEnd);
  const files = await extractSample(run.nominations, folder, (names) =>
    names.filter((_, at) => at % every === offset % every),
  );
  const { network } = readCase(run, join(folder, files[0]));
  let infeasible = 0;
  const made = files.flatMap((file) => {
    const nomination = readNomination(inputFile(join(folder, file)), network);
    const result = validateCase({ network, nomination }, { timeLimit, certify: true });
    if (result.verdict !== 'infeasible') return [];
    infeasible++;
    const missing = result.warnings.find(({ code }) => code === 'no-certificate');
    if (missing) console.error(`${file}: ${missing.message}`);
    if (missing) return [];
    const started = performance.now();
    const text = JSON.stringify(result.certificate);
    if (verifyResult(network, nomination, { ...result, certificate: JSON.parse(text) }).length > 0)
      process.exitCode = 1;
    return {
      bytes: text.length,
      making: result.stats.seconds,
      checking: (performance.now() - started) / 1000,
    };
  });
  if (made.length === 0) process.exitCode = 1;
  const at = (share: number, name: string) =>
    quantile(
      made.map((each) => each[name]),
      share,
    );
  rows.push({
    set,
    infeasible,
    certified: made.length,
    'median size': `${Math.round(at(0.5, 'bytes') / 1000)} kB`,
    'median time': time(at(0.5, 'making')),
    longest: time(at(1, 'making')),
    'median check': time(at(0.5, 'checking')),
  });
}
console.log(markdown(rows));
await cleanUp();
