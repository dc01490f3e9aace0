// SheetJS reads a few things wrongly without a word, such as a formula without a value as 0. They are
// rewritten in the XML before it sees them.

import { UNCALCULATED } from '../cell-faults.js';

const SHEET_DATA = /<((?:\w+:)?)sheetData[\s/>]/;
const FORMULA_CELL =
  /<((?:\w+:)?)c\b([^<>]*)>\s*<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)\s*(?:<\1v\b[^<>]*(\/>|>[^<]*<\/\1v>))?/g;
const NUMBER_CELL = /<((?:\w+:)?)c\b((?![^<>]*\st=["'][^nd])[^<>]*)>(?=\s*<\1v\b[^<>]*>([^<]+)<\/)/g;
const TYPE = /\st=["']\w*["']/;
/** Built-in formats of East Asian dates, which SheetJS does not know as dates. 22 is "m/d/yy h:mm". */
const ASIAN_DATE_FORMAT = /(<(?:\w+:)?xf\s[^<>]*numFmtId=["'])(?:2[7-9]|3[0-6]|5[0-8])(?=["'])/g;

export function repairParts(main: string, parts: ReadonlyMap<string, string>): Map<string, string> {
  const hasPlaceholders = storesPlaceholders(main, [...parts.values()]);
  return new Map(
    Array.from(parts, ([name, xml]) => [
      name,
      SHEET_DATA.test(xml)
        ? repairSheet(xml, hasPlaceholders)
        : xml.replace(/<((?:\w+:)?si)\s*\/>/g, '<$1></$1>').replace(ASIAN_DATE_FORMAT, '$122'),
    ]),
  );
}

/** Programs that cannot calculate, such as XlsxWriter, store 0 for every formula and ask for a calculation. */
function storesPlaceholders(main: string, parts: string[]): boolean {
  if (!/\sfullCalcOnLoad=["'](1|true)/.test(main)) return false;
  return parts.every((xml) =>
    [...xml.matchAll(FORMULA_CELL)].every(([, , , value]) => /^0?$/.test(contentOf(value))),
  );
}

/** Of an element, from the end of its start tag on. */
const contentOf = (rest = ''): string => /^>([^<]*)/.exec(rest)?.[1].trim() ?? '';

const asText = (prefix: string, attributes: string) => `<${prefix}c${attributes.replace(TYPE, '')} t="str">`;

function repairSheet(xml: string, hasPlaceholders: boolean): string {
  // Only the cells are kept: for a link on a whole column, SheetJS would make a million of them.
  const { index, 1: prefix } = SHEET_DATA.exec(xml) as RegExpExecArray;
  const end = xml.lastIndexOf(`</${prefix}sheetData`);
  const cells = end === -1 ? `<${prefix}sheetData>` : xml.slice(index, end).replace(/[\n\t]/g, ' ');
  const repaired = cells
    .replace(FORMULA_CELL, (cell, prefix: string, attributes: string, value?: string) => {
      if (/\st=["']inlineStr/.test(attributes)) return cell;
      const content = contentOf(value);
      const isEmptyText = value !== undefined && content === '' && /\st=["']str/.test(attributes);
      return isEmptyText || (content !== '' && !hasPlaceholders)
        ? `<${prefix}c${attributes}><${prefix}v>${content}</${prefix}v>`
        : `${asText(prefix, attributes)}<${prefix}v>${UNCALCULATED}</${prefix}v>`;
    })
    // An ISO date would become its serial number, and a "1,5" that a careless program wrote would become 1.
    .replace(NUMBER_CELL, (tag, prefix: string, attributes: string, value: string) =>
      Number.isFinite(Number(value)) ? tag : asText(prefix, attributes),
    );
  return `<worksheet>${repaired}</${prefix}sheetData></worksheet>`;
}
