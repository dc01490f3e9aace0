// Units: absolute bar, 1000 m³/h at normal conditions.

import type { Nomination, Restrictions } from './nomination.js';
import type { Operation } from './result.js';
import type { Warning } from './warning.js';

export interface Period {
  minutes: number;
  /** It need not balance. Its own warnings and restrictions are not read. */
  nomination: Nomination;
  /** The time at which it begins, as a clock shows it, such as "06:00". */
  clock?: string;
}

/** A gas day, or any other run of periods. Plain data: it survives `structuredClone`. */
export interface Day {
  id: string;
  periods: Period[];
  /** `free` lets it end with less line pack than it began with. */
  end?: 'free';
  /** The pressures with which it begins. By default gasnova chooses a stationary operation. */
  start?: Operation;
  restrictions?: Restrictions;
  warnings: Warning[];
}

/** When each period begins, and the last one ends: by the clock, or else in hours and minutes since the start. */
export function timesOf({ periods }: Day): string[] {
  let elapsed = 0;
  const since = () =>
    `${Math.floor(Math.round(elapsed) / 60)}:${String(Math.round(elapsed) % 60).padStart(2, '0')} h`;
  const times = periods.map(({ minutes, clock }) => {
    const time = clock ?? since();
    elapsed += minutes;
    return time;
  });
  return [...times, periods[0].clock ? 'the end' : since()];
}
