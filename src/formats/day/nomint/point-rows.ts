// The table that says at which node a connection point lies.

import { InputError } from '../../../network/input-error.js';
import { cellFault } from '../../cell-faults.js';
import type { ErrorList } from '../../error-list.js';
import { formatOf } from '../../format-of.js';
import { isZip, type InputFile } from '../../input-file.js';
import { parseJson, required } from '../../json/value.js';
import type { ReadLimits } from '../../limits.js';
import { numberFault, parseNumber } from '../../numbers.js';
import { cellOf, columnsOf, dataRows, styleOf, type Column } from '../../sheet/layout.js';
import { headerError, sheetError, type Table } from '../../sheet/table.js';
import { decodeText, quote, type Located, type TextFile } from '../../text.js';
import type { WarningList } from '../../warnings.js';
import { findTable } from '../table.js';

export interface PointRow {
  point: string;
  node: string;
  /** MJ/m³ */
  calorificValue?: number;
  at: Located;
}

const POINT = /^((connection|network|netz)[ _]?)?(point|punkt)([ _]?(id|name|code|eic))?$|^eic([ _]?code)?$/i;
const NODE = /^(network[ _]?)?(node|knoten)([ _]?(id|name))?$/i;
const CALORIFIC = /^(?:(?:gross[ _]?)?(?:calorific|heating)[ _]?value|g?cv|brennwert)(?:[ _]in\b)?(.*)$/i;
const ROW_SCHEMA = { properties: { point: {}, node: {}, calorificValue: {}, description: {} } };
/** Natural gas has about 11 kWh/m³, and hydrogen about 13 MJ/m³. */
const DOUBTFUL_BELOW = 15;

/** Undefined where the file is no such table. */
export function readPointRows(
  file: InputFile,
  limits: Partial<ReadLimits>,
  warnings: WarningList,
  errors: ErrorList,
): PointRow[] | undefined {
  const text = isZip(file.bytes) ? undefined : decodeText(file);
  if (text && formatOf(text) !== 'sheet')
    return formatOf(text) === 'json' ? rowsOfJson(text, limits, errors) : undefined;
  const table = findTable(file, limits, (rows) =>
    rows.find(({ cells }) => [POINT, NODE].every((pattern) => cells.some((cell) => pattern.test(cell)))),
  );
  return table && rowsOfTable(table, warnings, errors);
}

export const noPointTable = ({ name }: InputFile) =>
  new InputError('wrong-file-kind', 'expected a table with the columns "point" and "node"', {
    file: name,
    line: 1,
  });

/** A list of rows, bare or as `points`; or an object that gives each point's node. */
function rowsOfJson(
  { name, text }: TextFile,
  limits: Partial<ReadLimits>,
  errors: ErrorList,
): PointRow[] | undefined {
  const root = parseJson({ name, text: /^\s*\[/.test(text) ? `{"points":${text}\n}` : text }, limits);
  if (root.entries().some(([key]) => key === 'nodes' || key === 'periods')) return undefined;
  const points = root.entries().find(([key]) => key === 'points')?.[1] ?? root;
  if (points.isObject)
    return errors.each(points.entries(), ([point, at]) => ({ point, node: at.text(), at }));
  return errors.each(points.items(), (at) => {
    const { point, node, calorificValue } = at.fields(ROW_SCHEMA);
    return {
      point: required(point, 'point', at).text(),
      node: required(node, 'node', at).text(),
      calorificValue: calorificValue?.number(0),
      at,
    };
  });
}

function rowsOfTable(table: Table, warnings: WarningList, errors: ErrorList): PointRow[] {
  const columns = columnsOf(table);
  const headed = (pattern: RegExp) => columns.filter(({ cell }) => pattern.test(cell));
  const [[point], [node], calorific] = [headed(POINT), headed(NODE), headed(CALORIFIC).at(0)];
  for (const column of columns) {
    if (column.cell && column.role !== 'note' && ![point, node, calorific].includes(column))
      warnings.add('column-ignored', 'a column with an unknown heading is not read', column.cell);
  }
  const rows = dataRows(table, point);
  const factor = calorific && factorOf(table, calorific);
  const style = styleOf(table, calorific ? rows.map((row) => cellOf(row, calorific)) : []);
  return errors.each(rows, (row) => {
    const at: Located = { error: (code, reason) => sheetError(table, row, code, reason) };
    const names = { point: cellOf(row, point), node: cellOf(row, node), at };
    if (!names.point || !names.node) throw at.error('missing-value', 'the row needs a point and a node');
    const text = calorific ? cellOf(row, calorific) : '';
    if (text === '') return names;
    const value = parseNumber(text, style);
    if (Number.isNaN(value))
      throw at.error(numberFault(text).code, cellFault(text) ?? numberFault(text).reason);
    if (value <= 0) throw at.error('invalid-value', `the calorific value must be above 0, but is ${value}`);
    if (!factor && value < DOUBTFUL_BELOW)
      warnings.add(
        'default-unit',
        'a calorific value is read as MJ/m³; if it is not, put [kWh/m3] in the heading',
        names.point,
      );
    return { ...names, calorificValue: value * (factor ?? 1) };
  });
}

/** To MJ/m³, where the heading has a unit. */
function factorOf(table: Table, { cell }: Column): number | undefined {
  const unit = (CALORIFIC.exec(cell)?.[1] ?? '').replace(/[\s_[\]()^,]/g, '');
  if (unit === '') return undefined;
  const energy = /^(mj|kwh)(\/|per)n?m[3³]n?$/i.exec(unit)?.[1];
  if (energy) return /mj/i.test(energy) ? 1 : 3.6;
  throw headerError(table, 'unknown-unit', `unknown unit ${quote(unit)}; known here: MJ/m3, kWh/m3`, cell);
}
