// Workbooks written by hand, so that the library which reads them is not tested against itself.

import { zipSync } from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** A cell as its type and its XML. */
export const raw = (type, xml) => ({ type, xml });
/** A number in a format, which is a code or the id of a built-in one. */
export const shown = (value, format) => ({ xml: `<v>${value}</v>`, format });

/** From `{ name: rows }`. `change` may edit the parts, which are text, before they are zipped. */
export function workbookOf(sheets, { hidden = [], settings = '', change = (parts) => parts } = {}) {
  const [strings, formats] = [[], [0]];
  const cellXml = (cell, address) => {
    if (cell === '') return '';
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    if (typeof cell === 'string') return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    const style = cell.format ? ` s="${formats.push(cell.format) - 1}"` : '';
    return `<c r="${address}"${style}${cell.type ? ` t="${cell.type}"` : ''}>${cell.xml}</c>`;
  };
  const rowXml = (cells, at) =>
    `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${at + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = (items, xml) => items.map(xml).join('');
  const worksheets = names.map((name, at) => [
    `xl/worksheets/sheet${at}.xml`,
    `<worksheet xmlns="${MAIN}"><sheetData>${each(sheets[name], rowXml)}</sheetData></worksheet>`,
  ]);
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>${each(['sharedStrings', 'styles'], (part) => `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}.${part}+xml"/>`)}</Types>`,
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}">${settings}<sheets>${each(names, (name, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="r${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${PACKAGE}/relationships">${each(names, (_, at) => `<Relationship Id="r${at}" Type="${OFFICE}/worksheet" Target="worksheets/sheet${at}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${each(strings, (text) => `<si><t>${escaped(text)}</t></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${each(formats, (format, at) => (typeof format === 'number' ? '' : `<numFmt numFmtId="${idOf(format, at)}" formatCode="${escaped(format)}"/>`))}</numFmts><cellXfs>${each(formats, (format, at) => `<xf numFmtId="${idOf(format, at)}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(worksheets),
  };
  const files = Object.entries(change(parts)).map(([name, xml]) => [name, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { mtime: '2020-01-01' }));
}

/** The rows of a nomination, from `{ id: flow }`. */
export const flowRows = (flows) => [['node', 'flow'], ...Object.entries(flows)];
