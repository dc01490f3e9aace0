import type { Iterate } from './iterate.js';
import type { NewtonSystem } from './newton-system.js';
import type { Direction } from './point.js';

/** Gondzio's box around the barrier parameter, and the gain in step length that he aims at and settles for. */
const SMALLEST_PRODUCT = 0.1;
const LARGEST_PRODUCT = 10;
const AIMED_GAIN = 0.2;
const LEAST_GAIN = 0.02;
const MAX_IMPROVEMENTS = 2;
const MAX_RETRIES = 20;

/** The Newton direction, with Mehrotra's and Gondzio's correctors. All share one factorisation. */
export class SearchDirection {
  readonly step = this.iterate.form.newDirection();
  private readonly affine = this.iterate.form.newDirection();
  private readonly candidate = this.iterate.form.newDirection();
  private readonly acceptedTargets = new Float64Array(this.newton.targets.length);
  private predicted = false;

  constructor(
    private readonly iterate: Iterate,
    private readonly newton: NewtonSystem,
  ) {}

  /** The affine scaling direction. The next `compute` tries its second-order term as a corrector. */
  predict(): Direction {
    this.newton.targets.fill(0);
    this.predicted = this.newton.solve(this.iterate.point.residuals, this.affine);
    return this.affine;
  }

  /** Sets `step`. False if the Newton system has no usable solution. */
  compute(centralityCorrectors: number): boolean {
    const { iterate, newton, predicted, step } = this;
    const { residuals } = iterate.point;
    this.predicted = false;
    newton.targets.fill(iterate.barrier);
    let accurate = newton.solve(residuals, step);
    if (newton.stepIsWild) accurate = newton.convexify() && newton.solve(residuals, step);
    for (let round = 0; round < MAX_IMPROVEMENTS && newton.canImprove(step); round++) {
      if (!newton.factor()) return false;
      accurate = newton.solve(residuals, step);
    }
    for (let retries = 0; !accurate; retries++) {
      if (retries === MAX_RETRIES || !newton.convexify()) return false;
      accurate = newton.solve(residuals, step);
    }
    if (predicted) this.correctSecondOrder();
    for (let round = 0; round < centralityCorrectors; round++) if (!this.correctCentrality()) break;
    return true;
  }

  /** Schmidt (2013), (4.100). */
  private correctSecondOrder(): void {
    const { targets } = this.newton;
    const { gaps, boundMultipliers } = this.affine;
    this.acceptedTargets.set(targets);
    for (let bound = 0; bound < targets.length; bound++)
      targets[bound] -= gaps[bound] * boundMultipliers[bound];
    this.adoptIfLonger(0);
  }

  /** Rico-Ramírez and Westerberg, (15) to (19): moves the outlying products of a longer step into the box. */
  private correctCentrality(): boolean {
    const { iterate, step } = this;
    const { targets } = this.newton;
    const { point, boundMultipliers, barrier } = iterate;
    if (this.reach(step) > 1 - LEAST_GAIN) return false;
    const primal = Math.min(1, iterate.longestPrimalStep(step) + AIMED_GAIN);
    const dual = Math.min(1, iterate.longestDualStep(step) + AIMED_GAIN);
    const low = SMALLEST_PRODUCT * barrier;
    const high = LARGEST_PRODUCT * barrier;
    this.acceptedTargets.set(targets);
    for (let bound = 0; bound < targets.length; bound++) {
      const gap = point.gaps[bound] + primal * step.gaps[bound];
      const product = gap * (boundMultipliers[bound] + dual * step.boundMultipliers[bound]);
      if (product < low) targets[bound] += low - product;
      else if (product > high) targets[bound] += Math.max(high - product, -high);
    }
    return this.adoptIfLonger(LEAST_GAIN);
  }

  /** A corrected direction must go further, and must not climb the barrier function where Newton's descends. */
  private adoptIfLonger(gain: number): boolean {
    const { iterate, newton, candidate, step } = this;
    const better =
      newton.solve(iterate.point.residuals, candidate) &&
      this.reach(candidate) >= this.reach(step) + gain &&
      (iterate.barrierSlope(candidate) < 0 || iterate.barrierSlope(step) >= 0);
    if (better) step.copyFrom(candidate);
    else newton.targets.set(this.acceptedTargets);
    return better;
  }

  private reach(direction: Direction): number {
    return Math.min(this.iterate.longestPrimalStep(direction), this.iterate.longestDualStep(direction));
  }
}
