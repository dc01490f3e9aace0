import type { CellObject } from '@e965/xlsx';
import { sheetJs } from '../libraries.js';
import { unitNamed } from '../unit-names.js';

/**
 * A number only where the cell is a plain one. All else is text, as in a CSV file: an error is "#REF!", a date
 * "2027-03-04" or "2027-03-04 06:00", a time or a duration "06:00" or "30:00", with seconds where there are any.
 */
export type Cell = string | number;

const SECONDS_A_DAY = 86_400;
const LAST_DAY = 2_958_465;
/** Quoted text, an escaped character, padding, and what stands in brackets unless it is elapsed time. */
const NOT_A_CODE = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]/gi;
/** Excel's own limits. */
const [LONGEST_TEXT, LONGEST_FORMAT] = [32_767, 255];

export function cellFrom(cell: CellObject, is1904: boolean): Cell {
  const { t: type, v: value, z: format } = cell;
  if (type === 'e') return value === undefined ? '#ERROR!' : sheetJs().utils.format_cell(cell);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return String(value ?? '').slice(0, LONGEST_TEXT);
  return typeof format === 'string' && format !== 'General'
    ? formatted(value, format.slice(0, LONGEST_FORMAT), is1904)
    : value;
}

/** A format counts where it changes what the number means, but not where it rounds. */
function formatted(value: number, format: string, is1904: boolean): Cell {
  const codes = format.replace(NOT_A_CODE, '').replace(/general/gi, '');
  if (!/[0#?]/.test(codes.replace(/s\]?\.0+/i, 's')) && /[ymdhs]/i.test(codes)) {
    if (value < 0 || value > LAST_DAY) return '#NUM!';
    const seconds = Math.round(value * SECONDS_A_DAY);
    return /[yd]/i.test(codes) || !/[hs]/i.test(codes) ? dateText(seconds, is1904) : timeText(seconds);
  }
  if (codes.includes('%')) return `${Number((value * 100).toPrecision(15))}%`;
  if (/^00+$/.test(format) && Number.isInteger(value) && value >= 0)
    return String(value).padStart(format.length, '0');
  const literal = (format.split(';')[0].match(/"[^"]*"|\\./g) ?? []).join('').replace(/["\\]/g, '').trim();
  return literal && unitNamed(literal) ? `${value} ${literal}` : value;
}

function dateText(seconds: number, is1904: boolean): string {
  const zero = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const [date] = new Date(zero + 1000 * seconds).toISOString().split('T');
  const time = seconds % SECONDS_A_DAY;
  return time === 0 ? date : `${date} ${timeText(time)}`;
}

function timeText(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts
    .slice(0, parts[2] === 0 ? 2 : 3)
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}
