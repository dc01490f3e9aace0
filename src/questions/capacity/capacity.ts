import { withExtra } from '../../network/adjust.js';
import type { Nomination } from '../../network/nomination.js';
import type { Capacity, ValidationResult } from '../../network/result.js';
import { readingUnits } from '../../network/scale.js';
import type { PreparedNetwork } from '../../search/task.js';
import { checkOptions } from '../option.js';
import { closingFields, pose } from '../pose.js';
import { timeKeeper } from '../time-limit.js';
import { answer } from '../validate/validate.js';
import { Bracket } from './bracket.js';
import { CAPACITY_OPTIONS, type CapacityOptions } from './options.js';

/** The share of the time limit that is kept for saying what binds. */
const DIAGNOSIS_SHARE = 0.05;

/** The nomination's result, and its `capacity` if it is feasible. The time limit is for both together. */
export function capacity(
  { network }: PreparedNetwork,
  nomination: Nomination,
  given: CapacityOptions,
): ValidationResult {
  const { from, to, ...options } = checkOptions(CAPACITY_OPTIONS, given) as CapacityOptions;
  withExtra(network, nomination, from, to, 1);
  const posed = pose(network, nomination, options);
  const { result, found } = answer(posed, options);
  if (found.verdict !== 'feasible') return result;

  const { task, warnings, started, limit } = posed;
  const bracket = new Bracket(task, from, to, found);
  const [inTime, end] = [timeKeeper(network, limit), started + (1 - DIAGNOSIS_SHARE) * limit];
  inTime(end, () => bracket.narrow(end));
  const binding = inTime(started + limit, () => bracket.binding(started + limit));
  const { verified, bound } = bracket;
  const free: Capacity = {
    from,
    to,
    ...verified,
    bound: bound < Infinity ? bound : null,
    ...(binding && { binding }),
  };
  if (!bracket.isTight) {
    const message =
      'Above the verified amount, some amounts were neither found feasible nor ruled out. A longer time limit may tell.';
    warnings.push({ code: 'search-unfinished', message });
  }
  if (bracket.restsOnMixtures) {
    const message =
      'The extra gas changes the mixture. The bound is proved span by span, for the mixtures at both ends of each span and not for those between.';
    warnings.push({ code: 'bound-by-mixtures', message });
  }
  return {
    ...result,
    summary: summaryOf(free, readingUnits(task.instance.tolerances).flow),
    capacity: free,
    ...closingFields(posed, result.stats.iterations + bracket.iterations),
  };
}

function summaryOf(
  { from, to, extra, bound, binding }: Capacity,
  { name, factor }: { name: string; factor: number },
) {
  const amount = (flow: number, round: (value: number) => number) =>
    `${round(100 * factor * flow) / 100} ${name}`;
  const [cause] = binding?.bottlenecks ?? [];
  const most = bound === null ? 'no bound is proved' : `more than ${amount(bound, Math.ceil)} cannot`;
  return `Another ${amount(extra, Math.floor)} can go from ${from} to ${to}, and ${most}${cause ? `: ${cause.id} ${cause.message}` : ''}.`;
}
