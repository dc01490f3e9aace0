import type { KktMatrix, KktSolver } from './kkt.js';
import { SparseLdl } from './ldl.js';
import { PreciseLdl } from './precise-ldl.js';

const VARIABLE_SHIFT = 1e-11;
/** Relative to the square of the row's largest entry. */
const ROW_SHIFT = 1e-11;
/** Among so many rows, that shift nearly always outweighs some pivot, and would call for double-double. */
const LARGE = { size: 20_000, rowShift: 1e-13 };
/** What is left of both shifts in double-double arithmetic. */
const PRECISE_SHARE = 1e-5;
const SMALLEST_SQUARE = 1e-12;

/** Factors the KKT matrix with a small shift that lets any pivot order work. Refinement takes it out again. */
export class SparseKkt implements KktSolver {
  private readonly fast = new SparseLdl(this.matrix.size, this.matrix.pattern, this.matrix.variableCount);
  /** Built when first needed. */
  private precise?: PreciseLdl;
  private ldl: SparseLdl | PreciseLdl = this.fast;
  private readonly shifted = new Float64Array(this.matrix.size);

  constructor(private readonly matrix: KktMatrix) {}

  factor(precisely: boolean): boolean {
    const { variableCount, size, pattern, hessianCount, values, diagonal, shiftUnits } = this.matrix;
    const { shifted } = this;
    const share = precisely ? PRECISE_SHARE : 1;
    const rowShift = size > LARGE.size && !precisely ? LARGE.rowShift : ROW_SHIFT;
    shifted.fill(SMALLEST_SQUARE, variableCount);
    for (let entry = hessianCount; entry < values.length; entry++) {
      const row = pattern.rows[entry];
      const square = values[entry] * values[entry];
      if (square > shifted[row]) shifted[row] = square;
    }
    for (let index = 0; index < variableCount; index++)
      shifted[index] = diagonal[index] + share * VARIABLE_SHIFT * shiftUnits[index];
    for (let row = variableCount; row < size; row++) {
      shifted[row] = Math.min(diagonal[row], -share * rowShift * shifted[row]);
    }
    this.ldl = precisely ? (this.precise ??= new PreciseLdl(this.fast.structure)) : this.fast;
    return this.ldl.factor(values, shifted) === size - variableCount;
  }

  solve(vector: Float64Array): void {
    this.ldl.solve(vector);
  }
}
