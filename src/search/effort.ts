import type { Grid } from '../grid/grid.js';
import { TRIAL_WORK } from './tuning.js';

/**
 * What a validation may spend, and has spent. Only the end depends on the clock. Everything else is steered by
 * counted work, so that the same input takes the same path on every machine.
 */
export class Effort {
  iterations = 0;
  /** In units of roughly a millisecond. */
  work = 0;

  constructor(
    /** A value of `performance.now()`. */
    readonly deadline: number,
    readonly workLimit = Infinity,
  ) {}

  get isOverdue(): boolean {
    return this.work >= this.workLimit || performance.now() >= this.deadline;
  }

  countSolve(iterations: number, variables: number): void {
    this.iterations += iterations;
    this.work += 0.2 + ((iterations + 10) * variables) / 2500;
  }
}

/** Some dozens of solves. */
export function trialWork({ arcs }: Grid): number {
  return TRIAL_WORK.base + TRIAL_WORK.perArc * arcs.length;
}
