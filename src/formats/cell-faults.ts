// What stands in a spreadsheet's cell in place of a value.

import { quote } from './text.js';

/** Our text for a formula whose value the workbook does not store. */
export const UNCALCULATED = '#UNCALCULATED!';

const ERROR_VALUE = /^#([A-Z][A-Z/0_]*[!?]|N\/A|NV|GETTING_DATA)$/;

export const isCellFault = (text: string): boolean => ERROR_VALUE.test(text);

/** Why a cell holds no value, if the spreadsheet itself is the cause. */
export function cellFault(text: string): string | undefined {
  if (text === UNCALCULATED)
    return 'the formula has no stored value; open the workbook in a spreadsheet program, recalculate and save it';
  return isCellFault(text) ? `the cell holds the error ${quote(text)}` : undefined;
}
