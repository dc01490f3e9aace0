// From a workbook to rows of cells. It knows nothing of what the sheets are about.

import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import { InputError } from '../../network/input-error.js';
import type { InputFile } from '../input-file.js';
import { sheetJs } from '../libraries.js';
import { DEFAULT_LIMITS, type ReadLimits } from '../limits.js';
import { quote } from '../text.js';
import { cellFrom, type Cell } from './cell.js';
import { readParts } from './parts.js';
import { repairParts } from './repairs.js';
import { damaged } from './unzip.js';

export interface Worksheet {
  name: string;
  isHidden: boolean;
  /** In order, without the empty ones. `line` is the row's number, and an empty cell is `''`. */
  rows: { line: number; cells: Cell[] }[];
}

/** The part of SheetJS's container library that is used here, which its own types leave open. */
interface Containers {
  utils: {
    cfb_new(): unknown;
    cfb_add(container: unknown, name: string, content: Buffer, options: { unsafe: true }): void;
  };
  write(container: unknown, options: { fileType: 'zip'; type: 'buffer' }): Buffer;
}

const ADDRESS = /^[A-Z]{1,3}[1-9]\d{0,6}$/;
/** In memory, even where it is empty. */
const BYTES_A_CELL = 8;
const OPTIONS = {
  type: 'buffer',
  cellNF: true,
  cellText: false,
  cellHTML: false,
  cellFormula: false,
} as const;

export function readWorkbook(file: InputFile, limits: Partial<ReadLimits> = {}): Worksheet[] {
  const { main, parts } = readParts(file, limits);
  const { SheetNames, Sheets, Workbook } = parse(file, repairParts(main, parts));
  const spend = cellBudget(file, limits);
  return SheetNames.map((name, index) => {
    // SheetJS leaves out a sheet that it cannot parse.
    const sheet = Object.hasOwn(Sheets, name) ? Sheets[name] : undefined;
    if (!sheet) throw damaged(file, `the sheet ${quote(String(name))} cannot be read`);
    const isHidden = Boolean(Workbook?.Sheets?.[index]?.Hidden);
    return { name, isHidden, rows: rowsOf(sheet, Boolean(Workbook?.WBProps?.date1904), spend) };
  });
}

/** SheetJS takes only a zip, so the checked parts are packed again. */
function parse(file: InputFile, parts: ReadonlyMap<string, string>): WorkBook {
  const library = sheetJs();
  const containers = library.CFB as Containers;
  try {
    const zip = containers.utils.cfb_new();
    for (const [name, xml] of parts) containers.utils.cfb_add(zip, name, Buffer.from(xml), { unsafe: true });
    return library.read(containers.write(zip, { fileType: 'zip', type: 'buffer' }), OPTIONS);
  } catch {
    throw damaged(file, 'its list of sheets or its styles cannot be read');
  }
}

/** Cells that lie far apart, or share a long text, would make a small workbook fill the memory. */
function cellBudget(
  file: InputFile,
  { maxMemberBytes = DEFAULT_LIMITS.maxMemberBytes }: Partial<ReadLimits>,
) {
  let spent = 0;
  return (bytes: number): void => {
    if ((spent += bytes) <= maxMemberBytes) return;
    const reason = `the workbook's cells take more than the limit of ${maxMemberBytes} bytes`;
    throw new InputError('unzipped-too-large', reason, { file: file.name });
  };
}

function rowsOf(sheet: WorkSheet, is1904: boolean, spend: (bytes: number) => void): Worksheet['rows'] {
  const byLine = new Map<number, Cell[]>();
  for (const address of Object.keys(sheet)) {
    const cell = ADDRESS.test(address) ? cellFrom(sheet[address] as CellObject, is1904) : '';
    if (cell === '') continue;
    const { r: row, c: column } = sheetJs().utils.decode_cell(address);
    const cells = byLine.get(row + 1) ?? [];
    byLine.set(row + 1, cells);
    spend(String(cell).length + BYTES_A_CELL * Math.max(column + 1 - cells.length, 0));
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }
  const rows = Array.from(byLine, ([line, cells]) => ({ line, cells })).sort((a, b) => a.line - b.line);
  spend(rows.at(-1)?.line ?? 0);
  return rows;
}
