import { readNomination, type InputFile } from '../../formats/index.js';
import type { ReadLimits } from '../../formats/limits.js';
import type { Network } from '../../network/network.js';
import type { AnyQuestion } from '../../questions/index.js';

/** What a question is asked about. */
export const readSubject = async (
  question: AnyQuestion,
  file: InputFile,
  network: Network,
  limits?: Partial<ReadLimits>,
) => (await question.read?.(file, network, limits)) ?? readNomination(file, network, limits);
