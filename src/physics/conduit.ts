import { pressureAcross, type LossLaw } from './drag.js';
import {
  colebrookRoot,
  flowAtTerm,
  frictionTerm,
  isAtJump,
  jumpTop,
  TWO_BY_LN10,
  viscousTerm,
} from './friction.js';
import type { Gas } from './gas.js';
import { pipeDrive, pipeInlet, pipeOutlet, type PipeLaw } from './pipe.js';

export type PipeOrDrag = { kind: 'pipe'; law: PipeLaw } | { kind: 'drag'; law: LossLaw };

/**
 * A pipe or a drag resistor, as drive(p_from, p_to) = loss(Q) in bar². The drive rises with p_from and
 * falls with p_to, and the loss rises with Q.
 */
export class ConduitLaw<Arc extends PipeOrDrag = PipeOrDrag> {
  /** 0 for a pipe that has a rise, and neither length nor fittings. */
  readonly resistance: number;
  /** The slope of `smoothLoss` where that was last evaluated. */
  smoothSlope = 0;

  constructor(
    private readonly gas: Gas,
    readonly arc: Arc,
  ) {
    this.resistance = arc.kind === 'pipe' ? arc.law.resistance : arc.law.drag;
  }

  drive(from: number, to: number): number {
    const { arc, gas } = this;
    if (arc.kind === 'pipe') return pipeDrive(gas, arc.law, from, to);
    const inflow = Math.max(from, to);
    return ((from - to) * inflow) / gas.z(inflow);
  }

  loss(flow: number): number {
    if (this.resistance === 0) return 0;
    if (this.arc.kind === 'drag' || !Number.isFinite(flow)) return this.resistance * flow * Math.abs(flow);
    return this.resistance * frictionTerm(this.arc.law, flow);
  }

  /** The least (side −1) or the greatest (side 1) loss that the model allows at a flow. */
  extremeLoss(flow: number, side: number): number {
    const { arc } = this;
    const loss = this.loss(flow);
    if (arc.kind === 'drag' || !isAtJump(arc.law, flow)) return loss;
    const end = side * flow > 0 ? this.resistance * jumpTop(arc.law) : this.loss(arc.law.criticalFlow);
    return side * Math.max(side * loss, side * Math.sign(flow) * end);
  }

  /** The least (side −1) or the greatest (side 1) flow that the model allows at a loss. */
  extremeFlow(loss: number, side: number): number {
    const { arc } = this;
    const flow = this.flowAt(loss);
    if (arc.kind === 'drag' || !isAtJump(arc.law, flow)) return flow;
    return Math.sign(flow) * arc.law.criticalFlow + side * arc.law.jumpWidth;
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
    const wall = (resistance * arc.law.wallShare * size) / (root * root);
    const fittings = arc.law.fittingTerm && resistance * arc.law.fittingTerm * size;
    const chord = wall + fittings;
    const damping = (TWO_BY_LN10 * viscous) / (viscous * root + arc.law.roughnessTerm);
    this.smoothSlope = size > arc.law.criticalFlow ? (2 * wall) / (1 + damping) + 2 * fittings : chord;
    return chord * flow;
  }

  /** The inverse of `loss`. The losses that the laminar jump skips belong to the critical flow. */
  flowAt(loss: number): number {
    const term = Math.abs(loss) / this.resistance;
    return Math.sign(loss) * (this.arc.kind === 'drag' ? Math.sqrt(term) : flowAtTerm(this.arc.law, term));
  }

  /** The pressure at the head, or 0 where the flow cannot get there. */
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
