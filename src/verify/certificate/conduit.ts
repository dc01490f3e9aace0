// A pipe or a drag resistor, as drive(p_from, p_to) = loss(Q) in bar². The loss rises with the flow.

import type { Pipe } from '../../network/network.js';
import { add, range, type Range } from '../../network/range.js';
import { colebrook, GRAVITY, LAMINAR_LIMIT, PASCAL_PER_BAR } from '../laws.js';
import type { ArcBox, RangedGas } from './gas.js';
import { leastOf, ROUNDING, sizeOf, times } from './intervals.js';

const JUMP_WIDTH = 1e-5;
/** In 1000 m³/h: stands in for a flow without a bound, where a search needs an end. */
const FAR_FLOW = 1e9;

export class Conduit {
  /** 2 g Δh/(R_s T) */
  private readonly lift: number = 0;
  /** The loss is this times λ Q|Q|, with λ = 1 for a drag. */
  private readonly resistance: number;
  /** A pipe's loss coefficient adds this times Q|Q|. */
  private readonly fittings: number = 0;
  private readonly critical: number = 0;

  /** `shape` is a pipe, or a drag's resistance. */
  constructor(
    private readonly gas: RangedGas,
    private readonly shape: Pipe | number,
    rise: number,
  ) {
    if (typeof shape === 'number') {
      this.resistance = shape;
      return;
    }
    const area = (Math.PI / 4) * shape.diameter ** 2;
    this.lift = (2 * GRAVITY * rise) / gas.specificEnergy;
    this.resistance =
      (shape.length * gas.specificEnergy * gas.massFlow(1) ** 2) /
      (area * area * shape.diameter * PASCAL_PER_BAR ** 2);
    this.fittings =
      (shape.lossCoefficient ?? 0) * gas.specificEnergy * (gas.massFlow(1) / (area * PASCAL_PER_BAR)) ** 2;
    this.critical = (LAMINAR_LIMIT * area * gas.law.viscosity) / (gas.massFlow(1) * shape.diameter);
  }

  /** Whether the corners of a box bound the law. */
  isMonotone({ from, to }: Omit<ArcBox, 'flow'>): boolean {
    const { gas, shape } = this;
    const highest = Math.max(from.upper, to.upper);
    if (typeof shape === 'number') return highest < gas.limit;
    return shape.roughness <= 1.855 * shape.diameter && gas.isMonotone(this.lift, highest);
  }

  excludes(box: ArcBox): boolean {
    const { from, to, flow } = box;
    return (
      this.isMonotone(box) &&
      (this.drive(from.upper, to.lower).upper < this.leastLoss(flow.lower) ||
        this.drive(from.lower, to.upper).lower > -this.leastLoss(-flow.upper))
    );
  }

  /** A flow that these pressures drive at least along the arc (sign 1), or against it (−1). */
  leastFlow(from: number, to: number, sign: number): number {
    const drive = times(sign, this.drive(from, to)).lower;
    const isBelow = (flow: number) => -this.leastLoss(-flow) < drive;
    let [low, high] = [-FAR_FLOW, FAR_FLOW];
    if (!isBelow(low)) return -Infinity;
    while (high - low > 1e-13 * (1 + Math.abs(low))) {
      const middle = (low + high) / 2;
      if (isBelow(middle)) low = middle;
      else high = middle;
    }
    return low;
  }

  /** A lower bound on byFrom · π_from + byTo · π_to + byFlow · Q. It is close if `byLaw` fits the first two. */
  leastSum(box: ArcBox, byLaw: number, byFrom: number, byTo: number, byFlow: number): number {
    const { gas } = this;
    if (!this.isMonotone(box)) return -Infinity;
    const { factor, error } =
      typeof this.shape === 'number' ? this.dragInPotentials(box) : this.pipeInPotentials(box);
    const byWeight = (byLaw * this.lift) / 2;
    const atEnd = (byPotential: number, pressures: Range) =>
      leastOf(
        (pressure) => byPotential * gas.potential(pressure) + byWeight * gas.reduced(pressure) ** 2,
        (part) => {
          const slope = add(range(byPotential), times(byWeight, gas.reducedSlopes(part)));
          return times(2 * gas.reduced(part.upper), slope);
        },
        pressures,
      );
    const backward = range(-box.flow.upper, -box.flow.lower);
    const ofFlow = Math.min(
      this.leastForward(times(byLaw, factor).lower, byFlow, box.flow),
      this.leastForward(times(-byLaw, factor).lower, -byFlow, backward),
    );
    return atEnd(byFrom - byLaw, box.from) + atEnd(byTo + byLaw, box.to) + ofFlow - Math.abs(byLaw) * error;
  }

  private drive(from: number, to: number): Range {
    const { gas } = this;
    const rounded = (first: number, second = 0) => {
      const rounding = (ROUNDING / 10) * (Math.abs(first) + Math.abs(second));
      return range(first - second - rounding, first - second + rounding);
    };
    if (typeof this.shape === 'number') return rounded((from - to) * gas.reduced(Math.max(from, to)));
    const z = gas.compressibility((2 / 3) * (from + to - (from * to) / (from + to)));
    const exponent = this.lift / z;
    const share = exponent === 0 ? 1 : exponent / Math.expm1(exponent);
    return rounded(((from - to) * (from + to) * share) / z, (exponent * to * to) / z);
  }

  /** For a flow of at least the critical one. It is convex. */
  private turbulentLoss(flow: number): number {
    const { shape, resistance, fittings } = this;
    if (resistance + fittings === 0) return 0;
    if (flow === Infinity) return Infinity;
    const friction =
      typeof shape === 'number'
        ? 1
        : colebrook((LAMINAR_LIMIT * flow) / this.critical, shape.roughness / shape.diameter);
    return (resistance * friction + fittings) * flow * flow;
  }

  /** The least loss at this flow or a greater one. The law is odd, so this also gives the greatest. */
  private leastLoss(flow: number): number {
    const { critical } = this;
    const size = Math.abs(flow);
    const isLaminar = typeof this.shape !== 'number' && size <= critical + Math.sign(flow) * JUMP_WIDTH;
    const laminar = Math.min(size, critical);
    const loss = isLaminar
      ? (this.resistance * 64 * critical * laminar) / LAMINAR_LIMIT + this.fittings * laminar * laminar
      : this.turbulentLoss(Math.max(size, critical));
    return flow >= 0 ? loss * (1 - ROUNDING) : -loss * (1 + ROUNDING);
  }

  /** A lower bound on byLoss · loss + byFlow · Q, for the flows of a range that are not negative. */
  private leastForward(byLoss: number, byFlow: number, flows: Range): number {
    const edge = typeof this.shape === 'number' ? 0 : this.critical + JUMP_WIDTH;
    const slow = range(Math.max(flows.lower, 0), Math.min(flows.upper, edge));
    const ofSlow =
      slow.lower > slow.upper
        ? Infinity
        : Math.min(byLoss * this.turbulentLoss(edge), 0) + times(byFlow, slow).lower;
    if (flows.upper < edge) return ofSlow;
    const value = (flow: number) => byLoss * this.turbulentLoss(flow) + byFlow * flow;
    let [low, high] = [Math.max(flows.lower, edge), flows.upper];
    if (high === Infinity) {
      high = 2 * low + FAR_FLOW;
      if (!(byLoss >= 0 && value(high) >= value(high / 2))) return -Infinity;
    }
    if (byLoss <= 0) return Math.min(ofSlow, value(low), value(high));
    while (high - low > 1e-9 * (high + 1e-3)) {
      const third = (high - low) / 3;
      if (value(low + third) < value(high - third)) high -= third;
      else low += third;
    }
    const middle = value((low + high) / 2);
    return Math.min(ofSlow, middle - Math.max(value(low) - middle, value(high) - middle, 0));
  }

  /** π_from − π_to − lift · (the mean of p²/z² at the ends) = factor · loss ± error. See docs/proofs.md. */
  private pipeInPotentials({ from, to, flow }: ArcBox): { factor: Range; error: number } {
    const all = range(Math.min(from.lower, to.lower), Math.max(from.upper, to.upper));
    const { lower: z, upper: mostZ } = this.gas.zOn(all);
    const { slope, bend } = this.gas.changesOn(all);
    const lift = Math.abs(this.lift);
    const weight = (all.upper / z) ** 2;
    const squares = mostZ * (-this.leastLoss(-sizeOf(flow)) + lift * weight);
    const drop = Math.min(
      Math.max(from.upper - to.lower, to.upper - from.lower),
      squares / (from.lower + to.lower),
      Math.sqrt(squares),
    );
    const curvature = (bend * drop * drop) / (24 * z);
    const factor = range(
      Math.max(1 - curvature, z / mostZ) / (1 + (lift / z) ** 2 / 12),
      1 + ((slope * drop) / z) ** 2 / 12 + curvature,
    );
    const relative = (slope * all.upper) / z;
    const averaging = (drop / z) ** 2 * (relative * (1 + relative) + (bend * all.upper ** 2) / (3 * z));
    return { factor, error: lift * (averaging + weight * Math.max(factor.upper - 1, 1 - factor.lower)) };
  }

  /** The factor is twice the mean of p/z over the drop, divided by its value on the inflow side. */
  private dragInPotentials({ from, to, flow }: ArcBox): { factor: Range; error: number } {
    const { gas } = this;
    const highest = Math.max(from.upper, to.upper);
    const slopes = gas.reducedSlopes(range(Math.min(from.lower, to.lower), highest));
    const [least, most] = [gas.reduced(Math.max(from.lower, to.lower)), gas.reduced(highest)];
    const [leastLoss, mostLoss] = [Math.max(flow.lower, -flow.upper, 0), sizeOf(flow)].map((size) =>
      this.turbulentLoss(size),
    );
    const z = gas.zOn(range(0, highest));
    return {
      factor: range(
        Math.max(2 - (mostLoss * slopes.upper) / least ** 2, z.lower / z.upper),
        2 - (leastLoss * slopes.lower) / most ** 2,
      ),
      error: 0,
    };
  }
}
