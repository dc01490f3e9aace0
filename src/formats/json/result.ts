import { InputError } from '../../network/input-error.js';
import { inNetworkOrder } from '../../network/like.js';
import type { Network } from '../../network/network.js';
import { restrictionFault } from '../../network/restrictions.js';
import type { Operation, ValidationResult } from '../../network/result.js';
import type { InputFile } from '../input-file.js';
import { decodeText } from '../text.js';

type Saved = Partial<ValidationResult> & { result?: Saved };

/** One result with an operation of the network, as the command line or the service gave it; or a bare operation. */
export function readEarlierResult(file: InputFile, network: Network) {
  const refusal = (reason: string) => new InputError('invalid-result', reason, { file: file.name });
  const { text } = decodeText(file);
  let saved: Saved;
  try {
    saved = (JSON.parse(text) as Saved | null) ?? {};
  } catch {
    throw refusal('one result is expected, as JSON; --format jsonl writes it');
  }
  const result = saved.result ?? saved;
  try {
    const operation = inNetworkOrder(network, 'nodes' in result ? (result as Operation) : result.operation);
    const out = [result.restrictions?.out ?? []].flat().map(String);
    const fault = restrictionFault(network, { out });
    if (fault) throw fault;
    return { nomination: String(result.nomination ?? file.name), operation, restrictions: { out } };
  } catch (error) {
    throw error instanceof InputError ? refusal(error.message) : error;
  }
}
