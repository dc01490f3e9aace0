// The length and the clock time of each period.

import type { Period } from '../../../network/day.js';
import { quote } from '../../text.js';
import type { WarningList } from '../../warnings.js';
import { clockText, withinDay } from '../clock.js';
import { MINUTES_A_DAY } from '../length.js';
import { isSunday } from './dates.js';
import type { Mark } from './marks.js';

type Span = Omit<Period, 'nomination'>;

const HOUR = 60;

/** @param saysEnding Whether a heading says that the times are the periods' ends. */
export function spansOf(marks: Mark[], saysEnding: boolean, warnings: WarningList): Span[] {
  const [first, last] = [marks[0], marks[marks.length - 1]];
  const areCounted = first.minutes === HOUR && marks.every(({ isCount }) => isCount);
  const step = areCounted ? HOUR : usualStep(marks);
  const lengths = marks.map(({ length }) => length ?? step);
  const shift = areCounted ? checkCount(marks, warnings) : checkSequence(marks, lengths, step, warnings);

  const endsAtMidnight = !areCounted && !last.end && first.minutes === step && last.minutes === MINUTES_A_DAY;
  const isEnding = saysEnding || first.isEnding || endsAtMidnight;
  if (endsAtMidnight && !saysEnding)
    warnings.add('hour-ending', 'the times run up to 24:00, so each is read as the end of its period');
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if ((total + shift + (last.offset ?? 0) - (first.offset ?? 0)) % MINUTES_A_DAY !== 0)
    warnings.add(
      'day-length',
      `the periods last ${Number((total / HOUR).toFixed(2))} hours, which is not a whole day`,
    );

  // The first hour of a gas day begins at another time in each country.
  const hasClock = (isEnding || !areCounted) && !marks.every(({ isDateOnly }) => isDateOnly);
  const zone = marks.every(({ offset }) => offset === 0) ? ' UTC' : '';
  return marks.map(({ minutes, end }, index) => ({
    minutes: lengths[index],
    ...(hasClock && { clock: clockText(minutes - (isEnding && !end ? lengths[index] : 0)) + zone }),
  }));
}

/** The commonest length, and of several the shortest. */
function usualStep(marks: Mark[]): number {
  const counts = new Map<number, number>();
  marks.forEach(({ place, length }, index) => {
    const step = length ?? (marks.at(index + 1)?.place ?? place) - place;
    if (step > 0) counts.set(step, (counts.get(step) ?? 0) + 1);
  });
  const step = [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || a - b).at(0)?.[0];
  if (marks[0].end) return step ?? MINUTES_A_DAY;
  // Without dates, a step of 18 hours is more likely one of 6 hours backwards.
  if (step && (step <= MINUTES_A_DAY / 2 || marks[0].days.length > 0)) return step;
  throw marks[0].at.error(
    'ambiguous-time',
    'the times do not show how long a period lasts; put them in order, or write spans such as 06:00-07:00',
  );
}

/** Mends the length of a span across a change of the clocks, and gives the minutes by which they went forward. */
function checkSequence(marks: Mark[], lengths: number[], step: number, warnings: WarningList): number {
  let shift = 0;
  const changes = (mark: Mark, by: number, reached: number): boolean => {
    const isSundayNight =
      withinDay(reached) >= HOUR &&
      withinDay(reached) <= 4 * HOUR &&
      (mark.days.length !== 1 || isSunday(Math.floor(reached / MINUTES_A_DAY)));
    if (shift !== 0 || step > HOUR || Math.abs(by) !== HOUR || mark.offset !== undefined || !isSundayNight)
      return false;
    shift = by;
    warnOfChange(mark, by, warnings);
    return true;
  };
  marks.forEach((mark, index) => {
    if (mark.isCount && mark.minutes > MINUTES_A_DAY)
      throw mark.at.error(
        'invalid-time',
        `${quote(mark.text)} is no hour of the clock, and the hours are not counted from 1`,
      );
    if (index > 0) {
      const before = marks[index - 1];
      const reached = before.place + (before.length ?? step);
      const gap = mark.place - reached;
      if (gap !== 0 && !changes(mark, gap, reached)) throw breakBefore(mark, before, gap);
    }
    const { length, place } = mark;
    if (length !== undefined && changes(mark, length - step, place + step)) lengths[index] = step;
    else if (length === 0) lengths[index] = MINUTES_A_DAY;
  });
  return shift;
}

/** Hours from 1, which may start again each day. */
function checkCount(marks: Mark[], warnings: WarningList): number {
  let shift = 0;
  marks.slice(1).forEach((mark, index) => {
    const before = marks[index];
    const [hour, previous] = [mark.minutes / HOUR, before.minutes / HOUR];
    const isNextDate =
      mark.days.length === 0 || mark.days.some((day, reading) => day === before.days[reading] + 1);
    const restarts = hour === 1 && previous >= 23 && previous <= 25 && isNextDate;
    const gap = restarts ? 0 : (hour - previous - 1) * HOUR;
    if (gap === 0) return;
    if (shift !== 0 || Math.abs(gap) !== HOUR || previous > 3) throw breakBefore(mark, before, gap);
    shift = gap;
    warnOfChange(mark, gap, warnings);
  });
  return shift;
}

function warnOfChange({ text, isSecond, end }: Mark, by: number, warnings: WarningList): void {
  if (by < 0 && (isSecond || end?.isSecond)) return;
  const message =
    by > 0
      ? 'an hour of the night is left out, which is read as the start of summer time'
      : 'an hour of the night is repeated, which is read as the end of summer time';
  warnings.add('clock-change', message, text);
}

function breakBefore({ at, text }: Mark, before: Mark, gap: number) {
  const pair = `${quote(text)} follows ${quote(before.text)}`;
  return gap > 0
    ? at.error(
        'missing-period',
        `${pair}, so a period is missing or out of order; for periods of unequal length, write spans such as 06:00-09:00`,
      )
    : at.error('overlapping-periods', `${pair}, so a period is repeated or out of order`);
}
