import type { Network } from '../../network/network.js';
import type { JobInput, JobResult, Submission } from '../backend.js';
import { decodePart, decodeInput } from '../stored-input.js';
import { encodeResult } from '../stored-result.js';
import { UNNAMED } from '../upload.js';
import { solve } from './solve.js';

/** A job from its stored input to its stored result, so that the parent only passes bytes along. */
export async function answer(
  {
    input,
    part,
    ...asked
  }: { input: JobInput; part?: JobInput } & Pick<Submission, 'kind' | 'options' | 'limits'>,
  network: Network,
): Promise<JobResult> {
  const result = await solve({ ...asked, file: decodeInput(input), part: part && decodePart(part) }, network);
  return encodeResult(input.name === UNNAMED ? { ...result, file: undefined } : result);
}
