import { InputError } from '../../network/input-error.js';
import { checkWellFormed } from '../gaslib/xml/well-formed.js';
import type { InputFile } from '../input-file.js';
import type { ReadLimits } from '../limits.js';
import { decodeText } from '../text.js';
import { sizeOf, ZipBudget } from '../zip-checks.js';
import { damaged, listParts, readPart, type Part } from './unzip.js';

/** Leaves out pictures, charts, comments, pivot caches and the like. */
const NEEDED =
  /^(\[Content_Types\]\.xml|xl\/_rels\/[^/]+|xl\/(\w*sheets\/|persons\/)?(?!calcChain|comments)[^/]+\.xml)$/i;
const MAIN_PART = /^xl\/workbook\d*\.xml$/;
const OTHER_FORMAT = /^(xl\/workbook\.bin|META-INF\/manifest\.xml|Index\/Document\.iwa)$/;
/** SheetJS searches all parts for each sheet. */
const MAX_SHEETS = 1000;

/** The XML that a workbook's cells come from, by the parts' names, well-formed and within the limits. */
export function readParts(
  file: InputFile,
  limits: Partial<ReadLimits>,
): { main: string; parts: Map<string, string> } {
  const refuse = (code: string, reason: string) => new InputError(code, reason, { file: file.name });
  const budget = new ZipBudget(file.name, 'workbook', limits);
  const all = listParts(file, budget);
  const mainPart = all.find(({ name }) => MAIN_PART.test(name));
  if (!mainPart) {
    throw refuse(
      'wrong-file-kind',
      all.some(({ name }) => OTHER_FORMAT.test(name))
        ? 'this kind of workbook is not read; save it as .xlsx or CSV'
        : 'this is a zip archive, not a workbook; unpack it',
    );
  }
  const needed = all.filter(({ name }) => NEEDED.test(name));
  // They are in memory together, as one member of an archive is.
  const { maxMemberBytes } = budget.limits;
  if (totalSize(needed) > maxMemberBytes)
    throw refuse(
      'unzipped-too-large',
      `the workbook's sheets unzip to more than the limit of ${maxMemberBytes} bytes`,
    );

  const parts = new Map(needed.map((part) => [part.name, checkedText(file, part, limits)]));
  const main = parts.get(mainPart.name) ?? '';
  const sheets = main.match(/<(\w+:)?sheet\s/g)?.length ?? 0;
  if (sheets > MAX_SHEETS)
    throw refuse(
      'too-many-members',
      `the workbook has ${sheets} sheets, more than the limit of ${MAX_SHEETS}`,
    );
  if (sheets > all.length) throw damaged(file, 'it lists more sheets than it holds');
  return { main, parts };
}

/** What reading this workbook unzips at most; 0 for one that cannot be listed. */
export function unzippedSize(file: InputFile, limits: Partial<ReadLimits>): number {
  try {
    return totalSize(
      listParts(file, new ZipBudget(file.name, 'workbook', limits)).filter(({ name }) => NEEDED.test(name)),
    );
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

const totalSize = (parts: Part[]): number => parts.reduce((sum, part) => sum + sizeOf(part), 0);

function checkedText(file: InputFile, part: Part, limits: Partial<ReadLimits>): string {
  const bytes = readPart(file, part);
  try {
    const decoded = decodeText({ name: part.name, bytes });
    checkWellFormed(decoded, limits);
    return decoded.text;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.code !== 'xml-too-deep' && error.code !== 'too-many-elements')
      throw damaged(file, `${part.name} is not plain, well-formed XML`);
    throw new InputError(error.code, error.reason, { file: file.name, element: part.name });
  }
}
