import { timesOf, type Day } from '../../network/day.js';
import { restricted } from '../../network/restrictions.js';
import type { ValidationResult } from '../../network/result.js';
import { WIDEST_TOLERANCES } from '../../network/scale.js';
import { Effort } from '../../search/effort.js';
import type { PreparedNetwork } from '../../search/task.js';
import { checkOptions } from '../option.js';
import { compressorModelFor, limitOf, modelWarnings } from '../pose.js';
import { restrictionsIn } from '../restriction-options.js';
import { timeKeeper } from '../time-limit.js';
import { courseSummary } from './describe.js';
import { DAY_OPTIONS, stepMinutesFor, type DayOptions } from './options.js';
import { DaySearch } from './search.js';
import { DayTask } from './task.js';

/** Decides a gas day. It runs on the calling thread, and returns within the time limit. */
export function validateDay(
  { network }: PreparedNetwork,
  given: Day,
  asked: DayOptions = {},
): ValidationResult {
  const options = checkOptions(DAY_OPTIONS, asked);
  const [started, limit] = [performance.now(), limitOf(options)];
  const day = restricted(given, restrictionsIn(options));
  const { restrictions } = day;
  const task = new DayTask(network, day, compressorModelFor(network, options), options.gasLaw);
  const effort = new Effort(started + limit);
  const search = new DaySearch(task, stepMinutesFor(network, day, options), effort);
  timeKeeper(network, limit)(started + limit, () => search.run());
  return {
    nomination: day.id,
    compressorModel: task.compressors,
    ...outcomeOf(search, timesOf(day)),
    ...(restrictions && { restrictions }),
    gas: task.gasLaw,
    tolerances: WIDEST_TOLERANCES,
    warnings: [...modelWarnings(network, options, restrictions), ...day.warnings, ...task.warnings],
    stats: { seconds: (performance.now() - started) / 1000, iterations: effort.iterations },
  };
}

function outcomeOf({ course, refutation, shortfall }: DaySearch, times: readonly string[]) {
  if (course) return { verdict: 'feasible' as const, summary: courseSummary(course), ...course };
  const { period, bottlenecks } = refutation ?? shortfall;
  const opening = refutation
    ? 'The day cannot be transported'
    : `Neither a course nor a proof that there is none was found; the first period that fails is from ${times[period]} to ${times[period + 1]}`;
  return {
    verdict: refutation ? ('infeasible' as const) : ('undecided' as const),
    summary: `${opening}${bottlenecks[0] ? `: ${bottlenecks[0].id} ${bottlenecks[0].message}` : ''}.`,
    diagnosis: { bottlenecks, ...(refutation && { proof: refutation.proof }) },
    failingPeriod: period,
  };
}
