import type { KktMatrix, KktSolver } from './kkt.js';
import { SparseLdl } from './ldl.js';
import { PreciseLdl } from './precise-ldl.js';
import { shiftDiagonal } from './quasi-definite.js';

/** Factors the KKT matrix with a small shift that lets any pivot order work. Refinement takes it out again. */
export class SparseKkt implements KktSolver {
  private readonly fast = new SparseLdl(this.matrix.size, this.matrix.pattern, this.matrix.variableCount);
  /** Built when first needed. */
  private precise?: PreciseLdl;
  private ldl: SparseLdl | PreciseLdl = this.fast;
  private readonly shifted = new Float64Array(this.matrix.size);

  constructor(private readonly matrix: KktMatrix) {}

  factor(precisely: boolean): boolean {
    const { variableCount, size, values } = this.matrix;
    const { shifted } = this;
    shiftDiagonal(this.matrix, precisely, shifted);
    this.ldl = precisely ? (this.precise ??= new PreciseLdl(this.fast.structure)) : this.fast;
    return this.ldl.factor(values, shifted) === size - variableCount;
  }

  solve(vector: Float64Array): void {
    this.ldl.solve(vector);
  }
}
