import type { InfoRecord } from 'csv-parse/sync';
import { InputError } from '../../network/input-error.js';
import { csvParse } from '../libraries.js';
import { asMark, isNumeric, type NumberStyle } from '../numbers.js';
import { quote, type TextFile } from '../text.js';
import { parseHeading, type Heading } from './headings.js';
import { cutOrigin, type Origin } from './origin.js';

export interface SheetRow {
  line: number;
  cells: string[];
}

/** A sheet cut into rows, without the empty ones. */
export interface Table {
  file: string;
  /** Where it is a sheet of a workbook. */
  origin?: Origin;
  delimiter: string;
  /** What lines such as `decimal=,` state. */
  statedStyle: NumberStyle;
  /** What stands above the header. */
  titles: SheetRow[];
  header: SheetRow;
  rows: SheetRow[];
}

/** Enough for 4,000 nominations of 1,000 nodes. */
const MAX_CELLS = 5_000_000;
const MAX_LINES = 200_000;
const MAX_COLUMNS = 20_000;
const DELIMITERS = ['\t', ';', ',', '|'];
export const LINES_SEARCHED_FOR_HEADER = 100;
const COLUMNS_SEARCHED_FOR_HEADER = 20;
/** Excel's `sep=;`, and two more of its kind. A spreadsheet that saves them again adds quotes and empty cells. */
const SETTING = /^"?(sep|decimal|thousands)=(.)"?[,;\t|]*$/gim;

export type HeaderFinder = (rows: SheetRow[]) => SheetRow | undefined;

/** @param finders In the order in which they are tried; by default those for a nomination. */
export function readTable(
  { name: file, text: written }: TextFile,
  finders: HeaderFinder[] = [headerWith('node'), headerWith('amount'), headerAboveNumbers],
): Table {
  const { text: whole, origin } = cutOrigin(written);
  if (isHuge(whole)) throw tooLarge(file, origin);
  const settings = new Map<string, string>();
  const text = whole.replace(SETTING, (_, key: string, value: string) => {
    settings.set(key.toLowerCase(), value);
    return '';
  });
  const stated = DELIMITERS.find((delimiter) => delimiter === settings.get('sep'));
  const { delimiter, headerLine } = findHeader(file, text, stated ? [stated] : DELIMITERS, finders);
  const rows = parseRows(file, text, delimiter);
  const at = rows.findIndex(({ line }) => line === headerLine);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  if (width > MAX_COLUMNS || width * rows.length > MAX_CELLS) throw tooLarge(file, origin);
  return {
    file,
    origin,
    delimiter,
    statedStyle: { decimal: asMark(settings.get('decimal')), thousands: asMark(settings.get('thousands')) },
    titles: rows.slice(0, at),
    header: rows[at],
    rows: rows.slice(at + 1),
  };
}

/** What a warning names. */
export const sourceOf = ({ file, origin }: Table): string =>
  origin ? `${file}, sheet ${quote(origin.sheet)}` : file;

const placeOf = (file: string, origin?: Origin) => (origin ? { file, sheet: origin.sheet } : { file });

export function sheetError(
  { file, origin }: Table,
  { line }: SheetRow,
  code: string,
  reason: string,
  heading?: string,
) {
  return new InputError(code, reason, {
    ...placeOf(file, origin),
    line,
    element: heading ? `column ${quote(heading)}` : undefined,
  });
}

export const headerError = (table: Table, code: string, reason: string, heading?: string) =>
  sheetError(table, table.header, code, reason, heading);

export function tooLarge(file: string, origin?: Origin): InputError {
  const reason = `the sheet exceeds the limit of ${MAX_CELLS} cells, ${MAX_COLUMNS} columns or ${MAX_LINES} lines; divide it into several`;
  return new InputError('too-many-elements', reason, { ...placeOf(file, origin), line: 1 });
}

function isHuge(text: string): boolean {
  const exceeds = (character: string, limit: number): boolean => {
    let count = 0;
    for (let at = text.indexOf(character); at !== -1 && count <= limit; at = text.indexOf(character, at + 1))
      count++;
    return count > limit;
  };
  return exceeds('\n', MAX_LINES) || DELIMITERS.some((delimiter) => exceeds(delimiter, MAX_CELLS));
}

/** The delimiter is the one under which a header shows. */
function findHeader(
  file: string,
  text: string,
  delimiters: string[],
  finders: HeaderFinder[],
): { delimiter: string; headerLine: number } {
  const start = text.split('\n', LINES_SEARCHED_FOR_HEADER).join('\n');
  const readings = delimiters
    .filter((delimiter) => start.includes(delimiter))
    .map((delimiter) => ({ delimiter, rows: parseRows(file, start, delimiter, { lenient: true }) }));
  for (const locate of finders) {
    for (const { delimiter, rows } of readings) {
      const header = locate(rows);
      if (header) return { delimiter, headerLine: header.line };
    }
  }
  // An unclosed quote may be what hides the header; parsing strictly reports it.
  parseRows(file, text, readings.at(0)?.delimiter ?? ',');
  const reason =
    'expected a nomination as GasLib XML, as JSON, or as a sheet with a header row such as "node,flow"';
  throw new InputError('wrong-file-kind', reason, { file, line: 1 });
}

const hasRole = ({ cells }: SheetRow, role: Heading['role']): boolean =>
  cells.slice(0, COLUMNS_SEARCHED_FOR_HEADER).some((cell) => parseHeading(cell).role === role);
const hasSeveralCells = ({ cells }: SheetRow): boolean => cells.filter(Boolean).length > 1;
const hasNumbers = (row?: SheetRow): boolean =>
  !!row && hasSeveralCells(row) && row.cells.slice(1).some(isNumeric);

/** Of several rows in a run that have such a heading, the last: "Nodes;12" may be a part of the title. */
function headerWith(role: Heading['role']): HeaderFinder {
  const isHeader = (row?: SheetRow): boolean =>
    !!row && hasSeveralCells(row) && hasRole(row, role) && (role === 'node' || !hasNumbers(row));
  return (rows) => rows.find((row, index) => isHeader(row) && !isHeader(rows.at(index + 1)));
}

/** A row without numbers that has numbers below it. */
function headerAboveNumbers(rows: SheetRow[]): SheetRow | undefined {
  const candidates = rows.filter(
    (row, index) => row.cells.slice(1).some(Boolean) && !hasNumbers(row) && hasNumbers(rows.at(index + 1)),
  );
  return candidates.find((row) => hasRole(row, 'label')) ?? candidates.at(0);
}

function parseRows(file: string, text: string, delimiter: string, { lenient = false } = {}): SheetRow[] {
  const { CsvError, parse } = csvParse();
  const rows: SheetRow[] = [];
  let line = 1;
  const keep = (record: string[], { lines }: InfoRecord): null => {
    const cells = record.map(cleanCell);
    if (cells.some(Boolean)) rows.push({ line, cells });
    line = lines + 1;
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!lenient)
      throw new InputError('malformed-csv', 'malformed CSV: a quote is opened and never closed', {
        file,
        line,
      });
  }
  return rows;
}

/** Removes spaces, quotes that follow a space, and what keeps a spreadsheet from reinterpreting a cell. */
function cleanCell(cell: string): string {
  const text = cell
    .replace(/[\u200B\uFEFF]/g, '')
    .replace(/\n/g, ' ')
    .trim();
  return (/^=?"([^"]*)"$/.exec(text)?.[1].trim() ?? text).replace(/^'(?=[-=+@－＝＋＠])/, '');
}
