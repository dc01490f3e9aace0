import type { Gas } from './gas.js';

const CRITICAL_REYNOLDS = 2320;
/** In 1000 m³/h. */
const JUMP_WIDTH = 1e-5;
export const TWO_BY_LN10 = 2 / Math.LN10;

export interface Friction {
  /** The flow at which the laminar law ends and λ jumps upward. */
  criticalFlow: number;
  /** Within this distance of the critical flow, any loss between the two laws is allowed. */
  jumpWidth: number;
  /** k / (3.71 D) */
  roughnessTerm: number;
}

export function describeFriction(gas: Gas, diameter: number, roughness: number): Friction {
  return {
    criticalFlow: (CRITICAL_REYNOLDS * Math.PI * diameter * gas.viscosity) / (4 * gas.massPerFlow),
    jumpWidth: JUMP_WIDTH / gas.units.flow,
    roughnessTerm: roughness / (3.71 * diameter),
  };
}

/** λ Q |Q| = laminarSlope · Q up to the critical flow (Hagen–Poiseuille). */
export function laminarSlope({ criticalFlow }: Friction): number {
  return (64 / CRITICAL_REYNOLDS) * criticalFlow;
}

/** 2.51 / Re at a positive flow. */
export function viscousTerm({ criticalFlow }: Friction, flow: number): number {
  return ((2.51 / CRITICAL_REYNOLDS) * criticalFlow) / flow;
}

/** Solves Prandtl–Colebrook, y = −2 log₁₀(viscous · y + roughnessTerm), for y = 1/√λ by Halley's method. */
export function colebrookRoot(viscous: number, roughnessTerm: number): number {
  let root = -TWO_BY_LN10 * Math.log(viscous * 7 + roughnessTerm);
  for (let round = 0; round < 20; round++) {
    const argument = viscous * root + roughnessTerm;
    const ratio = viscous / argument;
    const residual = root + TWO_BY_LN10 * Math.log(argument);
    const slope = 1 + TWO_BY_LN10 * ratio;
    const step = residual / (slope + (residual * TWO_BY_LN10 * ratio * ratio) / (2 * slope));
    root -= step;
    // Cubic convergence: the error left after such a step is below rounding.
    if (Math.abs(step) < 1e-4) break;
  }
  return root;
}

/** λ Q |Q|: odd and increasing, with an upward jump at the critical flow. */
export function frictionTerm(friction: Friction, flow: number): number {
  const size = Math.abs(flow);
  if (size <= friction.criticalFlow) return laminarSlope(friction) * flow;
  const root = colebrookRoot(viscousTerm(friction, size), friction.roughnessTerm);
  return (flow * size) / (root * root);
}

/** λ Q² at the top of the jump. */
export function jumpTop(friction: Friction): number {
  return (friction.criticalFlow / colebrookRoot(2.51 / CRITICAL_REYNOLDS, friction.roughnessTerm)) ** 2;
}

export function isAtJump({ criticalFlow, jumpWidth }: Friction, flow: number): boolean {
  return Math.abs(Math.abs(flow) - criticalFlow) <= jumpWidth;
}

/**
 * The flow of a position along the friction law. Past the critical flow, the position goes on for a `pause`
 * while the flow all but stands, and the laminar law climbs to the top of the jump.
 */
export class JumpFormula {
  readonly pause: number;
  private readonly creep: number;

  constructor(private readonly friction: Friction) {
    this.pause = jumpTop(friction) / laminarSlope(friction) - friction.criticalFlow;
    // A flow that stood quite still would leave the problem singular.
    this.creep = Math.min(friction.jumpWidth / 4, this.pause / 100) / this.pause;
  }

  positionOf(flow: number): number {
    return Math.abs(flow) > this.friction.criticalFlow ? flow + Math.sign(flow) * this.pause : flow;
  }

  value(args: Float64Array): number {
    const beyond = Math.abs(args[0]) - this.friction.criticalFlow;
    const lag = Math.min(Math.max((1 - this.creep) * beyond, 0), this.pause);
    return args[0] - Math.sign(args[0]) * lag;
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const beyond = Math.abs(args[0]) - this.friction.criticalFlow;
    gradient[0] = beyond > 0 && (1 - this.creep) * beyond < this.pause ? this.creep : 1;
    hessian[0] = 0;
  }
}
