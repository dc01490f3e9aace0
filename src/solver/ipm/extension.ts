import type { Settings } from '../options.js';
import type { Status } from '../solution.js';
import type { Iterate } from './iterate.js';
import type { Direction, PrimalPoint } from './point.js';

/**
 * An ingredient that steps into the iteration. Extensions know nothing of each other. Where a hook returns
 * true, it has changed the problem or the point: all is evaluated again and the filter starts afresh.
 */
export interface Extension {
  /** Before the bounds are read and anything is evaluated. */
  start(settings: Settings): void;
  /** The point has been set, by the start or by restoration, and not reached by a step. */
  afterJump?(iterate: Iterate): void;
  /** Returning true discards the direction. */
  reviseDirection?(iterate: Iterate, direction: Direction): boolean;
  readonly guide?: StepGuide;
  afterStep?(iterate: Iterate): boolean;
  /** Returning true puts the decrease off. */
  beforeBarrierDecrease?(iterate: Iterate): boolean;
  afterBarrierChange?(iterate: Iterate): boolean;
  /** The iterate is a KKT point of the problem as it stands: accept it, change the problem, or give up. */
  atKktPoint?(iterate: Iterate): 'accept' | 'changed' | Status;
}

/** Chooses the line search's trial points, in place of plain halving. */
export interface StepGuide {
  firstLength(point: PrimalPoint, direction: Direction, longest: number): number;
  nextLength(point: PrimalPoint, direction: Direction, rejected: number): number;
  /** May move the trial point by a rounding error before it is evaluated. */
  placeTrial(iterate: Iterate, direction: Direction): void;
}
