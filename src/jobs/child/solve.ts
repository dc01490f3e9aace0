import { type InputFile, type XmlLimits } from '../../formats/index.js';
import type { Network } from '../../network/network.js';
import type { ValidationResult } from '../../network/result.js';
import { questionOf } from '../../questions/index.js';
import type { AnyOptions } from '../../questions/question.js';
import { prepareNetwork } from '../../search/task.js';
import { readSubject } from './subject.js';

export interface Solve {
  kind?: string;
  file: InputFile;
  options: AnyOptions;
  /** What sets it apart from the other solves of a question that fans out. */
  part?: AnyOptions;
  limits?: XmlLimits;
}

export async function solve(
  { kind, file, options, part, limits }: Solve,
  network: Network,
): Promise<ValidationResult> {
  const question = questionOf({ kind, options });
  const answer = await question.load();
  const prepared = prepareNetwork(network);
  const started = performance.now();
  const parsed = await readSubject(question, file, network, limits);
  const readingSeconds = (performance.now() - started) / 1000;
  const { nomination, ...result } = answer(prepared, parsed, { ...options, ...part });
  const stats = { ...result.stats, seconds: result.stats.seconds + readingSeconds };
  return { nomination, file: file.name, ...result, stats };
}
