import type { GridDrag, GridPipe } from '../../grid/grid.js';
import { pressureAcross } from '../../physics/drag.js';
import { colebrookRoot, frictionTerm, laminarSlope, viscousTerm } from '../../physics/friction.js';
import { compressibility, type Gas } from '../../physics/gas.js';
import { meanPressure, pipeInlet, pipeOutlet } from '../../physics/pipe.js';
import type { Box } from '../box.js';
import { above, below } from '../margins.js';
import type { BoxLaw } from './law.js';

/** How far a computed pressure is moved to the safe side before the law is asked to confirm it. */
const PRESSURE_STEP = 1e-8;

/** (e^x − 1)/x */
function stretch(x: number): number {
  if (Math.abs(x) > 0.02) return Math.expm1(x) / x;
  return 1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * (1 / 720 + x / 5040)))));
}

/**
 * A pipe or a drag resistor, as drive(p_from, p_to) = loss(Q) in bar². The drive rises with p_from and
 * falls with p_to, and the loss rises with Q, so the corners of a box bound each of the three.
 */
export class Conduit implements BoxLaw {
  readonly variables: number[];
  readonly cost = 4;
  /** 0 for a pipe that has a rise and no length. */
  readonly resistance: number;
  /** The slope of `smoothLoss` where that was last evaluated. */
  smoothSlope = 0;
  // The losses at the flow's bounds, which change less often than the pressures'.
  private leastFlow = NaN;
  private mostFlow = NaN;
  private leastLoss = NaN;
  private mostLoss = NaN;

  constructor(
    private readonly gas: Gas,
    readonly arc: GridPipe | GridDrag,
    readonly flow: number,
  ) {
    this.variables = [arc.from, arc.to, flow];
    this.resistance = arc.kind === 'pipe' ? arc.law.resistance : arc.law.drag;
  }

  drive(from: number, to: number): number {
    const { arc, gas } = this;
    if (arc.kind === 'drag') {
      const inflow = Math.max(from, to);
      return ((from - to) * inflow) / compressibility(gas, inflow);
    }
    const z = compressibility(gas, meanPressure(from, to));
    const exponent = arc.law.lift / z;
    return (((from - to) * (from + to)) / stretch(exponent) - exponent * to * to) / z;
  }

  loss(flow: number): number {
    if (this.resistance === 0) return 0;
    if (this.arc.kind === 'drag' || !Number.isFinite(flow)) return this.resistance * flow * Math.abs(flow);
    return this.resistance * frictionTerm(this.arc.law, flow);
  }

  /** The loss, with a straight line in place of the laminar range and its jump. */
  smoothLoss(flow: number): number {
    const { arc, resistance } = this;
    this.smoothSlope = 0;
    if (resistance === 0) return 0;
    if (arc.kind === 'drag') {
      this.smoothSlope = 2 * resistance * Math.abs(flow);
      return (this.smoothSlope * flow) / 2;
    }
    const size = Math.max(Math.abs(flow), arc.law.criticalFlow);
    const viscous = viscousTerm(arc.law, size);
    const root = colebrookRoot(viscous, arc.law.roughnessTerm);
    const chord = (resistance * size) / (root * root);
    const damping = ((2 / Math.LN10) * viscous) / (viscous * root + arc.law.roughnessTerm);
    this.smoothSlope = size > arc.law.criticalFlow ? (2 * chord) / (1 + damping) : chord;
    return chord * flow;
  }

  /** The inverse of `loss`. The losses that the laminar jump skips belong to the critical flow. */
  flowAt(loss: number): number {
    const term = Math.abs(loss) / this.resistance;
    if (this.arc.kind === 'drag') return Math.sign(loss) * Math.sqrt(term);
    const { law } = this.arc;
    const laminar = term / laminarSlope(law);
    if (laminar <= law.criticalFlow) return Math.sign(loss) * laminar;
    // With √λ·Q known, Prandtl–Colebrook is explicit.
    const root = Math.sqrt(term);
    const turbulent = -2 * root * Math.log10(viscousTerm(law, root) + law.roughnessTerm);
    return Math.sign(loss) * Math.max(turbulent, law.criticalFlow);
  }

  revise(box: Box): void {
    const { lower, upper } = box;
    const { from, to } = this.arc;
    if (lower[this.flow] !== this.leastFlow) {
      this.leastFlow = lower[this.flow];
      this.leastLoss = below(this.loss(below(this.leastFlow)));
    }
    if (upper[this.flow] !== this.mostFlow) {
      this.mostFlow = upper[this.flow];
      this.mostLoss = above(this.loss(above(this.mostFlow)));
    }
    const { leastFlow, mostFlow, leastLoss, mostLoss } = this;

    const atUpper = this.drive(upper[from], upper[to]);
    const atLower = this.drive(lower[from], lower[to]);
    if (atUpper < leastLoss) {
      const most = this.outlet(upper[from], leastFlow) + PRESSURE_STEP;
      if (this.drive(upper[from], most) <= leastLoss) box.narrow(to, 0, most);
    } else if (atUpper > mostLoss) {
      const most = this.inlet(upper[to], mostFlow) + PRESSURE_STEP;
      if (this.drive(most, upper[to]) >= mostLoss) box.narrow(from, 0, most);
    }
    if (atLower < leastLoss) {
      const least = Math.min(this.inlet(lower[to], leastFlow) - PRESSURE_STEP, upper[from]);
      if (least > 0 && this.drive(least, lower[to]) <= leastLoss) box.narrow(from, least, Infinity);
    } else if (atLower > mostLoss) {
      const least = Math.min(this.outlet(lower[from], mostFlow) - PRESSURE_STEP, upper[to]);
      if (least > 0 && this.drive(lower[from], least) >= mostLoss) box.narrow(to, least, Infinity);
    }

    const leastDrive = below(this.drive(lower[from], upper[to]));
    const mostDrive = above(this.drive(upper[from], lower[to]));
    if (leastDrive > mostLoss || mostDrive < leastLoss) return box.fail();
    if (this.resistance === 0) return;
    box.narrow(
      this.flow,
      leastDrive > leastLoss ? this.flowAt(leastDrive) : -Infinity,
      mostDrive < mostLoss ? this.flowAt(mostDrive) : Infinity,
    );
  }

  outlet(from: number, flow: number): number {
    const { arc, gas } = this;
    if (arc.kind === 'drag') return Math.max(pressureAcross(gas, arc.law, from, flow), 0);
    return pipeOutlet(gas, arc.law, from, this.resistance === 0 ? 0 : flow);
  }

  inlet(to: number, flow: number): number {
    const { arc, gas } = this;
    if (arc.kind === 'drag') return Math.max(pressureAcross(gas, arc.law, to, -flow), 0);
    return pipeInlet(gas, arc.law, to, this.resistance === 0 ? 0 : flow);
  }
}
