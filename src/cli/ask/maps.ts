import { mkdir, writeFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { readSubject } from '../../jobs/child/subject.js';
import { renderSvg } from '../../map/index.js';
import type { Network } from '../../network/network.js';
import type { ValidationResult } from '../../network/result.js';
import type { AnyQuestion } from '../../questions/index.js';
import type { Input } from '../inputs.js';

/** In characters of up to four bytes, which keeps a name within the usual 255 bytes. */
const LONGEST_NAME = 60;

/** Gives a function that writes one map for each result, named after its file or, in a sheet, its column. */
export async function mapWriter(folder: string, network: Network, question: AnyQuestion) {
  await mkdir(folder, { recursive: true });
  const taken = new Set<string>();
  return async (input: Input, result: ValidationResult) => {
    const name = freeName(
      result.outage ?? (input.isColumn ? result.nomination : posix.parse(input.name).name),
      taken,
    );
    const subject = await readSubject(question, await input.read(), network);
    await writeFile(join(folder, `${name}.svg`), renderSvg(network, result, subject));
  };
}

/** Names come from the input: none may lead out of the folder, or replace another map of this run. */
function freeName(wanted: string, taken: Set<string>): string {
  const safe = wanted.replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '_').replace(/^[.-]/, '_');
  const stem = [...safe].slice(0, LONGEST_NAME).join('') || 'nomination';
  let name = stem;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
  taken.add(name.toLowerCase());
  return name;
}
