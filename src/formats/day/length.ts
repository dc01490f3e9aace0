import type { Located } from '../text.js';

export const MINUTES_A_DAY = 1440;
/** Both leave room for two weeks of quarter-hours with a change of the clocks. */
export const MOST_PERIODS = 1500;
export const MOST_MINUTES = 15 * MINUTES_A_DAY;

export function checkLength(periods: number, minutes: number, at: Located): void {
  if (minutes > MOST_MINUTES) {
    const reason = `the periods last ${Math.ceil(minutes / 60)} hours, more than the limit of ${MOST_MINUTES / MINUTES_A_DAY} days`;
    throw at.error('day-too-long', reason);
  }
  if (periods > MOST_PERIODS)
    throw at.error('day-too-long', `there are ${periods} periods, more than the limit of ${MOST_PERIODS}`);
}
