import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { count } from './words.js';

export interface TableColumn<Row> {
  title: string;
  unit?: string;
  /** What the column is sorted by. Rows without a value come last either way. */
  value: (row: Row) => string | number | undefined;
  cell?: (row: Row) => ComponentChildren;
  numeric?: boolean;
}

/** A column's title, with "-" before it for descending order. */
export type Order = string | undefined;

interface TableProps<Row> {
  label: string;
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  /** With `onOrder`, the caller keeps the order. */
  order?: Order;
  onOrder?: (order: Order) => void;
}

const PAGE_ROWS = 100;
/** sink_9 before sink_10. */
const collator = new Intl.Collator('en', { numeric: true });

function sorted<Row>(rows: readonly Row[], column: TableColumn<Row>, descending: boolean): Row[] {
  return rows.toSorted((first, second) => {
    const [a, b] = [column.value(first), column.value(second)];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const difference =
      typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`);
    return descending ? -difference : difference;
  });
}

/** Sorts by any column, and shows a long list a part at a time. */
export function Table<Row>({ label, columns, rows, order: givenOrder, onOrder }: TableProps<Row>) {
  const [ownOrder, setOwnOrder] = useState(givenOrder);
  const [shown, setShown] = useState(PAGE_ROWS);
  const order = onOrder ? givenOrder : ownOrder;
  const descending = order?.startsWith('-') ?? false;
  const active = columns.find(({ title }) => title === order?.replace(/^-/, ''));
  const ordered = useMemo(() => (active ? sorted(rows, active, descending) : rows), [rows, order]);

  const heading = (column: TableColumn<Row>) => (
    <th
      scope="col"
      class={column.numeric ? 'numeric' : undefined}
      aria-sort={column === active ? (descending ? 'descending' : 'ascending') : undefined}
    >
      <button onClick={() => (onOrder ?? setOwnOrder)(order === column.title ? `-${order}` : column.title)}>
        <span>{column.title}</span> {column.unit && <small>{column.unit}</small>}
      </button>
    </th>
  );
  return (
    <div class="table">
      <table aria-label={label}>
        <thead>
          <tr>{columns.map(heading)}</tr>
        </thead>
        <tbody>
          {ordered.slice(0, shown).map((row) => (
            <tr key={row}>
              {columns.map(({ cell, value, numeric }) => (
                <td class={numeric ? 'numeric' : undefined}>{(cell ?? value)(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && <p class="hint">Nothing to show.</p>}
      {rows.length > shown && (
        <p class="hint">
          {count(shown)} of {count(rows.length, 'row')}{' '}
          <button class="button" onClick={() => setShown(shown + 5 * PAGE_ROWS)}>
            Show more
          </button>
        </p>
      )}
    </div>
  );
}

export function numberColumn<Row>(
  title: string,
  unit: string,
  value: (row: Row) => number | undefined,
  format: (value: number) => string,
): TableColumn<Row> {
  const cell = (row: Row) => {
    const number = value(row);
    return number !== undefined && Number.isFinite(number) ? format(number) : '–';
  };
  return { title, unit, value, cell, numeric: true };
}
