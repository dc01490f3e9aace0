/** A row of a sparse matrix. No column appears twice. */
export interface SparseRow {
  readonly columns: readonly number[];
  readonly values: readonly number[];
}

/** A pivot may be this much smaller than its column's largest entry, if that saves fill. */
const PIVOT_THRESHOLD = 0.05;
const LEAST_PIVOT = 1e-13;
/** Columns with more entries than this are not told apart. */
const LONGEST_COUNT = 16;

/**
 * Gaussian elimination of a square, unsymmetric and very sparse matrix: rows with one entry first, then
 * the shortest column with its shortest stable row.
 */
export class SparseLu {
  /** Entries in the factors. */
  size = 0;

  // Rows lie in one arena, and move to its end when they change. A pivot row stays as a row of U.
  private columns = new Int32Array(0);
  private values = new Float64Array(0);
  private end = 0;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly isDone: Uint8Array;

  // Each column has a linked list of the rows that hold it or once did.
  private readonly firstHolder: Int32Array;
  private readonly holder: number[] = [];
  private readonly nextHolder: number[] = [];
  private holders = 0;
  private readonly count: Int32Array;
  /** Stacks of columns by count; an entry whose count has changed since is passed over. */
  private readonly byCount = Array.from({ length: LONGEST_COUNT + 1 }, (): number[] => []);
  private readonly singleRows: number[] = [];
  private readonly position: Int32Array;

  private readonly pivotRow: Int32Array;
  private readonly pivotColumn: Int32Array;
  private readonly pivot: Float64Array;
  /** L, as steps: row `target` loses `factor` times row `source`. */
  private readonly target: number[] = [];
  private readonly source: number[] = [];
  private readonly factor: number[] = [];
  private steps = 0;

  constructor(private readonly order: number) {
    this.start = new Int32Array(order);
    this.length = new Int32Array(order);
    this.isDone = new Uint8Array(order);
    this.firstHolder = new Int32Array(order);
    this.count = new Int32Array(order);
    this.position = new Int32Array(order).fill(-1);
    this.pivotRow = new Int32Array(order);
    this.pivotColumn = new Int32Array(order);
    this.pivot = new Float64Array(order);
  }

  /** False: the matrix is singular. */
  factorize(rows: readonly SparseRow[]): boolean {
    this.load(rows);
    for (let step = 0; step < this.order; step++) {
      let row = this.nextSingleRow();
      const column = row >= 0 ? this.columns[this.start[row]] : this.shortestColumn();
      if (row < 0) row = this.stableRow(column);
      if (row < 0 || !(Math.abs(this.values[this.find(row, column)]) > LEAST_PIVOT)) return false;
      this.eliminate(step, row, column);
    }
    this.size += this.steps;
    return true;
  }

  /** Solves B x = right, and spoils `right`. */
  solve(right: Float64Array, x: Float64Array): void {
    const { target, source, factor, columns, values, start, length, pivotRow } = this;
    for (let at = 0; at < this.steps; at++) right[target[at]] -= factor[at] * right[source[at]];
    for (let step = this.order - 1; step >= 0; step--) {
      const row = pivotRow[step];
      let sum = right[row];
      for (let at = start[row], end = at + length[row]; at < end; at++) sum -= values[at] * x[columns[at]];
      x[this.pivotColumn[step]] = sum / this.pivot[step];
    }
  }

  /** Solves Bᵀ y = right, and spoils `right`. */
  solveTransposed(right: Float64Array, y: Float64Array): void {
    const { target, source, factor, columns, values, start, length, pivotRow, pivotColumn } = this;
    y.fill(0);
    for (let step = 0; step < this.order; step++) {
      if (right[pivotColumn[step]] === 0) continue;
      const row = pivotRow[step];
      const value = (y[row] = right[pivotColumn[step]] / this.pivot[step]);
      for (let at = start[row], end = at + length[row]; at < end; at++)
        right[columns[at]] -= values[at] * value;
    }
    for (let at = this.steps - 1; at >= 0; at--) y[source[at]] -= factor[at] * y[target[at]];
  }

  private load(rows: readonly SparseRow[]): void {
    this.end = this.holders = this.steps = this.size = this.singleRows.length = 0;
    this.isDone.fill(0);
    this.count.fill(0);
    this.firstHolder.fill(-1);
    for (const stack of this.byCount) stack.length = 0;
    for (let row = 0; row < this.order; row++) {
      const { columns, values } = rows[row];
      this.reserve(columns.length);
      this.start[row] = this.end;
      for (let at = 0; at < columns.length; at++) this.append(row, columns[at], values[at]);
      this.length[row] = columns.length;
      if (columns.length === 1) this.singleRows.push(row);
    }
    for (let column = 0; column < this.order; column++) this.file(column);
  }

  private reserve(entries: number): void {
    if (this.end + entries <= this.columns.length) return;
    const { columns, values } = this;
    this.columns = new Int32Array(2 * (this.end + entries));
    this.values = new Float64Array(this.columns.length);
    this.columns.set(columns);
    this.values.set(values);
  }

  private append(row: number, column: number, value: number): void {
    this.columns[this.end] = column;
    this.values[this.end++] = value;
    this.holder[this.holders] = row;
    this.nextHolder[this.holders] = this.firstHolder[column];
    this.firstHolder[column] = this.holders++;
    this.count[column]++;
  }

  private file(column: number): void {
    this.byCount[Math.min(this.count[column], LONGEST_COUNT)].push(column);
  }

  private find(row: number, column: number): number {
    let at = this.start[row];
    while (this.columns[at] !== column) at++;
    return at;
  }

  /** Takes a column out of a row, and returns its value. */
  private remove(row: number, column: number): number {
    const at = this.find(row, column);
    const value = this.values[at];
    const last = this.start[row] + --this.length[row];
    this.columns[at] = this.columns[last];
    this.values[at] = this.values[last];
    return value;
  }

  private nextSingleRow(): number {
    while (this.singleRows.length > 0) {
      const row = this.singleRows.pop()!;
      if (!this.isDone[row] && this.length[row] === 1) return row;
    }
    return -1;
  }

  private shortestColumn(): number {
    for (let count = 0; ; count++) {
      const stack = this.byCount[count];
      while (stack.length > 0) {
        const column = stack.pop()!;
        if (Math.min(this.count[column], LONGEST_COUNT) === count) return column;
      }
    }
  }

  private stableRow(column: number): number {
    const { holder, nextHolder, isDone, length } = this;
    let largest = 0;
    for (let at = this.firstHolder[column]; at >= 0; at = nextHolder[at]) {
      if (!isDone[holder[at]])
        largest = Math.max(largest, Math.abs(this.values[this.find(holder[at], column)]));
    }
    let best = -1;
    for (let at = this.firstHolder[column]; at >= 0; at = nextHolder[at]) {
      const row = holder[at];
      if (isDone[row] || (best >= 0 && length[row] >= length[best])) continue;
      if (Math.abs(this.values[this.find(row, column)]) >= PIVOT_THRESHOLD * largest) best = row;
    }
    return best;
  }

  private eliminate(step: number, row: number, column: number): void {
    this.pivotRow[step] = row;
    this.pivotColumn[step] = column;
    this.pivot[step] = this.remove(row, column);
    this.isDone[row] = 1;
    this.count[column] = -1;
    this.size += this.length[row] + 1;
    for (let at = this.firstHolder[column]; at >= 0; at = this.nextHolder[at]) {
      const other = this.holder[at];
      if (this.isDone[other]) continue;
      const factor = this.remove(other, column) / this.pivot[step];
      this.target[this.steps] = other;
      this.source[this.steps] = row;
      this.factor[this.steps++] = factor;
      if (this.length[row] > 0) this.subtract(other, factor, row);
      if (this.length[other] === 1) this.singleRows.push(other);
    }
    for (let at = this.start[row], end = at + this.length[row]; at < end; at++) {
      this.count[this.columns[at]]--;
      this.file(this.columns[at]);
    }
  }

  private subtract(row: number, factor: number, source: number): void {
    const { start, length, position } = this;
    this.reserve(length[row] + length[source]);
    const { columns, values } = this;
    const first = this.end;
    for (let at = start[row], end = at + length[row]; at < end; at++) {
      position[columns[at]] = this.end;
      columns[this.end] = columns[at];
      values[this.end++] = values[at];
    }
    for (let at = start[source], end = at + length[source]; at < end; at++) {
      if (position[columns[at]] >= 0) values[position[columns[at]]] -= factor * values[at];
      else this.append(row, columns[at], -factor * values[at]);
    }
    start[row] = first;
    length[row] = this.end - first;
    for (let at = first; at < this.end; at++) position[columns[at]] = -1;
  }
}
