import type { StepGuide } from '../ipm/extension.js';
import type { Iterate } from '../ipm/iterate.js';
import type { Direction, PrimalPoint } from '../ipm/point.js';
import type { Kink } from './kink.js';

/** Algorithm 2's factors; their product with the line search's ½ stays below 1. */
const BACKWARD = 0.9;
const FORWARD = 1.1;
const SAME_LENGTH = 1e-9;

/** The extended line search and the step truncation rule (Schmidt, 2014, Algorithms 2 and 3). */
export class KinkGuide implements StepGuide {
  /** Whether a trial point that hits a kink by chance is moved off it. */
  avoiding = true;

  constructor(private readonly kinks: readonly Kink[]) {}

  firstLength(point: PrimalPoint, direction: Direction, longest: number): number {
    let length = this.avoid(point, direction, longest, BACKWARD);
    for (const kink of this.kinks) {
      if (kink.watched && !kink.touches(point)) length = Math.min(length, kink.lengthAlong(point, direction));
    }
    return length;
  }

  /** Halving alone would creep up to a kink that spoils the step, and never arrive. */
  nextLength(point: PrimalPoint, direction: Direction, rejected: number): number {
    let nearest = Infinity;
    for (const kink of this.kinks) {
      if (!kink.touches(point)) nearest = Math.min(nearest, kink.lengthAlong(point, direction));
    }
    if (nearest < rejected && nearest >= rejected / 2) return nearest;
    return this.avoid(point, direction, rejected / 2, FORWARD);
  }

  /** A step that ends on a kink ends just behind it, on the side it was heading for (4.4). */
  placeTrial(iterate: Iterate, direction: Direction): void {
    const { point, trial } = iterate;
    for (const kink of this.kinks) {
      const step = direction.unknowns[kink.variable];
      const rounding = kink.offset + 4 * Number.EPSILON * Math.abs(kink.localise(point));
      if (step !== 0 && Math.abs(kink.localise(trial)) < rounding)
        kink.place(iterate, trial, Math.sign(step));
    }
  }

  private avoid(point: PrimalPoint, direction: Direction, length: number, factor: number): number {
    if (!this.avoiding) return length;
    for (const kink of this.kinks) {
      if (Math.abs(kink.lengthAlong(point, direction) - length) < SAME_LENGTH * length)
        return factor * length;
    }
    return length;
  }
}
