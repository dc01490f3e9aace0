import { causeOf, type Argument, type Assumption, type Bound, type Cause } from './argument.js';
import type { Whole } from './names.js';

/** The refutation of an assumption. */
export interface Lemma extends Argument {
  assumption: Assumption;
}

export function assuming(whole: Whole, assumption: Assumption, { steps, needs }: Argument): Lemma {
  for (const bound of boundsOf(whole, assumption)) needs.delete(bound);
  return { assumption, steps, needs };
}

export const lemmaCause = ({ assumption, steps, needs }: Lemma): Cause =>
  causeOf({ name: 'assume', assumption, steps }, needs);

export function closedBy(whole: Whole, { assumption, steps, needs }: Lemma): Argument {
  return { steps, needs: new Set([...needs, ...boundsOf(whole, assumption)]) };
}

const boundsOf = (whole: Whole, assumption: Assumption): Bound[] =>
  'option' in assumption ? whole.rivalsOf(assumption.option) : [assumption.bound];

/** Makes changes to a box, and gives their cause to its journal if it has one. */
export function because(
  { journal }: { journal?: { cause: Cause | 'noted' | undefined } },
  cause: Cause | 'noted' | undefined,
  change: () => void,
): void {
  if (journal) journal.cause = cause;
  change();
  if (journal) journal.cause = undefined;
}
