// The words of restrictions, outages, capacities and simulations, for the text report and the page alike.

import type { Restrictions } from '../network/nomination.js';
import type { Bottleneck, ValidationResult } from '../network/result.js';

export function restrictionParts({
  out = [],
  locked = {},
  minExitPressure,
  minExitOverpressure,
}: Restrictions = {}): string[] {
  return [
    ...out.map((id) => `${id} out of service`),
    ...Object.entries(locked).map(([id, state]) => `${id} locked ${state}`),
    ...(minExitPressure === undefined ? [] : [`exits at ${minExitPressure} bar or more`]),
    ...(minExitOverpressure === undefined
      ? []
      : [`exits at ${minExitOverpressure} bar or more over the air`]),
  ];
}

/** The word that heads a result. */
export const headlineOf = ({ status, verdict }: ValidationResult) => status ?? verdict;

const MOST_MARKED = 12;

/** What the map marks: the causes of a failure, what binds a capacity, or the first limits that a simulation breaks. */
export const bottlenecksOf = ({ diagnosis, capacity, violations = [] }: ValidationResult): Bottleneck[] =>
  (diagnosis ?? capacity?.binding)?.bottlenecks ??
  violations.slice(0, MOST_MARKED).map(({ id, message }) => ({ id, message }));
