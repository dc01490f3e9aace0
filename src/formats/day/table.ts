import { InputError } from '../../network/input-error.js';
import { isZip, type InputFile } from '../input-file.js';
import type { ReadLimits } from '../limits.js';
import { csvOf, holdsNumbers, namesOf } from '../sheet/from-workbook.js';
import { columnsOf, nodeColumnOf } from '../sheet/layout.js';
import { originLine } from '../sheet/origin.js';
import { LINES_SEARCHED_FOR_HEADER, readTable, type HeaderFinder, type Table } from '../sheet/table.js';
import { decodeText, type TextFile } from '../text.js';
import { readWorkbook } from '../workbook/read.js';

/** The table of a CSV file, or of the one visible sheet of a workbook, in which `finder` sees a header. */
export function findTable(
  file: InputFile,
  limits: Partial<ReadLimits>,
  finder: HeaderFinder,
): Table | undefined {
  if (!isZip(file.bytes)) return tableIn(decodeText(file), finder);
  const { name } = file;
  const worksheets = readWorkbook(file, limits);
  const found = worksheets.flatMap((worksheet) => {
    if (worksheet.isHidden) return [];
    const top = tableIn({ name, text: csvOf(worksheet.rows.slice(0, LINES_SEARCHED_FOR_HEADER)) }, finder);
    return top ? { worksheet, top } : [];
  });
  if (found.length === 0) return undefined;
  if (found.length > 1) {
    const reason = `several sheets could be meant (${namesOf(found.map(({ worksheet }) => worksheet))}); hide all but one`;
    throw new InputError('several-nominations', reason, { file: name });
  }
  const [{ worksheet, top }] = found;
  const key = nodeColumnOf(top, columnsOf(top));
  const csv = csvOf(worksheet.rows, (line, index) => line > top.header.line && index !== key.index);
  const unread = namesOf(worksheets.filter((other) => other !== worksheet && holdsNumbers(other)));
  return tableIn({ name, text: csv + originLine({ sheet: worksheet.name, sheets: 1, unread }) }, finder);
}

function tableIn(file: TextFile, finder: HeaderFinder): Table | undefined {
  try {
    return readTable(file, [finder]);
  } catch (error) {
    if (error instanceof InputError && error.code === 'wrong-file-kind') return undefined;
    throw error;
  }
}
