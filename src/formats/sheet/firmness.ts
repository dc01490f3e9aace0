// Columns that mark flows as firm or interruptible.

import type { Firmness } from '../../network/nomination.js';
import { cellFault } from '../cell-faults.js';
import { isNumeric } from '../numbers.js';
import { quote } from '../text.js';
import { sheetError, type SheetRow, type Table } from './table.js';

interface Column {
  index: number;
  name: string;
  cell: string;
}

const FIRM = /^(firm|f|fest|(non|not|un) ?interrupt[ia]ble)$/;
const INTERRUPTIBLE = /^(interrupt[ia]ble|int|i|unterbrechbar|(non|not) ?firm)$/;
const YES = /^(yes|y|true|x|1|ja|j|wahr)$/;
const NO = /^(no|n|false|0|nein|falsch)$/;
const NEUTRAL_HEADING = /^(firmness|firm (or )?interrupt[ia]ble|interrupt[ia]ble (or )?firm|f i)$/;

const wordsOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[\s_/()[\]?]+|(?<=\p{L})[-.]/gu, ' ')
    .trim();

const named = (words: string): Firmness | undefined =>
  FIRM.test(words) ? 'firm' : INTERRUPTIBLE.test(words) ? 'interruptible' : undefined;

/** What a "yes" in the column means. Under a heading that names both kinds, it means nothing. */
function subjectOf({ name }: Column): Firmness | 'both' | undefined {
  const words = wordsOf(name).replace(/^is ?| (yes no|y n|ja nein)$/g, '');
  if (words === 'firmness') return 'firm';
  if (NEUTRAL_HEADING.test(words)) return 'both';
  return words.length > 3 ? named(words) : undefined;
}

/** Numbers under "Firm" are flows, unless they are only 1 and 0 and the flows stand in another column. */
export function marksFirmness(column: Column, rows: SheetRow[], hasFlowColumn: boolean): boolean {
  if (!subjectOf(column)) return false;
  if (wordsOf(column.name) === 'firmness') return true;
  const cells = rows.map((row) => row.cells.at(column.index) ?? '');
  const numbers = cells.filter(isNumeric);
  if (cells.some((cell) => !isNumeric(cell) && meaningOf(cell, 'firm'))) return true;
  return numbers.every((number) => hasFlowColumn && /^[01]$/.test(number));
}

function meaningOf(text: string, subject: Firmness | 'both' | undefined): Firmness | undefined {
  const words = wordsOf(text);
  if (subject === 'both' || !(YES.test(words) || NO.test(words))) return named(words);
  return YES.test(words) === (subject === 'firm') ? 'firm' : 'interruptible';
}

export function readFirmness(
  sheet: Table & { firmness: Column[] },
  row: SheetRow,
  id: string,
): Firmness | undefined {
  let found: Firmness | undefined;
  for (const column of sheet.firmness) {
    const text = row.cells.at(column.index) ?? '';
    if (text === '') continue;
    const error = (cause: string) =>
      sheetError(sheet, row, 'invalid-value', `at node ${quote(id)}, ${cause}`, column.cell);
    const subject = subjectOf(column);
    const meaning = meaningOf(text, subject);
    const expected = subject === 'both' ? 'firm or interruptible' : 'firm, interruptible, yes or no';
    if (!meaning) throw error(cellFault(text) ?? `expected ${expected}, but found ${quote(text)}`);
    if (found && found !== meaning) throw error('the flow is marked both firm and interruptible');
    found = meaning;
  }
  return found;
}
