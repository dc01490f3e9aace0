import { setFlagsFromString } from 'node:v8';
import { SINGLE_NOMINATION } from '../../formats/input-file.js';
import { engineFlags } from '../../jobs/engine-flags.js';
import { failedFile, TaskError } from '../../jobs/task-error.js';
import { InputError } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import type { FailedFile } from '../../network/result.js';
import { questionOf } from '../../questions/index.js';
import { requireRestrictions } from '../../questions/restriction-options.js';
import { describeCounts, noCounts, verdictOf, type ResultOrFailure } from '../../report/counts.js';
import { duration } from '../../report/format.js';
import { complain, EXIT } from '../exit.js';
import { loadNetwork } from '../files.js';
import { InputList } from '../inputs.js';
import type { AskFlags } from '../options.js';
import { print } from '../output.js';
import { startAnswerer, type Answerer } from './answerer.js';
import { formatFor } from './formats.js';
import { inOrder, ranked } from './in-order.js';
import { partsOf, type Asked, type Part } from './parts.js';
import { ProgressBar } from './progress.js';

/** Resolves to the exit code. */
export async function runQuestion(asked: Asked, paths: readonly string[], flags: AskFlags): Promise<number> {
  const isOneFile = paths.length === 0 || (paths.length === 1 && SINGLE_NOMINATION.test(paths[0]));
  const isOneSolve = isOneFile && !questionOf(asked).split;
  engineFlags(isOneSolve ? 'short' : 'long').forEach((flag) => setFlagsFromString(flag));
  const network = await loadNetwork(flags);
  requireRestrictions(network, asked.options);
  const list = await InputList.of(paths, !('read' in questionOf(asked)));
  const parts = await partsOf(asked, network, list.inputs, flags);
  const { counts, solved } = await answerAll(asked, network, parts, flags).finally(() => list.close());

  const total = parts.length;
  if (total > 1) {
    const tally = `${total} ${questionOf(asked).split ? 'results' : 'nominations'} in ${duration(process.uptime())}: ${describeCounts({ solved, ...counts })}\n`;
    (flags.format === 'text' ? process.stdout : process.stderr).write(tally);
  }
  if (counts.failed > 0) return EXIT.trouble;
  return Math.max(counts.feasible, solved) === total ? EXIT.success : EXIT.negative;
}

async function answerAll(asked: Asked, network: Network, inputs: readonly Part[], flags: AskFlags) {
  const { svg } = flags;
  const format = await formatFor(flags, network, inputs.length);
  const draw =
    svg === undefined
      ? undefined
      : await (await import('./maps.js')).mapWriter(svg, network, questionOf(asked));
  const solver = await startAnswerer(network, Math.min(flags.jobs, inputs.length));
  // Someone who reads the text report on a terminal has seen its failures already.
  const repeatFailures = !(flags.format === 'text' && process.stdout.isTTY);

  await print(format.header);
  const counts = noCounts();
  let solved = 0;
  const measure = questionOf(asked).ranking?.(asked.options);
  const progress = new ProgressBar(inputs.length, counts);
  const work = async (input: Part) => {
    const outcome = await outcomeOf(asked, input, solver);
    counts[verdictOf(outcome)]++;
    if ('status' in outcome && outcome.status === 'solved') solved++;
    const rank = 'error' in outcome ? Infinity : (measure?.(outcome) ?? 0);
    // A result takes far less room as text, while it waits for its turn.
    return {
      input,
      rank,
      text: format.render(outcome),
      outcome: draw || 'error' in outcome ? outcome : undefined,
    };
  };
  try {
    const outputs = inOrder(inputs, solver.lanes, work);
    for await (const { input, text, outcome } of measure ? ranked(outputs) : outputs) {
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
  return { counts, solved };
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
