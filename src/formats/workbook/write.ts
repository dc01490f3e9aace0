import { sheetJs } from '../libraries.js';
import type { Cell } from './cell.js';

const WIDEST_COLUMN = 60;

/** A workbook of one sheet. Text stays text, so no cell can become a formula. */
export function writeWorkbook(sheetName: string, rows: Cell[][]): Uint8Array {
  const { utils, write } = sheetJs();
  const sheet = utils.aoa_to_sheet(rows.map((cells) => cells.map((cell) => (cell === '' ? null : cell))));
  sheet['!cols'] = rows[0].map((_, column) => {
    const longest = rows.reduce((most, cells) => Math.max(most, String(cells[column]).length), 0);
    return { wch: Math.min(longest + 2, WIDEST_COLUMN) };
  });
  return write(utils.book_new(sheet, sheetName), {
    type: 'buffer',
    bookSST: true,
    compression: true,
  }) as Uint8Array;
}
