import type { SparsityPattern } from '../problem.js';
import { minimumDegreeOrder } from './minimum-degree.js';

/**
 * Where the entries of L lie in L D Lᵀ. Rows and columns keep the matrix's own numbering, so that no
 * vector is ever permuted. The entries are stored column by column, in pivot order.
 */
export interface FactorStructure {
  readonly order: Int32Array;
  readonly entryRow: Int32Array;
  readonly entryColumn: Int32Array;
  /** Each column's first entry. */
  readonly columnStart: Int32Array;
  /** The row of pivot k has the entries rowEntries[rowStart[k] … rowStart[k + 1]], children before parents. */
  readonly rowStart: Int32Array;
  readonly rowEntries: Int32Array;
  /** For each entry of the matrix, its entry of L; on the diagonal, the number of entries plus its row. */
  readonly slots: Int32Array;
}

/** The factors of a smaller matrix stay in the cache in any order. */
const CACHED_SIZE = 20_000;

export function analyse(size: number, pattern: SparsityPattern): FactorStructure {
  let order = minimumDegreeOrder(size, pattern);
  if (size > CACHED_SIZE)
    order = postorder(order, eliminationTree(order, lowerTriangleByRows(order, pattern)).parent);
  const lower = lowerTriangleByRows(order, pattern);
  const { parent, columnCount, rowStart } = eliminationTree(order, lower);
  const entryCount = rowStart[size];
  const columnStart = new Int32Array(size);
  for (let step = 0, next = 0; step < size; next += columnCount[order[step++]]) {
    columnStart[order[step]] = next;
  }

  const entryRow = new Int32Array(entryCount);
  const entryColumn = new Int32Array(entryCount);
  const rowEntries = new Int32Array(entryCount);
  const slots = pattern.rows.map((row) => entryCount + row);
  const columnEnd = columnStart.slice();
  const reachedFrom = new Int32Array(size).fill(-1);
  const path = new Int32Array(size);
  for (let step = 0; step < size; step++) {
    const row = order[step];
    let top = rowStart[step + 1];
    reachedFrom[row] = row;
    for (let at = lower.start[step]; at < lower.start[step + 1]; at++) {
      let depth = 0;
      for (let column = lower.columns[at]; reachedFrom[column] !== row; column = parent[column]) {
        reachedFrom[column] = row;
        const entry = (path[depth++] = columnEnd[column]++);
        entryRow[entry] = row;
        entryColumn[entry] = column;
      }
      while (depth > 0) rowEntries[--top] = path[--depth];
      slots[lower.sources[at]] = columnEnd[lower.columns[at]] - 1;
    }
  }
  return { order, entryRow, entryColumn, columnStart, rowStart, rowEntries, slots };
}

/** The same tree, and so the same fill, with each subtree's pivots side by side. */
function postorder(order: Int32Array, parent: Int32Array): Int32Array {
  const sizes = new Int32Array(order.length).fill(1);
  for (const node of order) if (parent[node] >= 0) sizes[parent[node]] += sizes[node];
  // Each node takes the last step of its subtree's span, and deals out the rest to its children.
  const sorted = new Int32Array(order.length);
  const lastFree = new Int32Array(order.length);
  let lastForRoots = order.length - 1;
  for (const node of order.toReversed()) {
    const above = parent[node];
    const step = above < 0 ? lastForRoots : lastFree[above];
    if (above < 0) lastForRoots -= sizes[node];
    else lastFree[above] -= sizes[node];
    sorted[step] = node;
    lastFree[node] = step - 1;
  }
  return sorted;
}

/** The off-diagonal entries, each filed under the later of its two pivots. */
interface LowerTriangle {
  start: Int32Array;
  columns: Int32Array;
  /** Each entry's place in the pattern. */
  sources: Int32Array;
}

function lowerTriangleByRows(order: Int32Array, { rows, columns }: SparsityPattern): LowerTriangle {
  const stepOf = new Int32Array(order.length);
  for (let step = 0; step < order.length; step++) stepOf[order[step]] = step;
  const start = new Int32Array(order.length + 1);
  for (let entry = 0; entry < rows.length; entry++) {
    if (rows[entry] !== columns[entry]) start[Math.max(stepOf[rows[entry]], stepOf[columns[entry]])]++;
  }
  for (let step = 0; step < order.length; step++) start[step + 1] += start[step];
  const count = start[order.length];
  const lower = { start, columns: new Int32Array(count), sources: new Int32Array(count) };
  for (let entry = 0; entry < rows.length; entry++) {
    const first = stepOf[rows[entry]];
    const second = stepOf[columns[entry]];
    if (first === second) continue;
    const at = --start[Math.max(first, second)];
    lower.columns[at] = order[Math.min(first, second)];
    lower.sources[at] = entry;
  }
  return lower;
}

/** A row of L is the union of the tree paths from its entries in the matrix up to itself (Liu, 1990). */
function eliminationTree(order: Int32Array, lower: LowerTriangle) {
  const size = order.length;
  const parent = new Int32Array(size).fill(-1);
  const reachedFrom = new Int32Array(size).fill(-1);
  const columnCount = new Int32Array(size);
  const rowStart = new Int32Array(size + 1);
  let entryCount = 0;
  for (let step = 0; step < size; step++) {
    const row = order[step];
    reachedFrom[row] = row;
    for (let at = lower.start[step]; at < lower.start[step + 1]; at++) {
      for (let column = lower.columns[at]; reachedFrom[column] !== row; column = parent[column]) {
        if (parent[column] === -1) parent[column] = row;
        reachedFrom[column] = row;
        columnCount[column]++;
        entryCount++;
      }
    }
    rowStart[step + 1] = entryCount;
  }
  return { parent, columnCount, rowStart };
}
