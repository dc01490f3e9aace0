// One time or span of time, as people type it.

import { parseClock, withinDay } from '../clock.js';
import { MINUTES_A_DAY } from '../length.js';
import { cutDate } from './dates.js';

export interface Moment {
  /** After midnight, as written. */
  minutes: number;
  /** The readings of its date, if it has one. */
  days: number[];
  /** Minutes ahead of UTC. */
  offset?: number;
  /** A whole number, which may count the hours instead of naming one. */
  isCount?: boolean;
  /** As "HE 7" is. */
  isEnding?: boolean;
  /** As "2B" is. */
  isSecond?: boolean;
  isDateOnly?: boolean;
}

export interface Stamp extends Moment {
  end?: Moment;
}

const LONGEST = 80;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]*\s+/i;
const COUNT = /^(?:(he|hour ending)|h|hr|hour|stunde|std)?[\s._]*(\d{1,3})$/i;
const REPEAT = /(?<=\d)\s?(?:a|(b|x|\*)|\((?:a|(b))\))$|(?<=^\d\d?)(?:a|(b))(?=:)/i;
const ZONES: Record<string, number> = {
  z: 0,
  utc: 0,
  gmt: 0,
  bst: 60,
  cet: 60,
  mez: 60,
  cest: 120,
  mesz: 120,
  eet: 120,
  eest: 180,
};
const ZONE = new RegExp(String.raw`\s*\(?(${Object.keys(ZONES).join('|')})\)?$`, 'i');
const OFFSET = /\s*(?:utc|gmt)?([+-])(\d\d?):?(\d\d)?$/i;
/** "06:00-07:00" is a span, unless it is written as ISO 8601 writes an offset. */
const BEHIND_UTC = /(\dT[\d:.]+|:\d\d:\d\d ?|utc|gmt)-\d\d?:?(\d\d)?$/i;
const SEPARATOR = /\s*(?:[-–—/]|\b(?:to|bis)\b)\s*/gi;
const HALF = /[ap]\.?m/i;

export function parseStamp(written: string): Stamp | undefined {
  if (written.length > LONGEST) return undefined;
  const text = written.replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const moment = parseMoment(text);
  if (moment) return moment;
  for (const { index, 0: separator } of text.matchAll(SEPARATOR)) {
    const [before, after] = [text.slice(0, index), text.slice(index + separator.length)];
    const [start, end] = [parseMoment(before), parseMoment(after)];
    if (!start || !end || Math.max(start.minutes, end.minutes) > MINUTES_A_DAY) continue;
    const isAfternoon =
      HALF.test(after) && !HALF.test(before) && withinDay(end.minutes - start.minutes) > 720;
    const minutes = isAfternoon ? withinDay(start.minutes + 720) : start.minutes;
    return { ...start, minutes, offset: start.offset ?? end.offset, isCount: false, end };
  }
  return undefined;
}

function parseMoment(text: string): Moment | undefined {
  const { days, rest } = cutDate(text);
  if (rest === '') return days.length > 0 ? { minutes: 0, days, isDateOnly: true } : undefined;
  const { time: marked, offset } = cutZone(rest, BEHIND_UTC.test(text));
  const isSecond = REPEAT.exec(marked)?.slice(1).some(Boolean);
  const time = marked.replace(REPEAT, '');
  const count = COUNT.exec(time);
  if (count && !/^\d(00|15|30|45)$/.test(time))
    return { minutes: 60 * Number(count[2]), days, offset, isSecond, isCount: true, isEnding: !!count[1] };
  // A spreadsheet that adds an hour to 23:00 goes on with 24:00 and 25:00.
  const minutes =
    parseClock(time) ?? parseClock(time.replace(/^\d+(?=:)/, (hour) => String(Number(hour) % 24)));
  return minutes === undefined ? undefined : { minutes, days, offset, isSecond };
}

function cutZone(text: string, mayBeBehind: boolean): { time: string; offset?: number } {
  const zone = ZONE.exec(text);
  if (zone) return { time: text.slice(0, zone.index), offset: ZONES[zone[1].toLowerCase()] };
  const match = OFFSET.exec(text);
  if (!match || (match[1] === '-' && !mayBeBehind)) return { time: text };
  const minutes = 60 * Number(match[2]) + Number(match.at(3) ?? 0);
  return { time: text.slice(0, match.index), offset: match[1] === '-' ? -minutes : minutes };
}
