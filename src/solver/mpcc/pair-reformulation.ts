import { joinIndices } from '../linear/vectors.js';
import type { Settings } from '../options.js';
import type { Complementarity, NonlinearProblem } from '../problem.js';

/** Schmidt (2013), (4.186): a barrier problem may leave pairs violated by its parameter to this power. */
export const TOLERANCE_EXPONENT = 0.4;

/** What the schemes share. Each wraps the problem, and is itself a problem without pairs. */
export abstract class PairReformulation {
  readonly variableUpper = this.inner.variableUpper;
  readonly stages = this.inner.stages;
  /** The problem's own entries, then one per pair. */
  readonly hessianPattern = {
    rows: joinIndices(this.inner.hessianPattern.rows, this.pairs.first),
    columns: joinIndices(this.inner.hessianPattern.columns, this.pairs.second),
  };
  /** The factor on the products in the objective. */
  penalty = 0;
  protected settings!: Settings;
  protected readonly weights = new Float64Array(this.pairs.first.length).fill(1);
  protected readonly innerHessian = new Float64Array(this.inner.hessianPattern.rows.length);

  constructor(
    protected readonly inner: NonlinearProblem,
    protected readonly pairs: Complementarity,
  ) {}

  start(settings: Settings): void {
    this.settings = settings;
    if (this.pairs.weights) this.weights.set(this.pairs.weights);
  }
}
