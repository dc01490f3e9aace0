// Where a day's header is, and which way its hours run.

import type { Network } from '../../../network/network.js';
import { nodeNamed } from '../../nomination-builder.js';
import { parseHeading } from '../../sheet/headings.js';
import { cellOf, columnsOf, nodeColumnOf } from '../../sheet/layout.js';
import { headerError, type HeaderFinder, type SheetRow, type Table } from '../../sheet/table.js';
import { headsTimes, hourHeading, nodeHeading } from './headings.js';
import { parseStamp } from './stamp.js';

/** Enough to tell a header by. */
const CELLS_SEARCHED = 30;

const filled = ({ cells }: SheetRow): string[] => cells.filter(Boolean).slice(0, CELLS_SEARCHED);
const headsNodes = (cell: string): boolean => ['node', 'label'].includes(parseHeading(cell).role);

export function dayHeader(network: Network): HeaderFinder {
  const isNode = (cell: string) => nodeNamed(network, cell) !== undefined;
  return (rows) =>
    rows.find((row, index) => {
      const cells = filled(row);
      // A row of units may stand between the header and the first values.
      const below = rows
        .slice(index + 1, index + 3)
        .map(filled)
        .filter(({ length }) => length > 1);
      if (row.cells.length < 2 || below.length === 0) return false;
      const hours = cells.filter(hourHeading).length;
      if (cells.some(headsNodes) && (hours > 1 || cells.some(headsTimes))) return true;
      if (cells.slice(1).some(headsTimes) && nodeHeading(cells[0], network)) return true;
      const isFull = row.cells.length >= below[0].length - 1;
      if (isFull && hours > cells.length / 2 && !isNode(row.cells[0]) && isNode(below[0][0])) return true;
      const hasNodes = cells.some((cell) => cell !== row.cells[0] && nodeHeading(cell, network));
      return (
        isFull &&
        (hasNodes || headsTimes(cells[0])) &&
        (hasNodes || hours === 0) &&
        below.slice(0, hasNodes ? 2 : 1).some(([first]) => parseStamp(first)) &&
        !below[0].some((cell) => headsTimes(cell) || headsNodes(cell))
      );
    });
}

/** `list` has a row for each node and hour. */
export function orientationOf(table: Table, network: Network): 'across' | 'down' | 'list' {
  const columns = columnsOf(table);
  const key = nodeColumnOf(table, columns);
  const others = columns.filter((column) => column !== key);
  const hasTimeColumn = others.some(({ cell }) => headsTimes(cell));
  const hasHours = others.some(({ cell }) => hourHeading(cell));
  if (headsNodes(key.cell) && hasTimeColumn && !hasHours) return 'list';
  if (!hasHours) return 'down';
  const keys = table.rows.map((row) => cellOf(row, key));
  if (headsNodes(key.cell) || !keys.some(parseStamp)) return 'across';
  // Nodes with numbers for names look like hours.
  if (headsTimes(key.cell) || !keys.some((id) => nodeNamed(network, id))) return 'down';
  if (!others.some(({ cell }) => nodeHeading(cell, network))) return 'across';
  throw headerError(
    table,
    'ambiguous-time',
    'the rows or the columns could be the hours; head the first column "node" or "time"',
  );
}
