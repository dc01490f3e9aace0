import { isCellFault } from '../cell-faults.js';
import { isNumeric, styleShownBy, type Mark, type NumberStyle } from '../numbers.js';
import { quote, type TextFile } from '../text.js';
import { marksFirmness } from './firmness.js';
import { isMassOrEnergy, parseHeading, type Heading } from './headings.js';
import { withUnitsInHeadings } from './stated-units.js';
import { headerError, readTable, sheetError, tooLarge, type SheetRow, type Table } from './table.js';

export interface Column extends Heading {
  index: number;
  /** The heading as written. */
  cell: string;
}

/** A table whose columns are understood. */
export interface Sheet extends Table {
  node: Column;
  type?: Column;
  firmness: Column[];
  /** The columns of the one nomination's flow: its value, its bounds, or both. Empty if there are `nominations`. */
  amounts: Column[];
  /** Where no column is headed "flow": the columns that are each a nomination. */
  nominations: Column[];
  pressures: Column[];
  /** Columns that hold something, but have no meaning here. */
  unread: Column[];
  style: NumberStyle;
}

const MAX_LENGTH_OF_PARTS = 256 * 1024 ** 2;
const PRESSURE_LIKE = /^(\W*(min|max|low|high)\w*\W*)?(pres+ure|druck)|(pres+ure|druck)\W*(min|max)/i;

export const cellOf = ({ cells }: SheetRow, { index }: Column): string => cells.at(index) ?? '';

export function columnsOf({ header }: Table): Column[] {
  const columns = header.cells.map((cell, index) => ({ ...parseHeading(cell), index, cell }));
  // Beside a plain flow, a column of mass or energy only restates it.
  if (!columns.some((column) => column.role === 'amount' && !isMassOrEnergy(column))) return columns;
  return columns.map((column) =>
    isMassOrEnergy(column) ? { ...column, role: 'other', bound: 'both' } : column,
  );
}

export const nodeColumnOf = (table: Table, columns: Column[]): Column =>
  columns.find(({ role }) => role === 'node') ??
  columns.find(({ role }) => role === 'label') ??
  firstFilled(table, columns);

export const readSheet = (file: TextFile): Sheet => sheetOf(withUnitsInHeadings(readTable(file)));

export function sheetOf(table: Table): Sheet {
  const columns = columnsOf(table);
  const withRole = (role: Column['role']) => columns.filter((column) => column.role === role);
  const node = nodeColumnOf(table, columns);
  const [amounts, pressures, types] = [withRole('amount'), withRole('pressure'), withRole('type')];
  for (const group of [amounts, pressures, types]) refuseRepeats(table, group);
  const rows = dataRows(table, node);

  const headed = withRole('other').filter((column) => column !== node && column.cell !== '');
  const firmness = headed.filter((column) => marksFirmness(column, rows, amounts.length > 0));
  const others = headed.filter((column) => !firmness.includes(column));
  others.forEach((column) => refuseUnclearPressure(table, column));
  const nominations = amounts.length > 0 ? [] : others.filter((column) => !holdsWords(rows, column));
  if (amounts.length === 0 && nominations.length === 0) {
    throw sheetError(
      table,
      table.header,
      'missing-value',
      'the sheet has no column of flows; head one "flow"',
    );
  }
  const numbers = [...amounts, ...nominations, ...pressures].flatMap((column) =>
    rows.map((row) => cellOf(row, column)),
  );
  const chosen = new Set(nominations);
  const unread = others.filter((column) => !chosen.has(column) && rows.some((row) => cellOf(row, column)));
  refuseHugeParts(table, [node, ...types, ...firmness, ...pressures, ...unread], nominations.length);
  return {
    ...table,
    rows,
    node,
    type: types.at(0),
    firmness,
    amounts,
    nominations,
    pressures,
    unread,
    style: styleOf(table, numbers),
  };
}

/** @param key The column that says what a row is about. */
export function dataRows(table: Table, key: Column): SheetRow[] {
  const rows = table.rows.filter((row) => !isRemark(row) && !repeatsHeader(table, row));
  for (const row of rows) refuseStrayCells(table, row, key);
  return rows;
}

/** Each part of a split sheet repeats what the nominations share, so a small file could fill the memory. */
function refuseHugeParts(
  { file, origin, titles, header, rows }: Table,
  shared: Column[],
  parts: number,
): void {
  const cells = [
    ...titles.flatMap((row) => row.cells),
    ...[header, ...rows].flatMap((row) => shared.map((column) => cellOf(row, column))),
  ];
  const length = cells.reduce((sum, cell) => sum + cell.length + 1, (rows.at(-1) ?? header).line);
  const sheets = parts > 1 ? (origin?.sheets ?? 1) : 1;
  if (length * parts * sheets > MAX_LENGTH_OF_PARTS) throw tooLarge(file, origin);
}

/** Tells a column of owners or regions from one of flows, which may be empty or full of "#REF!". */
function holdsWords(rows: SheetRow[], column: Column): boolean {
  const cells = rows.map((row) => cellOf(row, column));
  return cells.some(Boolean) && !cells.some((cell) => /^\W*\d|^#|^(n\/?a|nan)$/i.test(cell));
}

function firstFilled({ rows }: Table, columns: Column[]): Column {
  return columns.find((column) => rows.some((row) => cellOf(row, column))) ?? columns[0];
}

/** A line such as "# checked on Monday". A node whose id starts with "#" has a number beside it. */
function isRemark({ cells }: SheetRow): boolean {
  return cells[0].startsWith('#') && !isCellFault(cells[0]) && !cells.slice(1).some(isNumeric);
}

function repeatsHeader({ header }: Table, { cells }: SheetRow): boolean {
  return header.cells.every((heading, index) => heading === (cells.at(index) ?? ''));
}

function refuseRepeats(table: Table, group: Column[]): void {
  const repeat = group.find(({ bound }, index) => group.findIndex((other) => other.bound === bound) < index);
  if (!repeat) return;
  const reason =
    'an earlier column has the same meaning; for several nominations, head each column with its name';
  throw headerError(table, 'duplicate-value', reason, repeat.cell);
}

/** Such a column must be taken neither for a nomination nor for a note. */
function refuseUnclearPressure(table: Table, column: Column): void {
  if (column.unit?.measure !== 'pressure' && !PRESSURE_LIKE.test(column.name)) return;
  const reason = 'it is unclear which pressure this is; head the column "pressure min" or "pressure max"';
  throw headerError(table, 'unknown-field', reason, column.cell);
}

/** In a sheet separated by commas, an unquoted 12,5 becomes two cells and shifts the rest of its row. */
function refuseStrayCells(table: Table, row: SheetRow, node: Column): void {
  const [{ cells }, headings] = [row, table.header.cells];
  const stray = cells.find((cell, index) => index > node.index && cell !== '' && !headings.at(index));
  if (table.delimiter === ',' && (stray !== undefined || cells.length > headings.length)) {
    const at = cells.findIndex(
      (cell, index) => index > node.index && /^-?\d+,\d+(\.\d+)?$/.test(`${cell},${cells.at(index + 1)}`),
    );
    if (at !== -1) {
      const reason =
        `the row has more cells than the header: the comma in ${quote(`${cells[at]},${cells[at + 1]}`)} could be ` +
        'a decimal comma or a thousands mark; write decimal points, or separate the columns with semicolons';
      throw sheetError(table, row, 'ambiguous-number', reason);
    }
  }
  if (stray !== undefined)
    throw sheetError(table, row, 'unknown-field', `${quote(stray)} stands in a column without a heading`);
}

/** 1,234 is read only where the sheet's other numbers, or a line such as `decimal=,`, leave no doubt. */
export function styleOf({ statedStyle, delimiter }: Table, numbers: string[]): NumberStyle {
  if (statedStyle.decimal ?? statedStyle.thousands) return statedStyle;
  const decimals = new Set<Mark>();
  let thousands: Mark | undefined;
  for (const number of numbers) {
    const shown = styleShownBy(number);
    if (shown.decimal) decimals.add(shown.decimal);
    thousands ??= shown.thousands;
  }
  if (decimals.size === 0) return delimiter === ',' ? { decimal: '.' } : {};
  return decimals.size === 1 ? { decimal: [...decimals][0], thousands } : {};
}
