import type { GridPoint } from '../../grid/grid.js';
import { WORK_PER_MILLISECOND, type Meter } from '../steps.js';
import type { RelaxedPoint } from './relaxed-point.js';
import { LEAST_MISS } from './splits.js';

/** A point that misses some law by more, in about bar, does not look feasible. */
const GREATEST_MISS = 8;
/** A switching is offered again only with a point that is this much closer. */
const IMPROVEMENT = 8;
/** Work between two offers, for each arc: about what a polish takes, so that it gets half the time at most. */
const PAUSE_PER_ARC = 0.15 * WORK_PER_MILLISECOND;

/** Picks from the points of a search those that are worth polishing. */
export class Candidates {
  /** The latest, until it is taken. */
  pending?: GridPoint;
  private readonly missBySwitching = new Map<string, number>();
  private quietUntil = 0;

  constructor(private readonly meter: Meter) {}

  /** `restore` leads from the search's grid to the prover's. */
  consider(relaxed: RelaxedPoint, restore: (point: GridPoint) => GridPoint): void {
    const miss = relaxed.worstMiss;
    const isExact = miss <= LEAST_MISS;
    if (miss > GREATEST_MISS || (this.meter.work < this.quietUntil && !isExact)) return;
    const key = relaxed.switching();
    if (!isExact && miss * IMPROVEMENT > (this.missBySwitching.get(key) ?? Infinity)) return;
    this.missBySwitching.set(key, miss);
    this.pending = restore(relaxed.nearestOperation());
    // The longer the offers have failed, the rarer they get.
    const patience = 1 + this.missBySwitching.size / 8;
    this.quietUntil = this.meter.work + patience * PAUSE_PER_ARC * this.pending.flow.length;
  }
}
