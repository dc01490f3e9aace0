import { setFlagsFromString } from 'node:v8';
import { engineFlags } from '../../jobs/engine-flags.js';
import { failedFile, TaskError } from '../../jobs/task-error.js';
import { InputError } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import type { FailedFile } from '../../network/result.js';
import {
  describeCounts,
  noCounts,
  verdictOf,
  type Counts,
  type ResultOrFailure,
} from '../../report/counts.js';
import { duration } from '../../report/text.js';
import { complain, EXIT } from '../exit.js';
import { loadNetwork } from '../files.js';
import { InputList, SINGLE_NOMINATION, type Input } from '../inputs.js';
import { print } from '../output.js';
import type { ValidateFlags } from './command.js';
import { formatFor } from './formats.js';
import { inOrder } from './in-order.js';
import { ProgressBar } from './progress.js';
import { startAnswerer, type Answerer } from './solvers.js';

/** Resolves to the exit code. */
export async function runValidate(paths: readonly string[], flags: ValidateFlags): Promise<number> {
  const isOneNomination = paths.length === 1 && SINGLE_NOMINATION.test(paths[0]);
  engineFlags(isOneNomination ? 'short' : 'long').forEach((flag) => setFlagsFromString(flag));
  const network = await loadNetwork(flags);
  const list = await InputList.of(paths);
  const counts = await validateAll(network, list.inputs, flags).finally(() => list.close());

  const total = list.inputs.length;
  if (total > 1) {
    const tally = `${total} nominations in ${duration(process.uptime())}: ${describeCounts(counts)}\n`;
    (flags.format === 'text' ? process.stdout : process.stderr).write(tally);
  }
  if (counts.failed > 0) return EXIT.trouble;
  return counts.feasible === total ? EXIT.success : EXIT.negative;
}

async function validateAll(
  network: Network,
  inputs: readonly Input[],
  flags: ValidateFlags,
): Promise<Counts> {
  const { compressors, timeLimit, curtail, headroom, formulation, resistors, svg } = flags;
  const options = { compressors, timeLimit, curtail, headroom, formulation, resistors };
  const format = await formatFor(flags, network, inputs.length);
  const maps =
    svg === undefined ? undefined : await (await import('./maps.js')).MapFolder.create(svg, network);
  const solver = await startAnswerer(network, options, Math.min(flags.jobs, inputs.length));
  // Someone who reads the text report on a terminal has seen its failures already.
  const repeatFailures = !(flags.format === 'text' && process.stdout.isTTY);

  await print(format.header);
  const counts = noCounts();
  const progress = new ProgressBar(inputs.length, counts);
  const work = async (input: Input) => {
    const outcome = await outcomeOf(input, solver);
    counts[verdictOf(outcome)]++;
    // A result takes far less room as text, while it waits for its turn.
    return { input, text: format.render(outcome), outcome: maps || 'error' in outcome ? outcome : undefined };
  };
  try {
    for await (const { input, text, outcome } of inOrder(inputs, solver.lanes, work)) {
      progress.erase();
      await print(text);
      if (outcome && !('error' in outcome)) await maps?.write(input, outcome);
      else if (outcome && repeatFailures) complain(namedCause(outcome));
      progress.draw();
    }
  } finally {
    progress.stop();
    await solver.close();
  }
  return counts;
}

/** An input error names its file; a solver's crash does not. */
const namedCause = ({ file, error: { message } }: FailedFile) =>
  message.includes(file) ? message : `${file}: ${message}`;

/** Whatever goes wrong with one file, the others go on. */
async function outcomeOf(input: Input, solver: Answerer): Promise<ResultOrFailure> {
  try {
    return await solver.solve(await input.read());
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return failedFile(
      input.name,
      error instanceof InputError ? error : new TaskError('internal-error', message),
    );
  }
}
