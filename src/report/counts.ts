import type { FailedFile, ValidationResult, Verdict } from '../network/result.js';

/** What a batch holds for one nomination. */
export type ResultOrFailure = ValidationResult | FailedFile;

export type Counts = Record<Verdict | 'failed', number>;

export const noCounts = (): Counts => ({ feasible: 0, infeasible: 0, undecided: 0, failed: 0 });

export const verdictOf = (outcome: ResultOrFailure): keyof Counts =>
  'error' in outcome ? 'failed' : outcome.verdict;

/** Such as "3 feasible, 1 undecided". */
export function describeCounts(counts: Readonly<Record<string, number>>): string {
  const present = Object.entries(counts).filter(([, count]) => count > 0);
  return present.map(([name, count]) => `${count} ${name}`).join(', ');
}
