// The laws in squared pressures π. In those a pipe is all but linear, and gas that cannot reach a node shows as a
// negative π there, not as a solve that fails. Only first derivatives are given, and not all of them exactly.

import type { Formula } from '../../model/algebra/terms.js';
import { RoundedJump } from '../../model/rounded-jump.js';
import { pressureBefore, pressureBehind, type LossLaw } from '../../physics/drag.js';
import { JumpFormula } from '../../physics/friction.js';
import type { Gas } from '../../physics/gas.js';
import { PipeFormula } from '../../physics/pipe-formula.js';
import type { PipeLaw } from '../../physics/pipe.js';

/** Below this pressure, and above the gas law's range, each law goes on in a straight line. */
export const LEAST_PRESSURE = 0.005;
/** A drag has no slope at rest, which would leave a mesh of them singular. */
const TRICKLE = 1e-4;

/** Limits the smoothing to a flow that costs the pipe about 0.1 % of its pressure. */
const SMOOTHED_SHARE = 0.3;

const pressureOf = (gas: Gas, square: number) =>
  Math.min(Math.sqrt(Math.max(square, LEAST_PRESSURE ** 2)), gas.searchLimit);

/** How a pipe's friction is taken: smoothed over a flow, or exact with the jump's corners rounded by a share. */
export type Friction = { smoothing: number } | { rounding: number | undefined };

/** The pipe law of (π_from, π_to, position), and the flow of the position. */
export class SquaredPipe implements Formula {
  private law!: PipeFormula;
  private jump?: JumpFormula | RoundedJump;
  private readonly ends = new Float64Array(3);

  readonly flow: Formula = {
    value: (args) => this.jump?.value(args) ?? args[0],
    derive: (args, gradient, hessian) => {
      gradient[0] = 1;
      this.jump?.derive(args, gradient, hessian);
    },
  };

  constructor(
    private readonly gas: Gas,
    private readonly pipe: PipeLaw,
    private readonly level: number,
  ) {}

  /** Returns the position of the flow that the given one had so far. */
  use(friction: Friction, position: number): number {
    const { gas, pipe, jump } = this;
    if ('smoothing' in friction || pipe.resistance === 0) {
      const most = (SMOOTHED_SHARE * this.level) / Math.sqrt(pipe.resistance);
      const smoothing =
        'smoothing' in friction ? Math.max(Math.min(friction.smoothing, most), pipe.criticalFlow) : 0;
      this.law = new PipeFormula(pipe, gas, smoothing);
      this.jump = undefined;
      return position;
    }
    const { rounding } = friction;
    this.jump = rounding === undefined ? new JumpFormula(pipe) : new RoundedJump(pipe, rounding);
    this.law = new PipeFormula(pipe, gas, 0, this.jump.pause);
    return jump ? position : this.jump.positionOf(position);
  }

  value(args: Float64Array): number {
    const ends = this.endsOf(args);
    return this.law.value(ends) + (args[1] - ends[1] ** 2) - (args[0] - ends[0] ** 2);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const ends = this.endsOf(args);
    this.law.derive(ends, gradient, hessian);
    for (const end of [0, 1]) {
      const isWithin = ends[end] > LEAST_PRESSURE && ends[end] < this.gas.searchLimit;
      gradient[end] = isWithin ? gradient[end] / (2 * ends[end]) : 2 * end - 1;
    }
    if (this.pipe.resistance === 0) gradient[2] = TRICKLE ** 2;
  }

  private endsOf(args: Float64Array): Float64Array {
    this.ends[0] = pressureOf(this.gas, args[0]);
    this.ends[1] = pressureOf(this.gas, args[1]);
    this.ends[2] = args[2];
    return this.ends;
  }
}

/** A drag resistor's law of (π_from, π_to, Q), times the sum of its pressures. */
export class SquaredDrag implements Formula {
  /** The flow over which its slope is smoothed. */
  smoothing = 0;

  constructor(
    private readonly gas: Gas,
    private readonly loss: LossLaw,
  ) {}

  value(args: Float64Array): number {
    return args[1] - args[0] + this.resistance(args) * args[2] * Math.hypot(args[2], this.smoothing);
  }

  derive(args: Float64Array, gradient: Float64Array): void {
    const size = Math.hypot(args[2], this.smoothing, TRICKLE);
    gradient[0] = -1;
    gradient[1] = 1;
    gradient[2] = this.resistance(args) * (size + args[2] ** 2 / size);
  }

  private resistance(args: Float64Array): number {
    const [from, to] = [pressureOf(this.gas, args[0]), pressureOf(this.gas, args[1])];
    return this.loss.drag * (from + to) * this.gas.zPerPressure(Math.max(from, to));
  }
}

const NO_LOSS = { fixed: 0, drag: 0 };

/** Of (π, Q): a node's pressure, or that behind its inlet loss (side −1) or before its outlet loss (side 1). */
export class InnerPressure implements Formula {
  /** `floor` is where the root goes on as its tangent. */
  constructor(
    private readonly gas: Gas,
    private readonly floor: number,
    private readonly loss: LossLaw = NO_LOSS,
    private readonly side = 1,
  ) {}

  value(args: Float64Array): number {
    const pressure = Math.sqrt(Math.max(args[0], this.floor ** 2));
    return this.inner(pressure, args[1]) + (args[0] - pressure ** 2) / (2 * this.floor);
  }

  derive(args: Float64Array, gradient: Float64Array): void {
    const pressure = Math.sqrt(Math.max(args[0], this.floor ** 2));
    const drag = this.inner(pressure, args[1]) - pressure - this.side * this.loss.fixed;
    gradient[0] = (1 - drag / (pressure + Math.max(2 * drag, 0))) / (2 * pressure);
    gradient[1] = args[1] > TRICKLE ? (2 * drag) / args[1] : 0;
  }

  private inner(pressure: number, flow: number): number {
    const { gas, loss, side } = this;
    if (loss.drag === 0) return pressure + side * loss.fixed;
    const within = Math.min(pressure, gas.searchLimit);
    return (
      (side < 0 ? pressureBehind : pressureBefore)(gas, loss, within, Math.max(flow, 0)) + pressure - within
    );
  }
}
