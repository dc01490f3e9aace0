import type { GridPipe } from '../../grid/grid.js';
import type { Gas } from '../../physics/gas.js';
import { potential, potentialSlope } from '../../physics/potential.js';
import type { Box } from '../box.js';
import type { Conduit } from '../laws/conduit.js';
import { Outline, type Cut } from './outline.js';

/** Where the tangent to Q|Q| from its point at −1 touches. */
const TOUCHING = Math.SQRT2 - 1;
/** Cuts that gain less than this share of the outline's thickness are not worth a pivot. */
const RELATIVE_TOLERANCE = 0.01;

/**
 * A pipe or drag as byFrom · π_from − byTo · π_to = μ · curve(Q) + rest, with μ and the rest in ranges.
 * The curve is `smoothLoss`: odd, and convex for Q ≥ 0. docs/proofs.md derives the ranges.
 */
export class ConduitOutline extends Outline {
  byFrom = 1;
  byTo = 1;
  leastFactor = 1;
  mostFactor = 1;
  leastRest = 0;
  mostRest = 0;
  private readonly leastFlow: number;
  private readonly mostFlow: number;
  private readonly leastCurve: number;
  private readonly mostCurve: number;
  private readonly tolerance: number;

  constructor(
    gas: Gas,
    readonly conduit: Conduit,
    box: Box,
    index: number,
  ) {
    super(conduit, box, index);
    this.leastFlow = box.lower[conduit.flow];
    this.mostFlow = box.upper[conduit.flow];
    this.leastCurve = this.conduit.smoothLoss(this.leastFlow);
    this.mostCurve = this.conduit.smoothLoss(this.mostFlow);
    if (conduit.arc.kind === 'pipe') this.fitPipe(gas, conduit.arc, box);
    else this.fitDrag(gas, box);
    const spread = (this.mostFlow - this.leastFlow) / (Math.abs(this.mostFlow) + Math.abs(this.leastFlow));
    const thickness = (this.scale * (this.mostCurve - this.leastCurve) * spread) / 4 || 0;
    this.tolerance = 2e-5 + Math.min(RELATIVE_TOLERANCE * thickness, 0.01);
  }

  /** How wide the outline is at a flow, in bar², however narrow the flow's range. */
  vagueness(flow: number): number {
    return (
      this.mostRest -
      this.leastRest +
      (this.mostFactor - this.leastFactor) * Math.abs(this.conduit.smoothLoss(flow))
    );
  }

  private fitPipe(gas: Gas, { from, to, law }: GridPipe, { lower, upper }: Box): void {
    const highest = Math.max(upper[from], upper[to]);
    const lowest = Math.min(lower[from], lower[to]);
    const { lower: z, upper: mostZ } = gas.compressibility.between(lowest, highest);
    const slope = gas.compressibility.derivative.sizeBetween(lowest, highest);
    const bend = gas.compressibility.derivative.derivative.sizeBetween(lowest, highest);
    const lift = Math.abs(law.lift);
    const weight = (highest / z) ** 2;
    const reach = 1.001 * law.criticalFlow + law.jumpWidth;
    const mayBeLaminar = this.leastFlow <= reach && this.mostFlow >= -reach;
    const laminarLoss = mayBeLaminar ? this.conduit.smoothLoss(law.criticalFlow + law.jumpWidth) : 0;
    const squares = mostZ * (Math.max(this.mostCurve, -this.leastCurve, laminarLoss) + lift * weight);
    const drop = Math.min(
      Math.max(upper[from] - lower[to], upper[to] - lower[from]),
      squares / (lower[from] + lower[to]),
      Math.sqrt(squares),
    );
    const curvature = (bend * drop * drop) / (24 * z);
    this.leastFactor = Math.max(1 - curvature, z / mostZ) / (1 + (lift / z) ** 2 / 12);
    this.mostFactor = 1 + ((slope * drop) / z) ** 2 / 12 + curvature;

    const relativeSlope = (slope * highest) / z;
    const averaging =
      (drop / z) ** 2 * (relativeSlope * (1 + relativeSlope) + (bend * highest * highest) / (3 * z));
    const error =
      lift * (averaging + weight * Math.max(this.mostFactor - 1, 1 - this.leastFactor)) +
      this.mostFactor * laminarLoss;
    this.leastRest = -error;
    this.mostRest = error;
    if (law.lift === 0) return;
    this.byFrom -= this.fitWeight(gas, law.lift / 2, lower[from], upper[from]);
    this.byTo += this.fitWeight(gas, law.lift / 2, lower[to], upper[to]);
  }

  /** Replaces factor · p²/z² by its secant in π: returns the slope, and adds what is left to the rest. */
  private fitWeight(gas: Gas, factor: number, low: number, high: number): number {
    // d(p²/z²)/dπ = d(p/z)/dp. Where z is straight that is monotone, and the gap lies on one side.
    const slopes = gas.densitySlopes(low, high);
    const [atLow, atHigh] = [(low / gas.z(low)) ** 2, (high / gas.z(high)) ** 2];
    const start = potential(gas, low);
    const span = potential(gas, high) - start;
    const secant = span > 1e-6 ? (atHigh - atLow) / span : slopes.lower;
    const onSecant = factor * (atLow - secant * start);
    const gap = (factor * span * (slopes.upper - slopes.lower)) / 4;
    const [one, other] = gas.isStraight ? [0, Math.sign(gas.zSlope(0)) * gap] : [-gap, gap];
    this.leastRest += onSecant + Math.min(one, other);
    this.mostRest += onSecant + Math.max(one, other);
    return factor * secant;
  }

  private fitDrag(gas: Gas, { lower, upper }: Box): void {
    const { from, to } = this.conduit.arc;
    const highest = Math.max(upper[from], upper[to]);
    const bends = gas.densitySlopes(Math.min(lower[from], lower[to]), highest);
    const z = gas.compressibility.between(0, highest);
    const leastSlope = potentialSlope(gas, Math.max(lower[from], lower[to]));
    const mostSlope = potentialSlope(gas, highest);
    const leastDrop = (2 * Math.max(this.leastCurve, -this.mostCurve, 0)) / mostSlope;
    const mostDrop = (2 * Math.max(this.mostCurve, -this.leastCurve)) / leastSlope;
    this.leastFactor = Math.max(2 - (2 * mostDrop * bends.upper) / leastSlope, z.lower / z.upper);
    this.mostFactor = 2 - (2 * leastDrop * bends.lower) / mostSlope;
  }

  separate(point: Float64Array, cuts: Cut[]): void {
    const { arc, flow } = this.conduit;
    const drive = this.byFrom * point[arc.from] - this.byTo * point[arc.to];
    const value = Math.min(Math.max(point[flow], this.leastFlow), this.mostFlow);
    const curve = this.conduit.smoothLoss(value);
    const slack = this.tolerance / this.scale;
    if (drive < (curve > 0 ? this.leastFactor : this.mostFactor) * curve + this.leastRest - slack) {
      this.separateSide(1, value, drive, cuts);
    } else if (drive > (curve > 0 ? this.mostFactor : this.leastFactor) * curve + this.mostRest + slack) {
      this.separateSide(-1, -value, -drive, cuts);
    }
  }

  /** A line below the curve; with sign −1, below the curve turned about the origin, which is above it. */
  private separateSide(sign: number, flow: number, drive: number, cuts: Cut[]): void {
    const left = sign > 0 ? this.leastFlow : -this.mostFlow;
    const right = sign > 0 ? this.mostFlow : -this.leastFlow;
    const lowest = (curve: number): number => (curve > 0 ? this.leastFactor : this.mostFactor) * curve;
    const atLeft = lowest(sign > 0 ? this.leastCurve : -this.mostCurve);
    const touching = Math.min(Math.max(flow, -TOUCHING * left), right);
    const atTouching = lowest(this.conduit.smoothLoss(touching));
    let slope = touching >= 0 ? this.leastFactor * this.conduit.smoothSlope : 0;
    // At the right end, any steeper line stays below the convex part.
    if (touching === right && right > left) slope = Math.max(slope, (atTouching - atLeft) / (right - left));
    const rest = sign > 0 ? this.leastRest : -this.mostRest;
    const intercept = rest + Math.min(atTouching - slope * touching, atLeft - slope * left);
    if (!(this.scale * (intercept + slope * flow - drive) > this.tolerance)) return;
    const cut = this.cut(sign * this.byFrom, -sign * this.byTo, -sign * slope, intercept);
    cut.tolerance = this.tolerance;
    cut.lawFactor = sign * this.scale;
    cuts.push(cut);
  }
}
