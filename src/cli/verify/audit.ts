import { InputError, type Place } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import type { Restrictions } from '../../network/nomination.js';
import type { CompressorModel, Verdict } from '../../network/result.js';
import {
  asStoredResult,
  CLAIMS,
  verifyDay,
  verifyResult,
  type Claim,
  type ResultViolation,
  type StoredResult,
} from '../../verify/index.js';
import type { JsonRecord } from './records.js';
import type { Subjects } from './subjects.js';

/** What `gasnova verify` says of one stored result. */
export type Audit =
  | {
      status: 'verified' | 'refuted' | 'unchecked';
      nomination: string;
      file?: string;
      verdict: Verdict;
      /** The model under which it was checked. */
      compressorModel: CompressorModel;
      restrictions?: Restrictions;
      checked: Claim[];
      violations: ResultViolation[];
    }
  | { status: 'failed'; error: { code: string; message: string } };

const member = (json: unknown, key: string) => (json as Record<string, unknown> | null | undefined)?.[key];

export async function audit(record: JsonRecord, network: Network, subjects: Subjects): Promise<Audit> {
  try {
    if (record instanceof InputError) throw record;
    const result = resultIn(record.json, record.place);
    const { nomination, file, verdict } = result;
    const checked = CLAIMS.filter((part) => result[part]);
    const compressorModel = network.hasMachines ? result.compressorModel : 'idealized';
    const about = { nomination, file, verdict, compressorModel, restrictions: result.restrictions, checked };
    if (checked.length === 0) return { status: 'unchecked', ...about, violations: [] };

    requireFiles(result, network, record.place);
    const violations = result.steps
      ? verifyDay(network, await subjects.dayOf(result, record.place), result)
      : verifyResult(network, await subjects.nominationOf(result, record.place), result);
    return { status: violations.length > 0 ? 'refuted' : 'verified', ...about, violations };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'failed', error: { code: error.code, message: error.message } };
  }
}

/** The service wraps a single result in `{ id, status, result }`. */
function resultIn(json: unknown, place: Place): StoredResult {
  const unwrapped = member(json, 'result') ?? json;
  const failure = member(member(unwrapped, 'error'), 'message');
  if (typeof failure === 'string')
    throw new InputError('no-result', `a failure, not a result (${failure})`, place);
  const result = asStoredResult(unwrapped, place);
  if (result.verdict === 'feasible' && !result.operation && !result.steps) {
    throw new InputError(
      'invalid-result',
      'the result is feasible, but was stored without its operation',
      place,
    );
  }
  return result;
}

/** A forgotten file is the auditor's slip, and should not read as a refutation. */
function requireFiles(result: StoredResult, network: Network, place: Place): void {
  const operation =
    result.operation ?? result.start ?? result.curtailment?.operation ?? result.relaxation?.operation;
  const missing = (reason: string) => new InputError('missing-file', reason, place);
  if (!network.hasMachines && operation?.arcs.some(({ units }) => units?.length)) {
    throw missing('the result runs compressor machines; give their file with --cs');
  }
  if (network.decisionGroups.length === 0 && operation?.decisions.length) {
    throw missing('the result takes combined decisions; give their file with --cdf');
  }
}
