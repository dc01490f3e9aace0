import { basename } from 'node:path';
import { bundle, type Bundle } from '../formats/bundle.js';
import { missingNomination } from '../formats/index.js';
import { extensionOf } from '../formats/input-file.js';
import type { Network } from '../network/network.js';
import type { AnyQuestion } from '../questions/index.js';
import { readPath } from './files.js';
import type { Input } from './inputs.js';
import type { NetworkPaths } from './options.js';

/** The inputs with the files of the question's flags. The messages of a day make one input, and so does none at all. */
export async function bundled(
  question: AnyQuestion,
  network: Network,
  inputs: Input[],
  flags: NetworkPaths,
): Promise<Input[]> {
  const attached: Bundle['attached'] = {};
  for (const [name, path] of Object.entries(flags))
    if (name in (question.attachments ?? {})) attached[name] = await readPath(path as string);
  const together = (members: Input[], { name, path, isColumn }: Omit<Input, 'read'>): Input => ({
    name,
    path,
    isColumn,
    async read() {
      const files = [];
      for (const member of members) files.push(await member.read());
      return bundle(name, { files, attached });
    },
  });
  const isDay = 'read' in question;
  const message = isDay && inputs.find(({ name }) => attached.points ?? extensionOf(name) === 'xml');
  if (message) return [together(inputs, message)];
  if (inputs.length > 0) return inputs.map((input) => together([input], input));
  if (isDay || !(network.own ?? attached.like)) throw missingNomination();
  const path = attached.like?.name ?? flags.net;
  return [together([], { name: basename(path), path })];
}
