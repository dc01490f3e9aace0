import { setFlagsFromString } from 'node:v8';
import { readNomination } from '../../formats/index.js';
import { SINGLE_NOMINATION } from '../../formats/input-file.js';
import type { Solve } from '../../jobs/child/solve.js';
import { engineFlags } from '../../jobs/engine-flags.js';
import { failedFile, TaskError } from '../../jobs/task-error.js';
import { InputError } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import type { FailedFile } from '../../network/result.js';
import { questionOf } from '../../questions/index.js';
import {
  describeCounts,
  noCounts,
  verdictOf,
  type Counts,
  type ResultOrFailure,
} from '../../report/counts.js';
import { duration } from '../../report/format.js';
import { complain, EXIT } from '../exit.js';
import { loadNetwork } from '../files.js';
import { InputList, type Input } from '../inputs.js';
import type { AskFlags } from '../options.js';
import { print } from '../output.js';
import { startAnswerer, type Answerer } from './answerer.js';
import { formatFor } from './formats.js';
import { inOrder } from './in-order.js';
import { ProgressBar } from './progress.js';

type Asked = Pick<Solve, 'kind' | 'options'>;
type Part = Input & Pick<Solve, 'part'>;

/** Resolves to the exit code. */
export async function runQuestion(asked: Asked, paths: readonly string[], flags: AskFlags): Promise<number> {
  const isOneSolve = paths.length === 1 && SINGLE_NOMINATION.test(paths[0]) && !questionOf(asked).split;
  engineFlags(isOneSolve ? 'short' : 'long').forEach((flag) => setFlagsFromString(flag));
  const network = await loadNetwork(flags);
  const list = await InputList.of(paths);
  const parts = await partsOf(asked, network, list.inputs);
  const counts = await answerAll(asked, network, parts, flags).finally(() => list.close());

  const total = parts.length;
  if (total > 1) {
    const tally = `${total} ${questionOf(asked).split ? 'results' : 'nominations'} in ${duration(process.uptime())}: ${describeCounts(counts)}\n`;
    (flags.format === 'text' ? process.stdout : process.stderr).write(tally);
  }
  if (counts.failed > 0) return EXIT.trouble;
  return counts.feasible === total ? EXIT.success : EXIT.negative;
}

/** One for each solve. */
async function partsOf(asked: Asked, network: Network, inputs: Input[]): Promise<Part[]> {
  const question = questionOf(asked);
  if (!question.split) return inputs;
  const parts: Part[] = [];
  for (const input of inputs) {
    const file = input.read();
    const split = file.then((read) => question.split!(network, readNomination(read, network), asked.options));
    // A failure is reported in its place among the results.
    const read = () => split.then(() => file);
    for (const part of await split.catch(() => [{}])) parts.push({ ...input, read, part });
  }
  return parts;
}

async function answerAll(
  asked: Asked,
  network: Network,
  inputs: readonly Part[],
  flags: AskFlags,
): Promise<Counts> {
  const { svg } = flags;
  const format = await formatFor(flags, network, inputs.length);
  const draw = svg === undefined ? undefined : await (await import('./maps.js')).mapWriter(svg, network);
  const solver = await startAnswerer(network, Math.min(flags.jobs, inputs.length));
  // Someone who reads the text report on a terminal has seen its failures already.
  const repeatFailures = !(flags.format === 'text' && process.stdout.isTTY);

  await print(format.header);
  const counts = noCounts();
  const progress = new ProgressBar(inputs.length, counts);
  const work = async (input: Part) => {
    const outcome = await outcomeOf(asked, input, solver);
    counts[verdictOf(outcome)]++;
    // A result takes far less room as text, while it waits for its turn.
    return { input, text: format.render(outcome), outcome: draw || 'error' in outcome ? outcome : undefined };
  };
  try {
    for await (const { input, text, outcome } of inOrder(inputs, solver.lanes, work)) {
      progress.erase();
      await print(text);
      if (outcome && !('error' in outcome)) await draw?.(input, outcome);
      else if (outcome && repeatFailures) complain(namedCause(outcome));
      progress.draw();
    }
  } finally {
    progress.stop();
    await solver.close?.();
  }
  return counts;
}

/** An input error names its file; a solver's crash does not. */
const namedCause = ({ file, error: { message } }: FailedFile) =>
  message.includes(file) ? message : `${file}: ${message}`;

/** Whatever goes wrong with one file, the others go on. */
async function outcomeOf(asked: Asked, input: Part, solver: Answerer): Promise<ResultOrFailure> {
  try {
    return await solver.solve({ ...asked, file: await input.read(), part: input.part });
  } catch (error) {
    if (error instanceof InputError || error instanceof TaskError) return failedFile(input.name, error);
    return failedFile(input.name, new TaskError('internal-error', (error as Error).message));
  }
}
