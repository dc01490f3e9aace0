// Outages, capacities and simulations on GasLib: npm run bench:planner -- --help

import { Argument, program } from 'commander';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { positiveInteger } from '../src/cli/options.js';
import { capacity, outages, prepareNetwork, readNomination, simulate, verifyResult } from '../src/index.js';
import { scaleFlows, withExtra } from '../src/network/adjust.js';
import { temporaryFolder } from '../test/support/faults.js';
import { nominationXml } from '../test/support/gaslib-xml.js';
import { inputFile, readCase, validateCase } from '../test/support/grids.js';
import { Random } from '../test/support/planted/random.js';
import { sharedCleanup } from '../test/support/service.js';
import { extractSample } from './gaslib/sample.js';
import { gaslibRun, hasOutside } from './gaslib/sets.js';
import { markdown, quantile, time } from './gaslib/tables.js';
import { refereeConfirms } from './remedies/referee.js';

const count = (results, test) => results.filter(test).length;
const times = (results) => {
  const seconds = results.map(({ stats }) => stats.seconds);
  return { median: time(quantile(seconds, 0.5)), maximum: time(quantile(seconds, 1)) };
};
const random = new Random(1);

const study = (curtail) => ({
  ask: ({ network, nomination }, options) =>
    outages(prepareNetwork(network), nomination, { ...options, curtail }),
  row: (results, nominations) => ({
    outages: results.length / nominations,
    infeasible: count(results, ({ verdict }) => verdict === 'infeasible'),
    undecided: count(results, ({ verdict }) => verdict === 'undecided'),
    'with a cut': count(results, ({ curtailment }) => curtailment),
    'each study': time(results.reduce((sum, { stats }) => sum + stats.seconds, 0) / nominations),
  }),
});
const simulation = (method) => ({
  ask: ({ network, nomination }, options, like) => [
    simulate(prepareNetwork(network), scaleFlows(network, nomination, 0.98), { ...options, like, method }),
  ],
  askedOf: ({ network, nomination }) => scaleFlows(network, nomination, 0.98),
  row: (results) => ({
    solved: count(results, ({ status }) => status === 'solved'),
    'median iterations': quantile(
      results.map(({ stats }) => stats.iterations),
      0.5,
    ),
    ...times(results),
  }),
});
const KINDS = {
  outages: study(false),
  cuts: study(true),
  capacity: {
    ask({ network, nomination }, options) {
      const [from, to] = ['source', 'sink'].map(
        (kind) => random.pick(network.nodes.filter((node) => node.kind === kind)).id,
      );
      return [capacity(prepareNetwork(network), nomination, { ...options, from, to })];
    },
    row: (results) => ({
      'within 2 % + 1': count(
        results,
        ({ capacity: { extra, bound } }) => (bound ?? Infinity) <= 1.02 * extra + 1,
      ),
      ...times(results),
    }),
  },
  simulate: simulation(undefined),
  newton: simulation('newton'),
  potential: simulation('potential-reduction'),
};

program
  .name('npm run bench:planner --')
  .description(
    'Asks about the feasible ones among every n-th nomination: capacity for a random pair, and a simulation of 98 % ' +
      'of the flows like their own operation. Exits 1 if an operation is refuted.',
  )
  .addArgument(new Argument('<kinds...>').choices(Object.keys(KINDS)))
  .option('--network <size>', 'of GasLib', '582')
  .option('--detailed', 'with the machines')
  .option('--every <n>', 'take every n-th nomination', positiveInteger, 100)
  .option('--verbose', 'print each summary')
  .parse();
const { network: size, detailed, every, verbose } = program.opts();
const run = gaslibRun(size, detailed ? 'detailed' : 'idealized');
const { onEnd, run: cleanUp } = sharedCleanup();
const options = { timeLimit: 10 };

/** The referee knows only nominations, so a capacity's operation comes with its own. */
function forReferee(folder, { file, given, result }, at) {
  const own = `${at}-${file}`;
  const { from, to, extra, operation, gas = result.gas } = result.capacity ?? {};
  const nomination = operation
    ? withExtra(given.network, given.nomination, from, to, extra)
    : given.nomination;
  writeFileSync(join(folder, own), nominationXml(nomination));
  return { file: own, given, result: operation ? { ...result, operation, gas } : result };
}

for (const name of program.processedArgs[0]) {
  const { ask, row, askedOf = ({ nomination }) => nomination } = KINDS[name];
  const folder = temporaryFolder(onEnd);
  const files = await extractSample(run.nominations, folder, (names) =>
    names.filter((_, at) => at % every === 0),
  );
  const { network } = readCase(run, join(folder, files[0]));
  let nominations = 0;
  const cases = files.flatMap((file) => {
    const given = { network, nomination: readNomination(inputFile(join(folder, file)), network) };
    const base = validateCase(given, options);
    if (base.verdict !== 'feasible') return [];
    nominations++;
    return ask(given, options, base).map((result) => {
      if (verbose)
        console.error(
          file,
          result.outage ?? '',
          time(result.stats.seconds),
          result.curtailment?.total ?? '',
          result.summary,
        );
      if (verifyResult(network, askedOf(given), result).length > 0) process.exitCode = 1;
      return { file, given: { network, nomination: askedOf(given) }, result };
    });
  });
  const claims = cases.filter(({ result }) => result.verdict === 'feasible' || result.curtailment);
  const asked =
    hasOutside('referee') &&
    refereeConfirms(
      run,
      folder,
      claims.map((each, at) => forReferee(folder, each, at)),
    );
  if (asked && asked.refuted) process.exitCode = 1;
  const referee = asked ? `${asked.confirmed} confirmed, ${asked.refuted} refuted` : 'SKIPPED';
  console.log(
    markdown([
      {
        question: name,
        nominations,
        ...row(
          cases.map(({ result }) => result),
          nominations,
        ),
        referee,
      },
    ]),
  );
}
await cleanUp();
