import { basename } from 'node:path';
import { bundle, type Bundle } from '../../formats/bundle.js';
import { missingNomination, readNomination } from '../../formats/index.js';
import type { Solve } from '../../jobs/child/solve.js';
import type { Network } from '../../network/network.js';
import { questionOf } from '../../questions/index.js';
import { readPath } from '../files.js';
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
  const inputs = await withAttachments(Object.keys(question.attachments ?? {}), network, given, flags);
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

async function withAttachments(
  names: string[],
  network: Network,
  inputs: Input[],
  flags: AskFlags,
): Promise<Input[]> {
  const attached: Bundle['attached'] = {};
  for (const [name, path] of Object.entries(flags))
    if (names.includes(name)) attached[name] = await readPath(path as string);
  if (inputs.length > 0) {
    return inputs.map((input) => ({
      ...input,
      read: async () => bundle(input.name, { files: [await input.read()], attached }),
    }));
  }
  if (!network.own && !attached.like) throw missingNomination();
  const path = attached.like?.name ?? flags.net;
  const file = bundle(basename(path), { files: [], attached });
  return [{ name: file.name, path, read: () => Promise.resolve(file) }];
}
