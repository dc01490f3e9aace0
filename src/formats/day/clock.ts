import { MINUTES_A_DAY } from './length.js';

const CLOCK =
  /^(\d\d?)(?:(?:[:.]|\s?h\s?)(\d\d)(?::00(?:\.0+)?)?|(00|15|30|45))?\s*(?:h|hrs?|uhr|o'clock|([ap])\.?m\.?)?$/i;

export const withinDay = (minutes: number): number =>
  ((minutes % MINUTES_A_DAY) + MINUTES_A_DAY) % MINUTES_A_DAY;

/** Minutes after midnight, from "06:00", "6", "6h", "0600" or "6 am". "24:00" is the day's end. */
export function parseClock(text: string): number | undefined {
  const match = CLOCK.exec(text.replace(/^noon$/i, '12').replace(/^midnight$/i, '0'));
  if (!match) return undefined;
  const [hour, minute, half] = [Number(match[1]), Number(match.at(2) ?? match.at(3) ?? 0), match.at(4)];
  if (minute > 59 || (half && (hour < 1 || hour > 12))) return undefined;
  const minutes = 60 * (half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour) + minute;
  return minutes <= MINUTES_A_DAY ? minutes : undefined;
}

/** Such as "06:00", for minutes after any midnight. */
export function clockText(minutes: number): string {
  const time = withinDay(Math.round(minutes));
  return [Math.floor(time / 60), time % 60].map((part) => String(part).padStart(2, '0')).join(':');
}
