// From the times of a sheet to places on one line of time.

import { cellFault } from '../../cell-faults.js';
import type { ErrorList } from '../../error-list.js';
import { quote, type Located } from '../../text.js';
import { withinDay } from '../clock.js';
import { MINUTES_A_DAY } from '../length.js';
import { parseStamp, type Moment, type Stamp } from './stamp.js';

export interface Label {
  text: string;
  at: Located;
}

export interface Mark extends Label, Stamp {
  /** Minutes since a midnight before the first mark. It falls back or jumps where the clocks change unannounced. */
  place: number;
  /** Where the label is a span. */
  length?: number;
}

export function readMarks(labels: Label[], errors: ErrorList): Mark[] {
  const stamps = errors.each(labels, (label) => {
    const stamp = parseStamp(label.text);
    if (stamp) return { ...label, ...stamp };
    if (label.text === '') throw label.at.error('missing-value', 'the row has values, but no time');
    const reason = `expected a time such as 06:00, 06-07 or H1, but found ${quote(label.text)}`;
    throw label.at.error('invalid-time', cellFault(label.text) ?? reason);
  });
  errors.stopIfAny();
  const odd = stamps.find(({ offset }) => (offset === undefined) !== (stamps[0].offset === undefined));
  if (odd) throw odd.at.error('ambiguous-time', 'some times have a time zone and some have none');

  const reading = readingOf(stamps);
  const dayOf = ({ days }: Moment) => days.at(reading) ?? days.at(0);
  const instantOf = (moment: Moment, offset = moment.offset ?? 0) =>
    (dayOf(moment) ?? NaN) * MINUTES_A_DAY + moment.minutes - offset;
  // A gas day's date does not change at midnight.
  const hasGasDates = stamps.some(
    (stamp, index) =>
      index > 0 &&
      stamp.days.length > 0 &&
      dayOf(stamp) === dayOf(stamps[index - 1]) &&
      stamps[index - 1].minutes - stamp.minutes > 720,
  );
  const marks: Mark[] = [];
  for (const stamp of stamps) {
    const { minutes, offset = 0, end } = stamp;
    const before = marks.at(-1)?.place;
    const dated = instantOf(stamp) + (hasGasDates && minutes < stamps[0].minutes ? MINUTES_A_DAY : 0);
    const isDated = stamps[0].days.length > 0 && Number.isFinite(dated);
    const undated =
      before === undefined ? minutes - offset : before + withinDay(minutes - offset - before + 60) - 60;
    const mark: Mark = { ...stamp, place: isDated ? dated : undated };
    if (end) {
      const exact = instantOf(end, end.offset ?? offset) - instantOf(stamp);
      const length = exact >= 0 ? exact : withinDay(end.minutes - (end.offset ?? offset) - minutes + offset);
      // 06:00-06:59 is a whole hour.
      mark.length = end.minutes % 15 === 14 ? length + 1 : length;
    }
    marks.push(mark);
  }
  return marks;
}

/** Day first or month first: only the distances matter, and the wrong reading puts a month between two days. */
function readingOf(stamps: Stamp[]): number {
  const spanOf = (reading: number) => {
    const days = stamps.flatMap((stamp) => stamp.days.at(reading) ?? stamp.days);
    return days.every(Number.isFinite) ? Math.max(...days) - Math.min(...days) : Infinity;
  };
  return spanOf(1) < spanOf(0) ? 1 : 0;
}
