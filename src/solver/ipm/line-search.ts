import { addScaled, largestMagnitude } from '../linear/vectors.js';
import type { StepGuide } from './extension.js';
import { Filter } from './filter.js';
import type { Iterate } from './iterate.js';
import type { NewtonSystem } from './newton-system.js';
import type { Direction, PrimalPoint } from './point.js';

// The constants of Wächter and Biegler (2006), 2.3 and 2.4.
const INFEASIBILITY_MARGIN = 1e-5;
const OBJECTIVE_MARGIN = 1e-8;
const ARMIJO_SHARE = 1e-8;
const SLOPE_EXPONENT = 2.3;
const INFEASIBILITY_EXPONENT = 1.1;
const SHORTEST_STEP_SHARE = 0.05;
/** So short, because a Hessian that is singular gives a direction that is huge. */
const SHORTEST_STEP = 1e-22;
/** No gain in feasibility is worth this many times the objective. */
const LARGEST_INCREASE = 1e5;
const MAX_CORRECTIONS = 4;
const ROUNDING = 10 * Number.EPSILON;
/** After so many steps in a row that only old filter entries cut short, the filter is emptied. */
const BLOCKED_STEP_LIMIT = 5;
const MAX_FILTER_RESETS = 5;
/** After so many steps in a row cut to this share, curved constraints are taken to be the cause. */
const CRAWL_LIMIT = 10;
const CRAWL_SHARE = 0.1;
const MAX_TRUSTED_STEPS = 3;

/** The filter line search with second-order corrections (Schmidt, 2013, Algorithm 3). */
export class LineSearch {
  /** Of the last accepted step. */
  length = 0;
  /** Whether the last step was too small to change the point. */
  negligible = false;
  /** Whether the last search's final trial point gave NaN or infinity. */
  undefinedAhead = false;
  private readonly filter = new Filter();
  private readonly corrected = this.iterate.form.newDirection();
  private readonly correctedResiduals = new Float64Array(this.iterate.form.rowCount);
  private largestInfeasibility = NaN;
  private smallInfeasibility = NaN;
  private slope = NaN;
  private blockedByFilter = false;
  private blockedSteps = 0;
  private filterResets = 0;
  private crawlingSteps = 0;
  private trustedSteps = 0;

  constructor(
    private readonly iterate: Iterate,
    private readonly newton: NewtonSystem,
    private readonly guide?: StepGuide,
  ) {}

  start(): void {
    const scale = Math.max(1, this.iterate.point.infeasibility);
    this.largestInfeasibility = 1e4 * scale;
    this.smallInfeasibility = 1e-4 * scale;
    this.length = this.blockedSteps = this.filterResets = this.crawlingSteps = this.trustedSteps = 0;
    this.undefinedAhead = false;
    this.forget();
  }

  /** To be called when the barrier problem changes. */
  forget(): void {
    this.filter.clear();
    this.negligible = false;
  }

  /** Leaves an acceptable trial point in the iterate, if there is one. It may correct the direction. */
  search(direction: Direction): boolean {
    const { iterate, guide } = this;
    const allowed = iterate.longestPrimalStep(direction);
    const longest = guide?.firstLength(iterate.point, direction, allowed) ?? allowed;
    this.slope = iterate.barrierSlope(direction);
    this.negligible = this.isNegligible(direction);
    this.blockedByFilter = false;
    const shortest = Math.min(longest, this.shortestStep());
    for (let length = longest; length >= shortest && length > 0; length = this.shorten(direction, length)) {
      this.length = length;
      this.undefinedAhead = !this.tryStep(direction, length);
      if (this.undefinedAhead) continue;
      if (this.negligible || (length === longest && this.takeStepOnTrust())) return true;
      if (this.isAcceptable(length) || (length === longest && this.correct(direction))) {
        this.updateFilter(length);
        this.crawlingSteps = length < CRAWL_SHARE * longest ? this.crawlingSteps + 1 : 0;
        return true;
      }
    }
    return false;
  }

  /** Bars the neighbourhood of the current point. */
  barCurrentPoint(): void {
    const { point, barrier } = this.iterate;
    this.filter.add(
      (1 - INFEASIBILITY_MARGIN) * point.infeasibility,
      point.barrierObjective(barrier) - OBJECTIVE_MARGIN * point.infeasibility,
    );
  }

  filterAccepts(point: PrimalPoint): boolean {
    return this.filter.accepts(point.infeasibility, point.barrierObjective(this.iterate.barrier));
  }

  private shorten(direction: Direction, length: number): number {
    return this.guide?.nextLength(this.iterate.point, direction, length) ?? length / 2;
  }

  /** False if a function is not finite at the trial point. */
  private tryStep(direction: Direction, length: number): boolean {
    const { iterate } = this;
    iterate.stepToTrial(direction, length);
    this.guide?.placeTrial(iterate, direction);
    return iterate.form.evaluate(iterate.trial);
  }

  /** Takes a full step on trust when the iterates crawl: a watchdog that does not look back. */
  private takeStepOnTrust(): boolean {
    if (this.crawlingSteps < CRAWL_LIMIT || this.trustedSteps === MAX_TRUSTED_STEPS) return false;
    if (this.isTooInfeasible()) return false;
    this.crawlingSteps = 0;
    this.trustedSteps++;
    this.filter.clear();
    return true;
  }

  private isAcceptable(length: number): boolean {
    const { point, trial } = this.iterate;
    if (this.isTooInfeasible() || this.objectiveExplodes()) return false;
    const decreases =
      point.infeasibility <= this.smallInfeasibility && this.aimsAtObjective(length)
        ? this.lowersObjectiveBy(-ARMIJO_SHARE * length * this.slope)
        : trial.infeasibility < (1 - INFEASIBILITY_MARGIN) * point.infeasibility ||
          this.lowersObjectiveBy(OBJECTIVE_MARGIN * point.infeasibility);
    if (decreases && this.filterAccepts(trial)) return true;
    this.blockedByFilter = decreases;
    return false;
  }

  /** (4.77), widened as the iterates grow, or an unbounded problem would never show as one. */
  private isTooInfeasible(): boolean {
    const { point, trial } = this.iterate;
    return trial.infeasibility > this.largestInfeasibility && trial.infeasibility > largestMagnitude(point.x);
  }

  private objectiveExplodes(): boolean {
    const { point, trial } = this.iterate;
    return trial.objective - point.objective > LARGEST_INCREASE * Math.max(10, Math.abs(point.objective));
  }

  /** The switching condition (4.73). */
  private aimsAtObjective(length: number): boolean {
    const { infeasibility } = this.iterate.point;
    return (
      this.slope < 0 && length * (-this.slope) ** SLOPE_EXPONENT > infeasibility ** INFEASIBILITY_EXPONENT
    );
  }

  private lowersObjectiveBy(amount: number): boolean {
    const { point, trial, barrier } = this.iterate;
    const before = point.barrierObjective(barrier);
    return trial.barrierObjective(barrier) - before <= ROUNDING * Math.abs(before) - amount;
  }

  private updateFilter(length: number): void {
    if (!this.aimsAtObjective(length) || !this.lowersObjectiveBy(-ARMIJO_SHARE * length * this.slope)) {
      this.barCurrentPoint();
    }
    this.blockedSteps = this.blockedByFilter ? this.blockedSteps + 1 : 0;
    if (this.blockedSteps >= BLOCKED_STEP_LIMIT && this.filterResets++ < MAX_FILTER_RESETS) {
      this.filter.clear();
      this.blockedSteps = 0;
    }
  }

  /** Second-order corrections, for a full step that the constraints' curvature has spoilt. */
  private correct(direction: Direction): boolean {
    const { iterate, corrected, correctedResiduals } = this;
    const { point, trial } = iterate;
    if (trial.infeasibility < point.infeasibility || trial.infeasibility === 0) return false;
    correctedResiduals.set(point.residuals);
    for (let round = 0, length = this.length; round < MAX_CORRECTIONS; round++) {
      const before = trial.infeasibility;
      addScaled(correctedResiduals, trial.residuals, length, correctedResiduals);
      if (!this.newton.solve(correctedResiduals, corrected)) break;
      length = iterate.longestPrimalStep(corrected);
      if (!this.tryStep(corrected, length)) break;
      if (this.isAcceptable(this.length)) {
        direction.copyFrom(corrected);
        this.length = length;
        return true;
      }
      if (trial.infeasibility > 0.99 * before) break;
    }
    return false;
  }

  /** Below this, the linear models promise no acceptable point (Wächter and Biegler, 2006, (23)). */
  private shortestStep(): number {
    const { infeasibility } = this.iterate.point;
    let length = INFEASIBILITY_MARGIN;
    if (this.slope < 0) {
      length = Math.min(length, (OBJECTIVE_MARGIN * infeasibility) / -this.slope);
      if (infeasibility <= this.smallInfeasibility) {
        length = Math.min(length, infeasibility ** INFEASIBILITY_EXPONENT / (-this.slope) ** SLOPE_EXPONENT);
      }
    }
    return Math.max(SHORTEST_STEP, SHORTEST_STEP_SHARE * length);
  }

  private isNegligible(direction: Direction): boolean {
    const { unknowns, infeasibility } = this.iterate.point;
    for (let index = 0; index < unknowns.length; index++) {
      if (Math.abs(direction.unknowns[index]) > ROUNDING * (1 + Math.abs(unknowns[index]))) return false;
    }
    return infeasibility < 1e-4;
  }
}
