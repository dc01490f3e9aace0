import type { Iterate } from '../ipm/iterate.js';
import type { Direction, PrimalPoint } from '../ipm/point.js';
import type { Kinks } from '../problem.js';

/** Relative distances: of a variable that rests on a kink, and up to which it counts as being there. */
const OFFSET = 1e-13;
const CONTACT = 1e-9;

/** One kink, with its localisation function ℓ(x) = x[variable] − position (Schmidt, 2014, Definition 4). */
export class Kink {
  /** The sign of ℓ at the last iterate. */
  side = 1;
  /** Whether steps end here instead of passing over. */
  watched = false;
  /** Whether the variable is here because a direction pointed to its present side. */
  entered = false;
  lastCrossing = -Infinity;
  /** |ℓ| at the last iterate. */
  distance = NaN;
  /** The Lagrangian's slope away from the kink, on the variable's side. */
  nearSlope = NaN;
  /** Where the variable was before a visit; NaN outside one. */
  origin = NaN;
  readonly offset = OFFSET * Math.max(1, Math.abs(this.position));

  constructor(
    readonly variable: number,
    readonly position: number,
  ) {}

  localise(point: PrimalPoint): number {
    return point.x[this.variable] - this.position;
  }

  touches(point: PrimalPoint): boolean {
    return Math.abs(this.localise(point)) <= (CONTACT / OFFSET) * this.offset;
  }

  /** The step length at which ℓ vanishes, which solves (13); Infinity if the direction leads away. */
  lengthAlong(point: PrimalPoint, direction: Direction): number {
    const length = -this.localise(point) / direction.unknowns[this.variable];
    return length > 0 ? length : Infinity;
  }

  /** There the callbacks give the one-sided derivatives of Definition 7. */
  place({ form }: Iterate, point: PrimalPoint, side: number): void {
    form.moveVariable(point, this.variable, this.position + side * this.offset);
  }
}

/** Without repeats. */
export function listKinks({ variables, positions }: Kinks): Kink[] {
  const kinks = new Map<string, Kink>();
  variables.forEach((variable, at) => {
    const position = positions?.[at] ?? 0;
    kinks.set(`${variable} ${position}`, new Kink(variable, position));
  });
  return [...kinks.values()];
}
