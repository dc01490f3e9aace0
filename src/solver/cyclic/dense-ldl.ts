import { NOISE } from '../linear/ldl.js';

/** So many columns are updated at once, from sums that stay in registers. */
const PANEL = 4;

/** The distance between the rows of a dense matrix of this size. */
export const strideOf = (size: number) => PANEL * Math.ceil(size / PANEL);

/** Dense L D Lᵀ of the first `pivotCount` columns, in their order, with `SparseLdl`'s rule for noise. */
export class DenseLdl {
  private readonly stride = strideOf(this.size);
  /** Row by row. */
  private readonly lower = new Float64Array(this.stride * this.pivotCount);
  private readonly inversePivots = new Float64Array(this.pivotCount);

  constructor(
    private readonly size: number,
    private readonly pivotCount: number,
    private readonly positiveCount: number,
  ) {}

  /**
   * Turns the lower triangle of `matrix` into L D and the Schur complement. `magnitudes` are those of the
   * terms in its diagonal. Returns the number of negative pivots, or -1 if one is zero or not finite.
   */
  factor(matrix: Float64Array, magnitudes: Float64Array): number {
    const { size, stride, pivotCount, lower } = this;
    let negativeCount = 0;
    for (let first = 0; first < size; first += PANEL) {
      this.updatePanel(matrix, first);
      for (let column = first; column < Math.min(first + PANEL, pivotCount); column++) {
        let pivot = matrix[column * stride + column];
        let magnitude = magnitudes[column];
        for (let k = 0; k < column; k++) {
          magnitude += Math.abs(matrix[column * stride + k] * lower[column * pivotCount + k]);
        }
        if (!(magnitude > 0 && magnitude < Infinity)) return -1;
        if (Math.abs(pivot) < NOISE * magnitude)
          pivot = (column < this.positiveCount ? NOISE : -NOISE) * magnitude;
        if (pivot < 0) negativeCount++;
        const inverse = (this.inversePivots[column] = 1 / pivot);
        for (let row = column + 1; row < size; row++) {
          const value = matrix[row * stride + column];
          lower[row * pivotCount + column] = value * inverse;
          for (let next = column + 1; next < first + PANEL && next <= row; next++) {
            matrix[row * stride + next] -= value * lower[next * pivotCount + column];
          }
        }
      }
    }
    return negativeCount;
  }

  /** Applies L⁻¹, and D⁻¹ to the pivots' part. */
  forward(vector: Float64Array): void {
    const { size, pivotCount, lower, inversePivots } = this;
    for (let row = 0; row < size; row++) {
      const start = row * pivotCount;
      let sum = vector[row];
      for (let k = 0, end = Math.min(row, pivotCount); k < end; k++) sum -= lower[start + k] * vector[k];
      vector[row] = sum;
    }
    for (let row = 0; row < pivotCount; row++) vector[row] *= inversePivots[row];
  }

  /** Applies L⁻ᵀ. */
  backward(vector: Float64Array): void {
    const { size, pivotCount, lower } = this;
    for (let row = size - 1; row > 0; row--) {
      const start = row * pivotCount;
      const value = vector[row];
      for (let k = 0, end = Math.min(row, pivotCount); k < end; k++) vector[k] -= lower[start + k] * value;
    }
  }

  /** Subtracts all earlier pivots' terms from a panel, two rows at a time. */
  private updatePanel(matrix: Float64Array, first: number): void {
    const { size, stride, pivotCount, lower } = this;
    const depth = Math.min(first, pivotCount);
    const l0 = first * pivotCount;
    const l1 = l0 + pivotCount;
    const l2 = l1 + pivotCount;
    const l3 = l2 + pivotCount;
    for (let row = first; row < size; row += 2) {
      const upper = row * stride;
      const under = upper + stride;
      // prettier-ignore
      let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
      for (let k = 0; k < depth; k++) {
        const a = matrix[upper + k];
        const b = matrix[under + k];
        let l = lower[l0 + k];
        a0 += a * l;
        b0 += b * l;
        l = lower[l1 + k];
        a1 += a * l;
        b1 += b * l;
        l = lower[l2 + k];
        a2 += a * l;
        b2 += b * l;
        l = lower[l3 + k];
        a3 += a * l;
        b3 += b * l;
      }
      matrix[upper + first] -= a0;
      matrix[upper + first + 1] -= a1;
      matrix[upper + first + 2] -= a2;
      matrix[upper + first + 3] -= a3;
      matrix[under + first] -= b0;
      matrix[under + first + 1] -= b1;
      matrix[under + first + 2] -= b2;
      matrix[under + first + 3] -= b3;
    }
  }
}
