import { SparseLu, type SparseRow } from '../../solver/linear/sparse-lu.js';

/** A square matrix whose rows are replaced one at a time: an LU factorisation and a product of updates. */
export class Basis {
  /** Entries that a solve passes over. */
  get size(): number {
    return this.lu.size + this.starts[this.updates];
  }
  updates = 0;

  private readonly lu: SparseLu;
  private readonly slots: number[] = [];
  private readonly pivots: number[] = [];
  private readonly starts = [0];
  private readonly others: number[] = [];
  private readonly weights: number[] = [];

  constructor(order: number) {
    this.lu = new SparseLu(order);
  }

  /** Whether the updates have come to cost more than a new factorisation. */
  get isStale(): boolean {
    return this.updates >= 100 || this.starts[this.updates] > 3 * this.lu.size;
  }

  /** False: the matrix is singular. */
  factorize(rows: readonly SparseRow[]): boolean {
    this.updates = 0;
    return this.lu.factorize(rows);
  }

  /** Puts into a slot the row that is this combination of the present rows, nonzero only at `support`. */
  replace(slot: number, combination: Float64Array, support: readonly number[]): void {
    let end = this.starts[this.updates];
    for (const other of support) {
      if (other === slot) continue;
      this.others[end] = other;
      this.weights[end++] = combination[other];
    }
    this.slots[this.updates] = slot;
    this.pivots[this.updates] = combination[slot];
    this.starts[++this.updates] = end;
  }

  /** Solves B x = right, and spoils `right`. */
  solve(right: Float64Array, x: Float64Array): void {
    const { starts, others, weights } = this;
    for (let update = this.updates - 1; update >= 0; update--) {
      let sum = right[this.slots[update]];
      for (let at = starts[update]; at < starts[update + 1]; at++) sum -= weights[at] * right[others[at]];
      right[this.slots[update]] = sum / this.pivots[update];
    }
    this.lu.solve(right, x);
  }

  /** Solves Bᵀ y = right, and spoils `right`. */
  solveTransposed(right: Float64Array, y: Float64Array): void {
    const { starts, others, weights } = this;
    this.lu.solveTransposed(right, y);
    for (let update = 0; update < this.updates; update++) {
      if (y[this.slots[update]] === 0) continue;
      const value = (y[this.slots[update]] /= this.pivots[update]);
      for (let at = starts[update]; at < starts[update + 1]; at++) y[others[at]] -= weights[at] * value;
    }
  }
}
