import { readNomination } from '../../formats/index.js';
import type { Solve } from '../../jobs/child/solve.js';
import type { Network } from '../../network/network.js';
import { questionOf } from '../../questions/index.js';
import { bundled } from '../bundles.js';
import type { Input } from '../inputs.js';
import type { AskFlags } from '../options.js';

export type Asked = Pick<Solve, 'kind' | 'options'>;
export type Part = Input & Pick<Solve, 'part'>;

/** One for each solve. */
export async function partsOf(
  asked: Asked,
  network: Network,
  given: Input[],
  flags: AskFlags,
): Promise<Part[]> {
  const question = questionOf(asked);
  const inputs = await bundled(question, network, given, flags);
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
