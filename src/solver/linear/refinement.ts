import type { KktMatrix, KktSolver } from './kkt.js';
import { addScaled, largestMagnitude } from './vectors.js';

const MAX_ROUNDS = 4;
const GOOD_RESIDUAL = 1e-4;
const LEAST_PROGRESS = 0.5;

/** Iterative refinement (Schmidt, 2013, (4.63)), only as far as a Newton step needs it. */
export class Refinement {
  /** The variables' part of the last solve's residual. */
  dualResidual = NaN;
  private readonly residual = new Float64Array(this.matrix.size);
  private readonly candidate = new Float64Array(this.matrix.size);
  private dualScale = NaN;
  private primalScale = NaN;

  constructor(
    private readonly matrix: KktMatrix,
    private readonly solver: KktSolver,
  ) {}

  /**
   * Returns the residual that is left. Those of the variables and of the rows have different units, so each is
   * relative to its own part of the right-hand side, or to `floor` if that is larger.
   */
  solve(rightHandSide: Float64Array, solution: Float64Array, floor: number): number {
    const { solver, residual, candidate } = this;
    const { variableCount, size, diagonal } = this.matrix;

    this.primalScale = floor;
    for (let row = variableCount; row < size; row++) {
      // An inactive inequality's side is huge, and says nothing about the accuracy that equations need.
      const magnitude = Math.abs(rightHandSide[row]) / (1 - diagonal[row]);
      if (magnitude > this.primalScale) this.primalScale = magnitude;
    }
    // While the step still corrects the rows, stationarity need not be met more closely than they are.
    this.dualScale = Math.max(
      floor,
      Math.min(1, this.primalScale),
      largestMagnitude(rightHandSide, 0, variableCount),
    );
    solution.set(rightHandSide);
    solver.solve(solution);
    let error = this.computeResidual(rightHandSide, solution);
    for (let round = 0; round < MAX_ROUNDS && error > GOOD_RESIDUAL; round++) {
      solver.solve(residual);
      addScaled(candidate, solution, 1, residual);
      const { dualResidual } = this;
      const progress = this.computeResidual(rightHandSide, candidate) / error;
      if (!(progress < LEAST_PROGRESS)) {
        this.dualResidual = dualResidual;
        break;
      }
      solution.set(candidate);
      error *= progress;
    }
    return error;
  }

  private computeResidual(rightHandSide: Float64Array, solution: Float64Array): number {
    const { variableCount, size, values, diagonal, hessianCount } = this.matrix;
    const { rows, columns } = this.matrix.pattern;
    const { residual } = this;
    for (let index = 0; index < size; index++) {
      residual[index] = rightHandSide[index] - diagonal[index] * solution[index];
    }
    for (let entry = 0; entry < values.length; entry++) {
      const row = rows[entry];
      const column = columns[entry];
      residual[row] -= values[entry] * solution[column];
      if (entry >= hessianCount || row !== column) residual[column] -= values[entry] * solution[row];
    }
    this.dualResidual = largestMagnitude(residual, 0, variableCount) / this.dualScale;
    return Math.max(this.dualResidual, largestMagnitude(residual, variableCount) / this.primalScale);
  }
}
