import { constants, deflateSync } from 'node:zlib';
import type { FailedFile, ValidationResult } from '../network/result.js';
import type { JobResult } from './backend.js';

/** The fastest level: results are packed between two solves, and most of their bytes are digits. */
const pack = (json: string) => deflateSync(json, { level: constants.Z_BEST_SPEED });

const withoutOperations = (name: string, value: unknown) =>
  name === 'operation' || name === 'start' || name === 'certificate' ? undefined : value;

export function encodeResult(result: ValidationResult): JobResult {
  const summary = JSON.stringify(result, withoutOperations);
  const full = JSON.stringify(result);
  return {
    outcome: result.verdict,
    seconds: result.stats.seconds,
    summary: pack(summary),
    full: full.length > summary.length ? pack(full) : undefined,
  };
}

export function encodeFailure(failure: FailedFile): JobResult {
  return { outcome: 'failed', seconds: 0, summary: pack(JSON.stringify(failure)) };
}
