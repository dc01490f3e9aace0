import type { SparsityPattern } from '../problem.js';
import { analyse, type FactorStructure } from './symbolic.js';

/** A pivot below this share of the terms it was summed from is rounding noise. */
export const NOISE = 2e-15;

/**
 * Sparse L D Lᵀ of a symmetric matrix with diagonal D and a pivot order fixed by the pattern. It exists
 * for every quasi-definite matrix (Vanderbei, 1995). The constructor does the symbolic work and all
 * allocation. A pivot that cancels to noise gets that noise's size and its expected sign: plus in the
 * first `positiveCount` rows, minus in the others.
 */
export class SparseLdl {
  readonly structure: FactorStructure;
  /** The entries of L, then D. */
  private readonly factors: Float64Array;
  private readonly inversePivots = new Float64Array(this.size);
  private readonly work = new Float64Array(this.size);

  /**
   * The pattern lists each off-diagonal term once, in either triangle; repeats add up. With a `dropShare`, a
   * semidefinite matrix loses each row whose pivot cancels to that share of its terms.
   */
  constructor(
    private readonly size: number,
    pattern: SparsityPattern,
    private readonly positiveCount: number,
    private readonly dropShare = 0,
  ) {
    this.structure = analyse(size, pattern);
    this.factors = new Float64Array(this.entryCount + size);
  }

  /** Of L, below the diagonal. */
  get entryCount(): number {
    return this.structure.entryRow.length;
  }

  /**
   * Factors the pattern's `values` plus `diagonal`. Returns the number of negative eigenvalues (Sylvester's
   * law of inertia), or -1 if a pivot is zero or not finite.
   */
  factor(values: Float64Array, diagonal: Float64Array): number {
    const { size, factors, inversePivots, work, entryCount, positiveCount, dropShare } = this;
    const { order, entryRow, entryColumn, columnStart, rowStart, rowEntries, slots } = this.structure;
    factors.fill(0, 0, entryCount).set(diagonal, entryCount);
    for (let entry = 0; entry < slots.length; entry++) factors[slots[entry]] += values[entry];

    let negativeCount = 0;
    for (let step = 0, at = 0; step < size; step++) {
      const row = order[step];
      let pivot = factors[entryCount + row];
      let magnitude = Math.abs(pivot);
      for (const end = rowStart[step + 1]; at < end; at++) {
        const entry = rowEntries[at];
        const column = entryColumn[entry];
        const value = factors[entry] + work[column];
        work[column] = 0;
        for (let above = columnStart[column]; above < entry; above++) {
          work[entryRow[above]] -= factors[above] * value;
        }
        const multiplier = value * inversePivots[column];
        factors[entry] = multiplier;
        pivot -= multiplier * value;
        magnitude += Math.abs(multiplier * value);
      }
      if (dropShare > 0 && pivot <= dropShare * magnitude) {
        inversePivots[row] = 0;
        continue;
      }
      if (!(magnitude > 0 && magnitude < Infinity)) return -1;
      if (Math.abs(pivot) < NOISE * magnitude) pivot = (row < positiveCount ? NOISE : -NOISE) * magnitude;
      if (pivot < 0) negativeCount++;
      inversePivots[row] = 1 / pivot;
    }
    return negativeCount;
  }

  isDropped(row: number): boolean {
    return this.inversePivots[row] === 0;
  }

  /** Overwrites the right-hand side with the solution. */
  solve(vector: Float64Array): void {
    const { size, factors, inversePivots } = this;
    const { entryRow, entryColumn } = this.structure;
    // Columns hold two or three entries, so one flat loop beats a loop per column.
    for (let entry = 0; entry < entryRow.length; entry++) {
      vector[entryRow[entry]] -= factors[entry] * vector[entryColumn[entry]];
    }
    for (let row = 0; row < size; row++) vector[row] *= inversePivots[row];
    for (let entry = entryRow.length - 1; entry >= 0; entry--) {
      vector[entryColumn[entry]] -= factors[entry] * vector[entryRow[entry]];
    }
  }
}
