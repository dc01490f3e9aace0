import { above, below } from '../margins.js';

/** p_to = ratio · p_from − drop */
export interface Line {
  ratio: number;
  drop: number;
}

/** Bounds on the flow through something and on the pressures at its two ends. NaN never narrows them. */
export class ArcBounds {
  fromLower = 0;
  fromUpper = 0;
  toLower = 0;
  toUpper = 0;
  flowLower = 0;
  flowUpper = 0;
  /** Lines that p_to stays above and below. */
  readonly floor: Line = { ratio: 1, drop: Infinity };
  readonly ceiling: Line = { ratio: 1, drop: -Infinity };

  get isEmpty(): boolean {
    return this.fromLower > this.fromUpper || this.toLower > this.toUpper || this.flowLower > this.flowUpper;
  }

  /** Any flow forward, between any positive pressures. */
  open(): this {
    this.fromLower = this.toLower = this.flowLower = 0;
    this.fromUpper = this.toUpper = this.flowUpper = Infinity;
    this.floor.ratio = 0;
    this.ceiling.ratio = Infinity;
    this.floor.drop = this.ceiling.drop = 0;
    return this;
  }

  /** Empty bounds, from which `include` builds a hull. */
  clear(): this {
    this.fromLower = this.toLower = this.flowLower = Infinity;
    this.fromUpper = this.toUpper = this.flowUpper = -Infinity;
    return this;
  }

  include(other: ArcBounds): this {
    this.fromLower = Math.min(this.fromLower, other.fromLower);
    this.fromUpper = Math.max(this.fromUpper, other.fromUpper);
    this.toLower = Math.min(this.toLower, other.toLower);
    this.toUpper = Math.max(this.toUpper, other.toUpper);
    this.flowLower = Math.min(this.flowLower, other.flowLower);
    this.flowUpper = Math.max(this.flowUpper, other.flowUpper);
    return this;
  }

  meetFrom(lower: number, upper: number): void {
    if (below(lower) > this.fromLower) this.fromLower = below(lower);
    if (above(upper) < this.fromUpper) this.fromUpper = above(upper);
  }

  meetTo(lower: number, upper: number): void {
    if (below(lower) > this.toLower) this.toLower = below(lower);
    if (above(upper) < this.toUpper) this.toUpper = above(upper);
  }

  meetFlow(lower: number, upper: number): void {
    if (below(lower) > this.flowLower) this.flowLower = below(lower);
    if (above(upper) < this.flowUpper) this.flowUpper = above(upper);
  }

  /** p_to / p_from lies between the two. Only where the lines have no drop. */
  meetRatio(least: number, most: number): void {
    if (least > this.floor.ratio) this.floor.ratio = least;
    if (most < this.ceiling.ratio) this.ceiling.ratio = most;
    if (this.floor.ratio > above(this.ceiling.ratio)) this.clear();
    this.meetTo(this.fromLower * least, this.fromUpper * most);
    this.meetFrom(this.toLower / most, this.toUpper / least);
  }

  /** p_from − p_to lies between the two. */
  meetDrop(least: number, most: number): void {
    this.meetTo(this.fromLower - most, this.fromUpper - least);
    this.meetFrom(this.toLower + least, this.toUpper + most);
  }
}
