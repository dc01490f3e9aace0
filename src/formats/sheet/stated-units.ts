// Some sheets give units in a row below the header, or in a column. Both are moved into the headings.

import { isNumeric } from '../numbers.js';
import { quote } from '../text.js';
import { AMOUNT_MEASURES, knownUnits, type Unit } from '../unit-names.js';
import { parseHeading } from './headings.js';
import { sheetError, type Table } from './table.js';

const UNIT_HEADING = /^((flow[ _]?)?units?|einheit)$/i;

const unbracketed = (cell: string): string => cell.replace(/^[[(](.*)[\])]$/, '$1');
const withUnit = (heading: string, unit: string): string => `${heading} [${unbracketed(unit)}]`;
const unitIn = (cell: string) => parseHeading(withUnit('flow', cell)).unit;
const isSame = (unit: Unit, other?: Unit): boolean =>
  unit.measure === other?.measure && unit.conversion[0] === other.conversion[0];

export function withUnitsInHeadings(table: Table): Table {
  return fromUnitColumn(fromUnitRow(table));
}

function fromUnitRow(table: Table): Table {
  const { header, rows } = table;
  const units = rows.at(0)?.cells ?? [];
  if (
    units.some(isNumeric) ||
    !(units.some(unitIn) || units.every((cell) => /^[-–]?$/.test(cell))) ||
    header.cells.some((cell) => UNIT_HEADING.test(cell))
  )
    return table;
  const cells = header.cells.map((heading, index) => {
    const unit = units.at(index) ?? '';
    const holdsNumbers = ['amount', 'pressure', 'other'].includes(parseHeading(heading).role);
    return heading && holdsNumbers && /\p{L}/u.test(unit) ? withUnit(heading, unit) : heading;
  });
  return { ...table, header: { ...header, cells }, rows: rows.slice(1) };
}

function fromUnitColumn(table: Table): Table {
  const { header, rows } = table;
  const at = header.cells.findIndex((cell) => UNIT_HEADING.test(cell));
  if (at === -1) return table;
  const stating = rows.filter(({ cells }) => cells.at(at));
  const unit = stating.at(0)?.cells[at];
  const odd = stating.find(
    ({ cells }) => cells[at] !== unit || (cells === stating[0].cells && !unitIn(cells[at])),
  );
  if (odd) {
    const stated = quote(odd.cells[at]);
    const reason = unitIn(odd.cells[at])
      ? `the unit ${stated} is not that of the rows above; give all flows in one unit`
      : `unknown unit ${stated}; known here: ${knownUnits(AMOUNT_MEASURES)}`;
    throw sheetError(table, odd, 'unknown-unit', reason, header.cells[at]);
  }
  const cells = header.cells.map((cell, index) => {
    if (index === at) return 'note';
    const { role, unit: own } = parseHeading(cell);
    if (!unit || !cell || (role !== 'amount' && role !== 'other')) return cell;
    if (!own) return withUnit(cell, unit);
    if (isSame(own, unitIn(unit))) return cell;
    throw sheetError(table, header, 'unknown-unit', `the column of units says ${quote(unit)}`, cell);
  });
  return { ...table, header: { ...header, cells } };
}
