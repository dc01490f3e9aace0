import { InputError } from '../../network/input-error.js';
import { isCellFault } from '../cell-faults.js';
import type { InputFile } from '../input-file.js';
import { csvStringify } from '../libraries.js';
import type { ReadLimits } from '../limits.js';
import { isNumeric } from '../numbers.js';
import { quotedList } from '../warnings.js';
import type { Cell } from '../workbook/cell.js';
import { readWorkbook, type Worksheet } from '../workbook/read.js';
import { cellOf, columnsOf, nodeColumnOf, type Column } from './layout.js';
import { originLine } from './origin.js';
import { LINES_SEARCHED_FOR_HEADER, readTable, type Table } from './table.js';

/** A worksheet in which a header was found. */
interface Candidate {
  worksheet: Worksheet;
  /** Of its first rows. */
  table: Table;
  columns: Column[];
  node: Column;
}

/** A workbook's sheets of nominations, as CSV files that keep the workbook's name and each row's number. */
export function nominationSheets(
  file: InputFile,
  limits: Partial<ReadLimits>,
): (InputFile & { sheet: string })[] {
  const worksheets = readWorkbook(file, limits);
  const visible = worksheets.filter(({ isHidden }) => !isHidden);
  const chosen = choose(visible.flatMap((worksheet) => candidateOf(file, worksheet) ?? []));
  if (chosen.length === 0) throw noNomination(file, worksheets);
  const isChosen = new Set(chosen.map(({ worksheet }) => worksheet));
  const unread = namesOf(
    worksheets.filter((worksheet) => !isChosen.has(worksheet) && holdsNumbers(worksheet)),
  );

  return chosen.map(({ worksheet, table, node }) => {
    const csv = csvOf(worksheet.rows, (line, index) => line > table.header.line && index !== node.index);
    const origin = { sheet: worksheet.name, sheets: chosen.length, unread };
    return {
      name: file.name,
      sheet: worksheet.name,
      bytes: new TextEncoder().encode(csv + originLine(origin)),
    };
  });
}

function candidateOf({ name }: InputFile, worksheet: Worksheet): Candidate | undefined {
  try {
    const table = readTable({ name, text: csvOf(worksheet.rows.slice(0, LINES_SEARCHED_FOR_HEADER)) });
    const columns = columnsOf(table);
    return { worksheet, table, columns, node: nodeColumnOf(table, columns) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.code === 'wrong-file-kind') return undefined;
    throw new InputError(error.code, error.reason, { ...error.place, sheet: worksheet.name });
  }
}

/**
 * A CSV file is taken for a nomination on slight evidence, since it was sent as one. Beside sheets that are
 * plainly nominations, such a table counts only if it names one of their nodes.
 */
function choose(candidates: Candidate[]): Candidate[] {
  const isPlain = ({ node, columns, worksheet }: Candidate) =>
    node.role === 'node' && (columns.some(({ role }) => role === 'amount') || holdsNumbers(worksheet));
  const idsOf = ({ table, node }: Candidate) => table.rows.map((row) => cellOf(row, node)).filter(Boolean);
  const ids = new Set(candidates.filter(isPlain).flatMap(idsOf));
  const isLikely = (candidate: Candidate) =>
    holdsNumbers(candidate.worksheet) && (ids.size === 0 || idsOf(candidate).some((id) => ids.has(id)));
  const chosen = candidates.filter((candidate) => isPlain(candidate) || isLikely(candidate));
  // Reading an unlikely one tells what it lacks.
  return chosen.length > 0 ? chosen : candidates.slice(0, 1);
}

const isValue = (cell: Cell): boolean =>
  typeof cell === 'number' || isNumeric(cell.trim()) || isCellFault(cell);

/** Beside something else, as a flow stands beside its node. */
export const holdsNumbers = ({ rows }: Worksheet): boolean =>
  rows.some(({ cells }) =>
    cells
      .filter((cell) => cell !== '')
      .slice(1)
      .some(isValue),
  );

export const namesOf = (worksheets: Worksheet[]): string => quotedList(worksheets.map(({ name }) => name));

function noNomination({ name: file }: InputFile, worksheets: Worksheet[]): InputError {
  const filled = worksheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) return new InputError('empty-file', 'the workbook is empty', { file });
  const hidden = namesOf(filled.filter(({ isHidden }) => isHidden));
  const reason = `no sheet has a header row with columns such as "node" and "flow"${hidden && `; hidden sheets are not read (${hidden})`}`;
  return new InputError('wrong-file-kind', reason, { file });
}

/** @param isNumber Where a numeric cell is a number, and not a heading or an id. */
export function csvOf(rows: Worksheet['rows'], isNumber?: (line: number, index: number) => boolean): string {
  let previous = 1;
  const lines = rows.map(({ line, cells }) => {
    const texts = cells.map((cell, index) =>
      typeof cell === 'number' && isNumber?.(line, index)
        ? withoutMark(cell)
        : String(cell).replace(/\p{Cc}/gu, ' '),
    );
    const breaks = '\n'.repeat(line - previous);
    previous = line;
    return breaks + csvStringify().stringify([texts], { delimiter: ';', eof: false });
  });
  return `${lines.join('')}\nsep=;`;
}

/** 1.234 becomes 1234e-3, which has one reading and says nothing about the marks in cells of text. */
function withoutMark(value: number): string {
  if (!String(value).includes('.')) return String(value);
  const [whole, fraction = '', exponent] = /^(-?\d)(?:\.(\d+))?e(.+)$/.exec(value.toExponential())!.slice(1);
  return `${whole}${fraction}e${Number(exponent) - fraction.length}`;
}
