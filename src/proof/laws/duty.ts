import { above, below, leastAllowed, mostAllowed } from '../margins.js';

/** Bounds on what a machine does, in m³/s, kJ/kg, kg/s, 1/min and kg/m³. NaN never narrows them. */
export class Duty {
  volumeLower = 0;
  volumeUpper = 0;
  headLower = 0;
  headUpper = 0;
  massLower = 0;
  massUpper = 0;
  speedLower = 0;
  speedUpper = 0;
  leastDensity = 0;
  mostDensity = 0;

  get isEmpty(): boolean {
    return (
      this.volumeLower > this.volumeUpper ||
      this.headLower > this.headUpper ||
      this.massLower > this.massUpper
    );
  }

  copy(other: Duty): void {
    this.volumeLower = other.volumeLower;
    this.volumeUpper = other.volumeUpper;
    this.headLower = other.headLower;
    this.headUpper = other.headUpper;
    this.massLower = other.massLower;
    this.massUpper = other.massUpper;
    this.speedLower = other.speedLower;
    this.speedUpper = other.speedUpper;
    this.leastDensity = other.leastDensity;
    this.mostDensity = other.mostDensity;
  }

  /** The empty duty, from which `include` builds a hull. The densities stay. */
  clear(): void {
    this.volumeLower = this.headLower = this.massLower = this.speedLower = Infinity;
    this.volumeUpper = this.headUpper = this.massUpper = this.speedUpper = -Infinity;
  }

  include(other: Duty): void {
    this.volumeLower = Math.min(this.volumeLower, other.volumeLower);
    this.volumeUpper = Math.max(this.volumeUpper, other.volumeUpper);
    this.headLower = Math.min(this.headLower, other.headLower);
    this.headUpper = Math.max(this.headUpper, other.headUpper);
    this.massLower = Math.min(this.massLower, other.massLower);
    this.massUpper = Math.max(this.massUpper, other.massUpper);
    this.speedLower = Math.min(this.speedLower, other.speedLower);
    this.speedUpper = Math.max(this.speedUpper, other.speedUpper);
  }

  covers(other: Duty): boolean {
    return (
      this.volumeLower <= other.volumeLower &&
      this.volumeUpper >= other.volumeUpper &&
      this.headLower <= other.headLower &&
      this.headUpper >= other.headUpper &&
      this.massLower <= other.massLower &&
      this.massUpper >= other.massUpper &&
      this.speedLower <= other.speedLower &&
      this.speedUpper >= other.speedUpper
    );
  }

  /** The mass flow follows the volume flow. */
  meetVolume(lower: number, upper: number): void {
    if (lower > this.volumeLower) this.volumeLower = lower;
    if (upper < this.volumeUpper) this.volumeUpper = upper;
    const least = below(this.volumeLower * this.leastDensity);
    const most = above(this.volumeUpper * this.mostDensity);
    if (least > this.massLower) this.massLower = least;
    if (most < this.massUpper) this.massUpper = most;
  }

  meetHead(lower: number, upper: number): void {
    const least = leastAllowed(lower);
    const most = mostAllowed(upper);
    if (least > this.headLower) this.headLower = least;
    if (most < this.headUpper) this.headUpper = most;
  }

  /** Limits on the power that reaches the gas: mass flow times head. */
  meetPower(lower: number, upper: number): void {
    const least = leastAllowed(lower);
    const most = mostAllowed(upper);
    if (most < 0) return this.clear();
    if (most < this.massUpper * this.headLower) this.massUpper = most / this.headLower;
    if (most < this.headUpper * this.massLower) this.headUpper = most / this.massLower;
    if (least > this.massLower * this.headUpper) this.massLower = least / this.headUpper;
    if (least > this.headLower * this.massUpper) this.headLower = least / this.massUpper;
  }
}

/** The greatest value of a + bx + cx² between two arguments. */
export function quadraticMost(a: number, b: number, c: number, from: number, to: number): number {
  const vertex = -b / (2 * c);
  if (c < 0 && vertex > from && vertex < to) return a + (b * vertex) / 2;
  return a + Math.max(from * (b + c * from), to * (b + c * to));
}

export function quadraticLeast(a: number, b: number, c: number, from: number, to: number): number {
  return -quadraticMost(-a, -b, -c, from, to);
}
