import type { Network, NetworkNode } from '../../network/network.js';
import type { Firmness, Nomination } from '../../network/nomination.js';
import type { Range } from '../../network/range.js';
import { cellFault } from '../cell-faults.js';
import type { ErrorList } from '../error-list.js';
import { stemOf } from '../input-file.js';
import { checkLowPressure } from '../low-pressures.js';
import { isGiven, NominationBuilder, unbounded, type Blank } from '../nomination-builder.js';
import { numberFault, parseNumber } from '../numbers.js';
import { quote, type Located } from '../text.js';
import { AMOUNT_MEASURES, knownUnits, unitNamed, type AmountMeasure } from '../unit-names.js';
import { convert, type Measure } from '../units.js';
import { quotedList, type WarningList } from '../warnings.js';
import { readFirmness } from './firmness.js';
import { isMassOrEnergy, mentionsUnit } from './headings.js';
import { cellOf, type Column, type Sheet } from './layout.js';
import { headerError, sheetError, sourceOf, type SheetRow } from './table.js';

export interface Entry {
  at: Located;
  node: NetworkNode;
  type: 'entry' | 'exit';
  /** A flow, a mass flow or a power. */
  amount: Range;
  pressure: Range;
  blank?: Blank;
  firmness?: Firmness;
}

export const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|balance)\b/i;
const ENTRY = /^(entry|source|in|einspeisung)$/i;
const EXIT = /^(exit|sink|out|ausspeisung)$/i;
/** The share of the inflow by which signed flows may miss their balance and still be recognised. */
const BALANCE_SHARE = 1e-3;

export function readSheetNomination(sheet: Sheet, network: Network, errors: ErrorList): Nomination {
  const amounts = amountColumns(sheet);
  const builder = new NominationBuilder(network, sourceOf(sheet), () =>
    sheet.rows.map((row) => cellOf(row, sheet.node)),
  );
  const { warnings } = builder;
  const measure = measureOf(sheet, amounts);
  if (builder.hasNode(sheet.node.cell) && sheet.node.role === 'other') {
    throw sheetError(
      sheet,
      sheet.header,
      'missing-value',
      'a header row such as "node,flow" must stand above the nodes',
    );
  }
  const entries = errors.each(sheet.rows, (row) => readRow(sheet, row, amounts, builder, errors));
  // With rows missing, nothing can be said of the column as a whole.
  if (errors.isEmpty) {
    if (!entries.some(({ amount }) => isGiven(amount))) {
      throw headerError(sheet, 'missing-value', 'the column holds no flow', amounts[0].cell);
    }
    if (hasSignedExits(sheet, amounts[0], entries)) turnExits(entries, warnings);
  }
  errors.each(entries, ({ at, node, type, amount, pressure, blank, firmness }) =>
    builder.addNode(node, { type, [measure]: amount, pressure, blank, firmness }, at),
  );
  errors.stopIfAny();

  warnOfLowPressures(sheet, entries, warnings);
  warnOfOmissions(sheet, amounts, warnings);
  return builder.finish({ id: nameOf(sheet) });
}

function nameOf({ file, origin, nominations }: Sheet): string {
  const heading = nominations.at(0)?.name;
  if (!origin || origin.sheets === 1) return heading ?? stemOf(file);
  return heading === undefined ? origin.sheet : `${origin.sheet}: ${heading}`;
}

function amountColumns(sheet: Sheet): Column[] {
  const { amounts, nominations } = sheet;
  const fault = nominations.length === 1 && cellFault(nominations[0].name);
  if (fault) throw headerError(sheet, 'invalid-value', `in the heading, ${fault}`, nominations[0].cell);
  if (nominations.length <= 1) return [...amounts, ...nominations];
  const names = quotedList(nominations.map(({ name }) => name));
  const reason = `the sheet holds several nominations (${names}); send it as a batch, or head the one column "flow"`;
  throw headerError(sheet, 'several-nominations', reason);
}

function measureIn({ unit, role, name }: Column): Measure {
  if (unit) return unit.measure;
  if (role === 'pressure') return 'pressure';
  return role === 'amount' && /power|leistung/i.test(name) ? 'power' : 'flow';
}

/** Checks the units of all columns of numbers, and says what the amounts are. */
export function measureOf(sheet: Sheet, amounts: Column[]): AmountMeasure {
  const first = amounts.map(measureIn).at(0);
  const measure = AMOUNT_MEASURES.find((each) => each === first) ?? 'flow';
  for (const column of [...amounts, ...sheet.pressures]) {
    const isPressure = column.role === 'pressure';
    if (!column.unit && column.unknownUnit === undefined && isMassOrEnergy(column)) {
      const reason = 'a flow of mass or energy needs its unit, as in "flow [kg/s]" or "flow [MWh/h]"';
      throw headerError(sheet, 'unknown-unit', reason, column.cell);
    }
    if (column.unknownUnit === undefined && measureIn(column) === (isPressure ? 'pressure' : measure))
      continue;
    const fault =
      column.unknownUnit === undefined
        ? 'the unit does not fit'
        : `unknown unit ${quote(column.unknownUnit)}`;
    const known = knownUnits(isPressure ? ['pressure'] : AMOUNT_MEASURES);
    throw headerError(sheet, 'unknown-unit', `${fault}; known here: ${known}`, column.cell);
  }
  return measure;
}

export function readRow(
  sheet: Sheet,
  row: SheetRow,
  amounts: Column[],
  builder: NominationBuilder,
  errors: ErrorList,
): Entry | undefined {
  const id = cellOf(row, sheet.node);
  const at: Located = { error: (code, reason) => sheetError(sheet, row, code, reason, sheet.node.cell) };
  if (TOTAL.test(id) && !builder.hasNode(id)) {
    builder.warnings.add('row-ignored', 'a row of totals is not read', id);
    return undefined;
  }
  if (id === '') {
    const value = [...amounts, ...sheet.pressures].map((column) => cellOf(row, column)).find(Boolean);
    if (value) throw at.error('missing-value', `the row has the value ${quote(value)}, but no node`);
    return undefined;
  }
  const fault = builder.hasNode(id) ? undefined : cellFault(id);
  if (fault) throw at.error('unknown-id', fault);
  const node = builder.findNode(id, at);
  return {
    at,
    node,
    type: readType(sheet, row, node),
    amount: readRange(sheet, row, amounts, errors),
    pressure: readRange(sheet, row, sheet.pressures, errors),
    blank: blankIn(row, amounts),
    firmness: errors.attempt(() => readFirmness(sheet, row, id)),
  };
}

function readType(sheet: Sheet, row: SheetRow, node: NetworkNode): Entry['type'] {
  const text = sheet.type ? cellOf(row, sheet.type) : '';
  if (text === '' || (node.kind === 'innode' && text === 'innode'))
    return node.kind === 'source' ? 'entry' : 'exit';
  if (ENTRY.test(text)) return 'entry';
  if (EXIT.test(text)) return 'exit';
  throw sheetError(
    sheet,
    row,
    'invalid-value',
    cellFault(text) ?? `expected entry or exit, but found ${quote(text)}`,
    sheet.type?.cell,
  );
}

function readRange(sheet: Sheet, row: SheetRow, columns: Column[], errors: ErrorList): Range {
  const range = unbounded();
  for (const column of columns) {
    const value = errors.attempt(() => readNumber(sheet, row, column));
    if (value === undefined) continue;
    if (column.bound !== 'upper') range.lower = Math.max(range.lower, value);
    if (column.bound !== 'lower') range.upper = Math.min(range.upper, value);
  }
  return range;
}

function readNumber(sheet: Sheet, row: SheetRow, column: Column): number | undefined {
  const text = cellOf(row, column);
  if (text === '') return undefined;
  const value = convert(parseNumber(text, sheet.style), column.unit?.conversion ?? [1]);
  if (Number.isFinite(value)) return value;
  const { code, reason } = numberFault(text);
  const cause = cellFault(text) ?? reason + adviceOn(text, code);
  throw sheetError(sheet, row, code, `at node ${quote(cellOf(row, sheet.node))}, ${cause}`, column.cell);
}

function adviceOn(text: string, code: string): string {
  if (code === 'ambiguous-number') return ', or add a line such as "decimal=," or "thousands=," to the sheet';
  if (/^\d+(-\d\d-|:)\d\d/.test(text)) return ", but a date or a time; check the cell's format";
  return unitNamed(text.replace(/^[\d\s.,+-]+/, ''))
    ? '; put the unit in the heading, not in the cell or its format'
    : '';
}

function blankIn(row: SheetRow, amounts: Column[]): Blank | undefined {
  const blanks = amounts.filter((column) => cellOf(row, column) === '');
  if (blanks.length === amounts.length && blanks.some(({ bound }) => bound === 'both')) return 'value';
  return blanks.some(({ bound }) => bound !== 'both') ? 'limit' : undefined;
}

/** Some sheets give what leaves the network a minus sign. In GasLib, a negative exit feeds gas in. */
export function hasSignedExits(sheet: Sheet, column: Column, entries: Entry[]): boolean {
  const amountsAt = (type: Entry['type']) =>
    entries
      .filter((entry) => entry.type === type)
      .flatMap(({ amount }) => [amount.lower, amount.upper])
      .filter(Number.isFinite);
  const [inflows, outflows] = [amountsAt('entry'), amountsAt('exit')];
  if (!outflows.some((amount) => amount < 0)) return false;
  const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
  const [inflow, outflow] = [sum(inflows), sum(outflows)];
  if (inflow <= 0) return false;
  if (Math.abs(inflow + outflow) <= BALANCE_SHARE * inflow) return true;
  if (outflows.some((amount) => amount > 0)) return false;
  const reason =
    'the signs are ambiguous: no exit is positive, but the column does not add up to 0; ' +
    'write what leaves at an exit as a positive number';
  throw headerError(sheet, 'ambiguous-sign', reason, column.cell);
}

export function turnExits(entries: Entry[], warnings: WarningList): void {
  for (const entry of entries) {
    if (entry.type === 'exit')
      entry.amount = { lower: 0 - entry.amount.upper, upper: 0 - entry.amount.lower };
  }
  warnings.add(
    'signed-flows',
    'the flows add up to 0, so a negative flow at an exit is read as leaving the network',
  );
}

export function warnOfLowPressures({ pressures }: Sheet, entries: Entry[], warnings: WarningList): void {
  for (const { unit, bound } of pressures) {
    const stated = { isGauge: unit?.conversion[1] !== undefined, unitName: unit?.name };
    for (const { node, pressure } of entries) {
      const bar = bound === 'upper' ? pressure.upper : pressure.lower;
      if (Number.isFinite(bar)) checkLowPressure({ ...stated, bar }, node, warnings);
    }
  }
}

export function warnOfOmissions(
  { origin, unread, titles, pressures }: Sheet,
  amounts: Column[],
  warnings: WarningList,
): void {
  if (origin?.unread)
    warnings.add(
      'sheet-ignored',
      `sheets that are hidden, or show no nomination, are not read (${origin.unread})`,
    );
  for (const { cell } of unread)
    warnings.add('column-ignored', 'a column with an unknown heading is not read', cell);
  if (!titles.some(({ cells }) => cells.some(mentionsUnit))) return;
  for (const { unit, cell } of [...amounts, ...pressures]) {
    if (!unit)
      warnings.add(
        'default-unit',
        'a unit in the title is not read; a column without one is in 1000 m³/h or absolute bar',
        cell,
      );
  }
}
