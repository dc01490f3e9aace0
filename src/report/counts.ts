import type { FailedFile, ValidationResult } from '../network/result.js';

/** What a batch holds for one nomination. */
export type ResultOrFailure = ValidationResult | FailedFile;

export const OUTCOMES = ['feasible', 'infeasible', 'undecided', 'failed'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export type Counts = Record<Outcome, number>;

export const noCounts = (): Counts => ({ feasible: 0, infeasible: 0, undecided: 0, failed: 0 });

export const verdictOf = (outcome: ResultOrFailure): Outcome =>
  'error' in outcome ? 'failed' : outcome.verdict;

/** Such as "3 feasible, 1 undecided". */
export function describeCounts(counts: Readonly<Record<string, number>>): string {
  const present = Object.entries(counts).filter(([, count]) => count > 0);
  return present.map(([name, count]) => `${count} ${name}`).join(', ');
}
