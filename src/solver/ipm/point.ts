/** A primal point of the standard form, with its function values. */
export class PrimalPoint {
  /** The variables, then one slack per row. */
  readonly unknowns: Float64Array;
  readonly x: Float64Array;
  /** Updated alongside the unknowns, so that they stay positive below a bound's rounding error. */
  readonly gaps: Float64Array;
  /** c(x), unscaled. */
  readonly constraints: Float64Array;
  /** Scaled c(x) minus the slacks. */
  readonly residuals: Float64Array;
  /** Scaled. */
  objective = NaN;
  /** The 1-norm of the residuals. */
  infeasibility = NaN;
  barrierSum = NaN;

  constructor(variableCount: number, rowCount: number, boundCount: number) {
    this.unknowns = new Float64Array(variableCount + rowCount);
    this.x = this.unknowns.subarray(0, variableCount);
    this.gaps = new Float64Array(boundCount);
    this.constraints = new Float64Array(rowCount);
    this.residuals = new Float64Array(rowCount);
  }

  barrierObjective(barrier: number): number {
    return this.objective + barrier * this.barrierSum;
  }
}

/** A primal-dual search direction. */
export class Direction {
  readonly unknowns: Float64Array;
  readonly gaps: Float64Array;
  readonly rowMultipliers: Float64Array;
  readonly boundMultipliers: Float64Array;

  constructor(variableCount: number, rowCount: number, boundCount: number) {
    this.unknowns = new Float64Array(variableCount + rowCount);
    this.gaps = new Float64Array(boundCount);
    this.rowMultipliers = new Float64Array(rowCount);
    this.boundMultipliers = new Float64Array(boundCount);
  }

  copyFrom(other: Direction): void {
    this.unknowns.set(other.unknowns);
    this.gaps.set(other.gaps);
    this.rowMultipliers.set(other.rowMultipliers);
    this.boundMultipliers.set(other.boundMultipliers);
  }
}
