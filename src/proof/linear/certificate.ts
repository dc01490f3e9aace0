import type { Row } from './row.js';

/** Far above the rounding error of the sums, relative to the sum of their terms' sizes. */
const SAFETY = 1e-12;

/**
 * A weighted sum of rows, Σ coefficient · x ≥ least. It holds wherever the rows do, whatever the weights,
 * so nothing that is concluded from it depends on how they were found (Neumaier and Shcherbina, 2004).
 */
export class Certificate {
  readonly rows: Row[] = [];
  readonly weights: number[] = [];
  readonly columns: number[] = [];
  readonly coefficients: Float64Array;
  private readonly sizes: Float64Array;
  private least = 0;
  private size = 0;

  constructor(order: number) {
    this.coefficients = new Float64Array(order);
    this.sizes = new Float64Array(order);
  }

  clear(): void {
    for (const column of this.columns) this.coefficients[column] = this.sizes[column] = 0;
    this.rows.length = this.weights.length = this.columns.length = this.least = this.size = 0;
  }

  /** Passes over a row that does not hold, or that has no limit on the side that the weight needs. */
  add(row: Row, weight: number): void {
    const limit = weight * (weight > 0 ? row.lower : row.upper);
    if (!row.holds || !Number.isFinite(limit)) return;
    this.rows.push(row);
    this.weights.push(weight);
    this.least += limit;
    this.size += Math.abs(limit);
    row.columns.forEach((column, at) => {
      const term = weight * row.values[at];
      if (term === 0) return;
      if (this.sizes[column] === 0) this.columns.push(column);
      this.coefficients[column] += term;
      this.sizes[column] += Math.abs(term);
    });
  }

  /** How far the sum can exceed its limit within the bounds, rounded up. Below 0: they hold no solution. */
  room(lower: Float64Array, upper: Float64Array): number {
    let most = 0;
    let size = this.size;
    for (const column of this.columns) {
      const coefficient = this.coefficients[column];
      most += coefficient * (coefficient > 0 ? upper[column] : lower[column]);
      size += this.sizes[column] * Math.max(Math.abs(lower[column]), Math.abs(upper[column]));
    }
    const safety = Math.max(SAFETY, 4 * Number.EPSILON * (this.rows.length + this.columns.length));
    const room = most - this.least + safety * size;
    return Number.isNaN(room) ? Infinity : room;
  }
}
