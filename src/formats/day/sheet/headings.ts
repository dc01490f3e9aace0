// What the headings of a day's sheet say, beyond those of a nomination's.

import type { Network, NetworkNode } from '../../../network/network.js';
import { nodeNamed } from '../../nomination-builder.js';
import { mentionsUnit, parseHeading, type Heading } from '../../sheet/headings.js';
import { cellOf, type Column } from '../../sheet/layout.js';
import type { SheetRow } from '../../sheet/table.js';
import { parseStamp } from './stamp.js';

const TIME =
  /^((gas |local |start )?(time|hours?|hr)( (beginning|starting|ending|of day|no|utc|cet|local))?|he|h|t|period|interval|time ?stamp|date ?(and )?time|(uhr)?zeit(raum|punkt|stempel)?|stunde)$/;
const FROM = /^(from|start|begins?|von|beginn)$/;
const TO = /^(to|until|end|end time|bis|ende)$/;
const DATE = /^(date|(gas ?)?day|gas date|datum|(gas)?tag)$/;
const LONGEST = 200;

function cutBrackets(cell: string): [before: string, within?: string] {
  const match = cell.length > LONGEST ? null : /^(.*?)\s*[[(]([^[]*)[\])]$/.exec(cell);
  return match ? [match[1], match[2]] : [cell];
}

const wordsOf = (cell: string): string =>
  cutBrackets(cell)[0]
    .toLowerCase()
    .replace(/[\s_/.&-]+/g, ' ')
    .trim();

export const headsTimes = (cell: string): boolean =>
  [TIME, FROM, TO, DATE].some((pattern) => pattern.test(wordsOf(cell)));
export const saysEnding = (cell: string): boolean => /\bending\b|^he$/i.test(cell);

/** The columns that together say when a row holds. */
export interface TimeColumns {
  all: Column[];
  isEnding: boolean;
  textOf: (row: SheetRow) => string;
}

export function timeColumnsOf(columns: Column[], fallback: Column): TimeColumns {
  const [time, from, to, date] = [TIME, FROM, TO, DATE].map((pattern) =>
    columns.find(({ cell }) => pattern.test(wordsOf(cell))),
  );
  const start = from ?? time ?? to ?? date ?? fallback;
  const [day, end] = [date, to].map((column) => (column === start ? undefined : column));
  return {
    all: [...new Set([start, time, to, date])].filter((column) => column !== undefined),
    isEnding: start === to || saysEnding(start.cell),
    textOf: (row) => {
      const [begins, ends] = [cellOf(row, start), end && cellOf(row, end)];
      const prefix = day && begins && !parseStamp(begins)?.days.length ? `${cellOf(row, day)} ` : '';
      return `${prefix}${begins}${ends ? ` to ${ends}` : ''}`.trim();
    },
  };
}

/** A heading such as "06:00" or "06:00 [MW]", whose `name` is the time. */
export function hourHeading(cell: string): Heading | undefined {
  if (parseStamp(cell)) return { role: 'other', bound: 'both', name: cell };
  const [name, unit] = cutBrackets(cell);
  const heading = unit === undefined ? parseHeading(cell) : { ...parseHeading(`flow [${unit}]`), name };
  return parseStamp(heading.name) && heading;
}

/** A heading such as "town", "town [MW]", "town max" or "town pressure min [barg]". */
export function nodeHeading(cell: string, network: Network): (Heading & { node: NetworkNode }) | undefined {
  const cuts = cell.length > LONGEST ? [] : Array.from(cell.matchAll(/[\s_:,.[(]/g), ({ index }) => index);
  for (const cut of [cell.length, ...cuts.reverse()]) {
    const node = nodeNamed(network, cell.slice(0, cut));
    if (!node) continue;
    const rest = cell.slice(cut).replace(/^[\s_:,.]+/, '');
    const heading = [rest, `flow ${rest}`.trim()]
      .map(parseHeading)
      .find(({ role }) => role === 'amount' || role === 'pressure');
    if (heading) return { ...heading, node };
  }
  return undefined;
}

/** A unit in the corner of the sheet, as in "node [MW]", holds for the flows that have none. */
export function withCornerUnit(column: Column, { cell }: Column): Column {
  if (column.role === 'pressure' || column.unit || column.unknownUnit !== undefined) return column;
  const stated = cutBrackets(cell)[1] ?? cell;
  const unit = parseHeading(`flow [${stated}]`).unit ?? parseHeading(cell).unit;
  return unit ? { ...column, unit } : mentionsUnit(cell) ? { ...column, unknownUnit: stated } : column;
}
