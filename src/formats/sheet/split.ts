import type { InputFile } from '../input-file.js';
import { csvStringify } from '../libraries.js';
import { cellOf, type Column, type Sheet } from './layout.js';
import { originLine } from './origin.js';
import type { SheetRow } from './table.js';

/**
 * One sheet per nomination column, with every row in its old line, so that errors point into the original.
 * What the whole sheet showed about its numbers is stated at the end of each part.
 */
export function splitSheet(sheet: Sheet): InputFile[] {
  const { file, origin, titles, header, rows, node, type, firmness, pressures, unread, style } = sheet;
  const shared = [...(type ? [type] : []), ...firmness, ...pressures, ...unread];
  const encode = (cells: string[]): string =>
    csvStringify().stringify([cells], { delimiter: ';', eof: false });
  const sharedCells = (row: SheetRow) => shared.map((column) => cellOf(row, column));

  let line = 1;
  const startAt = (row: SheetRow, cells: string[]): string => {
    const breaks = '\n'.repeat(row.line - line);
    line = row.line;
    return breaks + encode(cells);
  };
  const top =
    titles.map((row) => startAt(row, [row.cells.join(' ').trim()])).join('') +
    startAt(header, ['node', ...sharedCells(header)]);
  const starts = rows.map((row) => startAt(row, [cellOf(row, node), ...sharedCells(row)]));
  const settings = Object.entries({ sep: ';', ...style })
    .flatMap(([key, mark]) => (mark ? `\n${key}=${mark}` : []))
    .join('');

  const lastCell = (text: string): string => `;${/[;"]/.test(text) ? encode([text]) : text}`;
  const partOf = (column: Column): string =>
    top +
    lastCell(column.cell) +
    rows.map((row, index) => starts[index] + lastCell(cellOf(row, column))).join('') +
    settings +
    (origin ? originLine(origin) : '');
  return sheet.nominations.map((column) => ({ name: file, bytes: new TextEncoder().encode(partOf(column)) }));
}
