// Each layout of a day is cut into pieces that read like the sheet of one nomination.

import type { Network } from '../../../network/network.js';
import type { ErrorList } from '../../error-list.js';
import { unknownId } from '../../nearest.js';
import {
  cellOf,
  columnsOf,
  dataRows,
  nodeColumnOf,
  sheetOf,
  styleOf,
  type Column,
  type Sheet,
} from '../../sheet/layout.js';
import { TOTAL } from '../../sheet/nomination.js';
import { headerError, sheetError, type SheetRow, type Table } from '../../sheet/table.js';
import { quote, type Located } from '../../text.js';
import type { WarningList } from '../../warnings.js';
import { hourHeading, nodeHeading, saysEnding, timeColumnsOf, withCornerUnit } from './headings.js';
import type { Label } from './marks.js';

export interface Hours {
  hours: (Label & { pieces: Sheet[] })[];
  /** Whether a heading says that the times are the periods' ends. */
  isEnding: boolean;
}

const locate = (table: Table, row: SheetRow, { cell }: Column): Located => ({
  error: (code, reason) => sheetError(table, row, code, reason, cell),
});

/** A row for each node, and a column for each hour. */
export function hoursAcross(table: Table): Hours {
  const sheet = sheetOf(table);
  if (sheet.amounts.length > 0)
    throw headerError(
      table,
      'unknown-field',
      'beside the hours, there can be no other column of flows',
      sheet.amounts[0].cell,
    );
  const isHour = ({ cell }: Column) => hourHeading(cell) ?? (/\d/.test(cell) && !TOTAL.test(cell));
  const others = [...sheet.nominations, ...sheet.unread].sort((a, b) => a.index - b.index);
  const isRead = (column: Column) =>
    sheet.unread.includes(column) ? hourHeading(column.cell) : isHour(column);
  const unread = others.filter((column) => !isRead(column));
  const hours = others.filter(isRead).map(({ index, cell }) => {
    const heading = hourHeading(cell) ?? { role: 'other', bound: 'both', name: cell };
    const column = withCornerUnit({ ...heading, index, cell }, sheet.node);
    return {
      text: column.name,
      at: locate(table, table.header, column),
      pieces: [{ ...sheet, amounts: [column], unread }],
    };
  });
  return { hours, isEnding: saysEnding(sheet.node.cell) };
}

/** A row for each node and hour. */
export function hoursListed(table: Table): Hours {
  const sheet = sheetOf(table);
  const time = timeColumnsOf(columnsOf(table), sheet.node);
  const withoutTimes = (columns: Column[]) =>
    columns.filter(({ index }) => !time.all.some((column) => column.index === index));
  const named = withoutTimes(sheet.nominations);
  if (sheet.amounts.length === 0 && named.length !== 1)
    throw headerError(table, 'missing-value', 'the sheet needs one column of flows; head it "flow"');
  const shared = { ...sheet, amounts: [...sheet.amounts, ...named], unread: withoutTimes(sheet.unread) };
  const hours = new Map<string, Hours['hours'][number]>();
  const seen = new Map<string, number>();
  for (const row of sheet.rows) {
    const [text, id] = [time.textOf(row), cellOf(row, sheet.node)];
    if (TOTAL.test(text) || (text === '' && TOTAL.test(id))) continue;
    // A time comes again on the next day, and when the clocks go back.
    const turn = (seen.get(`${text}\n${id}`) ?? 0) + 1;
    seen.set(`${text}\n${id}`, turn);
    const hour = hours.get(`${text}\n${turn}`) ?? {
      text,
      at: locate(table, row, time.all[0]),
      pieces: [{ ...shared, rows: [] }],
    };
    hours.set(`${text}\n${turn}`, hour);
    hour.pieces[0].rows.push(row);
  }
  return { hours: [...hours.values()], isEnding: time.isEnding };
}

/** A row for each hour, and one or more columns for each node. */
export function hoursDown(table: Table, network: Network, warnings: WarningList, errors: ErrorList): Hours {
  const columns = columnsOf(table);
  const time = timeColumnsOf(columns, nodeColumnOf(table, columns));
  const rows = dataRows(table, time.all[0]).filter((row) => {
    const total = row.cells.find(
      (cell, index) => TOTAL.test(cell) && time.all.some((column) => column.index === index),
    );
    if (total) warnings.add('row-ignored', 'a row of totals is not read', total);
    return !total;
  });
  const byNode = new Map<string, Column[]>();
  errors.each(columns, (column) => {
    const { index, cell, role } = column;
    if (cell === '' || time.all.includes(column)) return;
    const at = locate(table, table.header, column);
    const heading = nodeHeading(cell, network);
    if (!heading && (TOTAL.test(cell) || role === 'note'))
      return role === 'note'
        ? undefined
        : warnings.add('column-ignored', 'a column of totals is not read', cell);
    if (!heading)
      throw unknownId(
        at,
        `the network ${quote(network.title)} has no node ${quote(column.name)}`,
        column.name,
        network.nodes.map(({ id }) => id),
      );
    const own = byNode.get(heading.node.id) ?? [];
    if (own.some((other) => other.role === heading.role && other.bound === heading.bound))
      throw at.error('duplicate-id', 'an earlier column has the same node and meaning');
    byNode.set(heading.node.id, [...own, withCornerUnit({ ...heading, index, cell }, time.all[0])]);
  });
  errors.stopIfAny();

  const style = styleOf(
    table,
    [...byNode.values()].flat().flatMap((column) => rows.map((row) => cellOf(row, column))),
  );
  const piecesOf = [...byNode].map(([id, own]) => {
    const moved = own.map((column, index) => ({ ...column, index: index + 1 }));
    const [amounts, pressures] = ['amount', 'pressure'].map((kind) =>
      moved.filter(({ role }) => role === kind),
    );
    const sheet = {
      ...table,
      node: { ...own[0], index: 0 },
      amounts,
      pressures,
      firmness: [],
      nominations: [],
      unread: [],
      style,
    };
    return (row: SheetRow): Sheet => ({
      ...sheet,
      rows: [{ line: row.line, cells: [id, ...own.map((column) => cellOf(row, column))] }],
    });
  });
  const hours = rows.map((row) => ({
    text: time.textOf(row),
    at: locate(table, row, time.all[0]),
    pieces: piecesOf.map((pieceOf) => pieceOf(row)),
  }));
  return { hours, isEnding: time.isEnding };
}
