import { BIG_M, type KktSolver, type KktSolverClass } from '../linear/kkt.js';
import { Refinement } from '../linear/refinement.js';
import { largestMagnitude } from '../linear/vectors.js';
import type { Regularization } from '../options.js';
import { Convexification } from './convexification.js';
import type { Iterate } from './iterate.js';
import type { Direction } from './point.js';
import { EquationRegularization } from './regularization.js';

/** Residuals relative to the right-hand side: one that calls for better factors, and one of no use. */
const POOR_RESIDUAL = 0.05;
const USELESS_RESIDUAL = 1e3;
/** So much of the variables' equations stays unmet if the Hessian is singular along the constraints. */
const SINGULAR_RESIDUAL = 0.5;
/** For so many factorisations, the precision stays raised. */
const PRECISE_RUN = 4;
/** A step that is so many times the size of the point comes from a Hessian that is singular. */
const WILD_STEP = 1e7;

/** Newton's equations for the barrier problem, reduced to the variables and the row multipliers. */
export class NewtonSystem {
  /** What each product of gap and multiplier should become. */
  readonly targets = new Float64Array(this.iterate.form.bounds.count);
  readonly convexification = new Convexification();
  private readonly solver: KktSolver;
  private readonly refinement: Refinement;
  private readonly regularization = new EquationRegularization(this.iterate.form);
  /** Of the last solve. */
  private residual = 0;
  private stepSize = 0;
  private preciseFactorisations = 0;
  /** Σ multiplier / gap for each unknown. */
  private readonly curvatures = new Float64Array(this.iterate.form.matrix.size);
  private readonly rightHandSide = new Float64Array(this.iterate.form.matrix.size);
  private readonly solution = new Float64Array(this.iterate.form.matrix.size);

  constructor(
    private readonly iterate: Iterate,
    Solver: KktSolverClass,
  ) {
    const { matrix } = iterate.form;
    this.solver = new Solver(matrix);
    this.refinement = new Refinement(matrix, this.solver);
  }

  reset(regularization: Regularization): void {
    this.regularization.reset(regularization);
    this.convexification.reset();
    this.preciseFactorisations = 0;
  }

  /** Factors at the iterate, convexifying until the inertia promises a descent direction. */
  factor(): boolean {
    this.measureDiagonal();
    if (this.preciseFactorisations > 0) this.preciseFactorisations--;
    this.convexification.begin(this.regularization.demandsConvexification);
    return this.factorWith(this.convexification.shift) || this.convexify();
  }

  /** Factors again with more convexification than now. */
  convexify(): boolean {
    const { convexification } = this;
    while (convexification.increase()) if (this.factorWith(convexification.shift)) return true;
    return false;
  }

  /**
   * Looks for the cause of a poor solve: dependent equations, or else too little precision. True if new
   * factors would do better.
   */
  canImprove(direction: Direction): boolean {
    const { regularization, iterate } = this;
    const poor = !(this.residual <= POOR_RESIDUAL);
    const neglected = regularization.neglectedResidual(direction.rowMultipliers);
    if ((poor || neglected > 0.1 * iterate.primalInfeasibility + 1e-12) && regularization.review())
      return true;
    if (!poor || this.preciseFactorisations > 0) return false;
    this.preciseFactorisations = PRECISE_RUN + 1;
    return true;
  }

  /**
   * Looks for dependent equations if those just factored cannot meet an arbitrary right-hand side, which is
   * cheaper to try than the search itself. True if there are some.
   */
  private probeEquations(): boolean {
    const { rightHandSide } = this;
    const { variableCount, size, diagonal } = this.iterate.form.matrix;
    rightHandSide.fill(0);
    // The fractional parts of these multiples obey no simple linear relation.
    for (let row = variableCount; row < size; row++)
      if (diagonal[row] === 0) rightHandSide[row] = (row * row * Math.SQRT2) % 1;
    return !(this.refinement.solve(rightHandSide, this.solution, 1) <= 1e-3) && this.regularization.review();
  }

  get stepIsWild(): boolean {
    return this.stepSize > WILD_STEP && this.stepSize > WILD_STEP * largestMagnitude(this.iterate.point.x);
  }

  /** The direction that removes `residuals` and meets `targets`, to first order. False if inaccurate. */
  solve(residuals: Float64Array, direction: Direction): boolean {
    const { targets, rightHandSide } = this;
    const { form, point, lagrangianGradient, boundMultipliers, barrier } = this.iterate;
    const { count, unknown, sign, damping } = form.bounds;
    const { gaps } = point;
    for (let index = 0; index < rightHandSide.length; index++)
      rightHandSide[index] = -lagrangianGradient[index];
    for (let bound = 0; bound < count; bound++) {
      rightHandSide[unknown[bound]] +=
        sign[bound] * (targets[bound] / gaps[bound] - barrier * damping[bound]);
    }
    const accurate = this.solveCondensed(residuals, direction);
    const { unknowns: steps, gaps: gapSteps, boundMultipliers: multiplierSteps } = direction;
    for (let bound = 0; bound < count; bound++) {
      const gapStep = (gapSteps[bound] = sign[bound] * steps[unknown[bound]]);
      const multiplier = boundMultipliers[bound];
      multiplierSteps[bound] = (targets[bound] - multiplier * gapStep) / gaps[bound] - multiplier;
    }
    return accurate;
  }

  /** Finds the change of the row multipliers that minimises the dual infeasibility (Schmidt, 2013, (4.108)). */
  solveLeastSquares(direction: Direction): boolean {
    const { rightHandSide } = this;
    const { form, dualResiduals } = this.iterate;
    form.hessian.fill(0);
    this.curvatures.fill(1);
    form.matrix.shiftUnits.fill(1);
    if (!this.factorWith(0) || (this.probeEquations() && !this.factorWith(0))) return false;
    for (let index = 0; index < rightHandSide.length; index++) rightHandSide[index] = -dualResiduals[index];
    return this.solveCondensed(direction.rowMultipliers.fill(0), direction);
  }

  private measureDiagonal(): void {
    const { curvatures } = this;
    const { form, point, boundMultipliers } = this.iterate;
    const { count, unknown } = form.bounds;
    const { shiftUnits } = form.matrix;
    for (let index = 0; index < shiftUnits.length; index++) {
      const square = point.unknowns[index] * point.unknowns[index];
      shiftUnits[index] = square > 1 ? 1 / square : 1;
      curvatures[index] = 0;
    }
    for (let bound = 0; bound < count; bound++) {
      curvatures[unknown[bound]] += boundMultipliers[bound] / point.gaps[bound];
    }
  }

  private factorWith(shift: number): boolean {
    const { curvatures, regularization } = this;
    const { held, barrier } = this.iterate;
    // Algorithm IC shifts by the identity.
    const relative = !regularization.demandsConvexification;
    const { variableCount, size, diagonal, shiftUnits } = this.iterate.form.matrix;
    for (let index = 0; index < size; index++) {
      const curvature = curvatures[index] + (relative ? shift * shiftUnits[index] : shift);
      if (!held[index]) diagonal[index] = index < variableCount ? curvature : -1 / (curvature + 1 / BIG_M);
      else
        diagonal[index] =
          index < variableCount ? BIG_M : regularization.shift(index - variableCount, barrier);
    }
    return this.solver.factor(this.preciseFactorisations > 0);
  }

  /** Takes `rightHandSide` by unknowns, eliminates the slacks, solves, and recovers their steps. */
  private solveCondensed(residuals: Float64Array, direction: Direction): boolean {
    const { rightHandSide, solution } = this;
    const { held } = this.iterate;
    const { variableCount, size, diagonal } = this.iterate.form.matrix;
    const { unknowns: steps, rowMultipliers } = direction;
    for (let variable = 0; variable < variableCount; variable++) {
      if (held[variable]) rightHandSide[variable] = 0;
    }
    for (let slack = variableCount; slack < size; slack++) {
      steps[slack] = held[slack] ? 0 : -diagonal[slack] * rightHandSide[slack];
      rightHandSide[slack] = steps[slack] - residuals[slack - variableCount];
    }
    this.residual = this.refinement.solve(rightHandSide, solution, this.iterate.barrier);
    for (let variable = 0; variable < variableCount; variable++) {
      steps[variable] = held[variable] ? 0 : solution[variable];
    }
    for (let slack = variableCount; slack < size; slack++) {
      rowMultipliers[slack - variableCount] = solution[slack];
      if (!held[slack]) steps[slack] -= diagonal[slack] * solution[slack];
    }
    this.stepSize = largestMagnitude(steps, 0, variableCount);
    return this.residual <= USELESS_RESIDUAL && this.refinement.dualResidual <= SINGULAR_RESIDUAL;
  }
}
