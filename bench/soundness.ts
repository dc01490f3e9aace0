// The prover alone on every GasLib nomination that is found feasible: npm run bench:soundness -- --help

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { program } from 'commander';
import { positiveInteger } from '../src/cli/options.js';
import { readNetwork, readNomination } from '../src/formats/index.js';
import { nominationMembers, openZip } from '../src/formats/zip.js';
import { presolve, project } from '../src/presolve/presolve.js';
import { withLeeway } from '../src/proof/margins.js';
import { validate } from '../src/questions/validate/validate.js';
import { prepareNetwork } from '../src/search/task.js';
import { proveAlone, radiusOfLoss } from '../test/proof/support.js';
import { COMPRESSOR_MODELS, inputFile, pointOf, taskOf } from '../test/support/grids.js';
import { outsideData } from '../test/support/outside-data.js';
import { gaslibRun } from './gaslib/sets.js';

/** In bar. The smallest stays above what the verifier lets an operation miss by. */
const RADII = [3, 0.3, 0.03];
/** Where a pipe loses next to nothing, a verified operation's flow can be this far off, times 10. */
const TOLERANCE = 0.02;

program
  .name('npm run bench:soundness --')
  .description(
    'Runs the prover without the search on each nomination that is found feasible, and then applies all its ' +
      'arguments to ever smaller boxes around the verified operation. GASNOVA_TEST_DATA names the folder with ' +
      'gaslib/. Exits 1 if one is refuted.',
  )
  .argument('[network]', '582, 134 or 39; 4197 takes minutes for each nomination', '582')
  .argument('[models...]', 'compressor models', COMPRESSOR_MODELS)
  .option('--every <n>', 'take every n-th nomination', positiveInteger, 1)
  .option('--offset <n>', 'start the sample after this many', positiveInteger, 0)
  .option('--work <units>', 'for the prover on each nomination, in about milliseconds', positiveInteger, 200)
  .option('--no-boxes', 'only run the prover, which takes a fraction of the time')
  .option('--results <file>', "take one model's operations from bench:gaslib --keep instead of finding them")
  .parse();
const [size, models] = program.processedArgs;
const { every, offset, work, boxes, results } = program.opts();
if (!outsideData) program.error('Set GASNOVA_TEST_DATA to the folder that holds gaslib/.');

const keptLines = results ? readFileSync(results, 'utf8').trimEnd().split('\n') : [];
const kept = new Map(keptLines.map((line) => [basename(JSON.parse(line).file), line]));

function faultOf(grid, operation): string | undefined {
  const small = presolve(withLeeway(grid));
  if (!small || proveAlone(small.grid, work).kind === 'refuted') return 'refuted';
  if (!boxes) return undefined;
  const radius = radiusOfLoss(small.grid, project(small, pointOf(grid, operation)), RADII, TOLERANCE);
  return radius === undefined ? undefined : `its operation is cut off within ${radius} bar`;
}

for (const compressors of models) {
  const { name, net, cs, cdf, nominations } = gaslibRun(size, compressors);
  const network = readNetwork({ net: inputFile(net), cs: inputFile(cs), cdf: inputFile(cdf) });
  const prepared = prepareNetwork(network);
  const archive = await openZip(nominations);
  const sample = nominationMembers(archive).filter((_, at) => at >= offset && (at - offset) % every === 0);
  let feasible = 0;
  let faults = 0;
  for (const member of sample) {
    const nomination = readNomination(await member.read(), network);
    const { operation } = results
      ? JSON.parse(kept.get(basename(member.name)))
      : validate(prepared, nomination, { compressors, timeLimit: 10 });
    if (!operation) continue;
    feasible++;
    const fault = faultOf(taskOf({ network, nomination }, compressors).grid, operation);
    if (!fault) continue;
    faults++;
    console.log(`${basename(member.name)}: ${fault}`);
  }
  archive.close();
  console.log(
    `${name}, ${compressors}: ${sample.length} nominations, ${feasible} feasible, ${faults} of those lost`,
  );
  if (faults > 0) process.exitCode = 1;
}
