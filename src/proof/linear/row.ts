import type { SparseRow } from '../../solver/linear/sparse-lu.js';

/** lower ≤ Σ value · x ≤ upper, scaled so that misses of different rows can be compared. */
export class Row implements SparseRow {
  /** A smaller miss is left alone. */
  tolerance = 2e-5;
  /** Whether it is known to hold. The simplex method lets go of a row that no longer does. */
  holds = true;

  constructor(
    readonly columns: readonly number[],
    readonly values: readonly number[],
    public lower: number,
    public upper: number,
    /** Whatever the caller wants to know of the rows in a certificate. */
    readonly owner = -1,
  ) {}

  activity(x: Float64Array): number {
    const { columns, values } = this;
    let sum = 0;
    for (let at = 0; at < columns.length; at++) sum += values[at] * x[columns[at]];
    return sum;
  }

  miss(x: Float64Array): number {
    const activity = this.activity(x);
    return Math.max(this.lower - activity, activity - this.upper);
  }
}
