import type { Pipe } from '../network/network.js';
import type { Gas } from './gas.js';

const CRITICAL_REYNOLDS = 2320;
/** In 1000 m³/h. */
const JUMP_WIDTH = 1e-5;
export const TYPICAL_FRICTION = 0.02;
export const TWO_BY_LN10 = 2 / Math.LN10;

/** A pipe loses in proportion to φ(Q) = (wallShare · λ + fittingTerm) Q|Q|. */
export interface Friction {
  /** The flow at which the laminar law ends and λ jumps upward. */
  criticalFlow: number;
  /** Within this distance of the critical flow, any loss between the two laws is allowed. */
  jumpWidth: number;
  /** k / (3.71 D) */
  roughnessTerm: number;
  /** The pipe's length over its equivalent length: 1 without fittings, and 0 for fittings alone. */
  wallShare: number;
  /** ζD over the equivalent length. */
  fittingTerm: number;
}

/** With the fittings as so much more pipe. Any λ would do for that, since φ makes up for it exactly. */
export const equivalentLength = ({ length, diameter, lossCoefficient = 0 }: Pipe): number =>
  length + (lossCoefficient * diameter) / TYPICAL_FRICTION;

export function describeFriction(gas: Gas, pipe: Pipe): Friction {
  const { length, diameter, roughness, lossCoefficient } = pipe;
  return {
    criticalFlow: (CRITICAL_REYNOLDS * Math.PI * diameter * gas.viscosity) / (4 * gas.massPerFlow),
    jumpWidth: JUMP_WIDTH / gas.units.flow,
    roughnessTerm: roughness / (3.71 * diameter),
    wallShare: lossCoefficient ? length / equivalentLength(pipe) : 1,
    fittingTerm: lossCoefficient ? (lossCoefficient * diameter) / equivalentLength(pipe) : 0,
  };
}

/** The slope of φ at a laminar flow that is not negative. The wall's part is constant (Hagen–Poiseuille). */
export function laminarSlope({ criticalFlow, wallShare, fittingTerm }: Friction, flow = 0): number {
  return wallShare * (64 / CRITICAL_REYNOLDS) * criticalFlow + 2 * fittingTerm * flow;
}

/** The slope at a laminar flow over the mean slope of that range: 1 without fittings, and never quite 0. */
export function laminarSteepness(friction: Friction, flow: number): number {
  const size = Math.max(Math.abs(flow), 1e-6 * friction.criticalFlow);
  return laminarSlope(friction, size) / laminarSlope(friction, friction.criticalFlow / 2);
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

/** φ(Q): odd and increasing, with an upward jump at the critical flow. */
export function frictionTerm(friction: Friction, flow: number): number {
  const size = Math.abs(flow);
  if (size <= friction.criticalFlow) return laminarSlope(friction, size / 2) * flow;
  const root = colebrookRoot(viscousTerm(friction, size), friction.roughnessTerm);
  return (flow * size * fittingFactor(friction, root)) / (root * root);
}

/** φ over λQ|Q|, where 1/√λ is `root`. */
function fittingFactor({ wallShare, fittingTerm }: Friction, root: number): number {
  return fittingTerm === 0 ? 1 : wallShare + fittingTerm * root * root;
}

/** The flow at which φ has a value that is not negative. The values that the jump skips belong to the critical flow. */
export function flowAtTerm(friction: Friction, term: number): number {
  if (friction.fittingTerm > 0) return flowThroughFittings(friction, term);
  const laminar = term / laminarSlope(friction);
  if (laminar <= friction.criticalFlow) return laminar;
  // With √λ·Q known, Prandtl–Colebrook is explicit.
  const root = Math.sqrt(term);
  const turbulent = -2 * root * Math.log10(viscousTerm(friction, root) + friction.roughnessTerm);
  return Math.max(turbulent, friction.criticalFlow);
}

function flowThroughFittings(friction: Friction, term: number): number {
  const { criticalFlow, roughnessTerm, wallShare, fittingTerm } = friction;
  if (term === 0 || term === Infinity) return term;
  if (term <= jumpTop(friction)) {
    const half = laminarSlope(friction) / 2;
    return Math.min(term / (half + Math.sqrt(half * half + fittingTerm * term)), criticalFlow);
  }
  // Newton's method on the logarithms, in which φ is nearly a straight line.
  let flow = Math.max(Math.sqrt(term / (wallShare * TYPICAL_FRICTION + fittingTerm)), criticalFlow);
  for (let round = 0; round < 50; round++) {
    const viscous = viscousTerm(friction, flow);
    const root = colebrookRoot(viscous, roughnessTerm);
    const wall = wallShare / (root * root);
    const damping = (TWO_BY_LN10 * viscous) / (viscous * root + roughnessTerm);
    const exponent = (2 * (wall / (1 + damping) + fittingTerm)) / (wall + fittingTerm);
    const step = Math.log(term / (flow * flow * (wall + fittingTerm))) / exponent;
    flow = Math.max(flow * Math.exp(step), criticalFlow);
    if (Math.abs(step) < 1e-9) break;
  }
  return flow;
}

/** φ at the top of the jump. */
export function jumpTop(friction: Friction): number {
  const root = colebrookRoot(2.51 / CRITICAL_REYNOLDS, friction.roughnessTerm);
  return (friction.criticalFlow / root) ** 2 * fittingFactor(friction, root);
}

/** How far the laminar law's last tangent must be followed to reach the top of the jump. */
export function jumpPause(friction: Friction): number {
  const { criticalFlow, wallShare, fittingTerm } = friction;
  if (wallShare === 0) return 0;
  const reach = (jumpTop(friction) + fittingTerm * criticalFlow ** 2) / laminarSlope(friction, criticalFlow);
  return Math.max(reach - criticalFlow, 0);
}

export function isAtJump({ criticalFlow, jumpWidth }: Friction, flow: number): boolean {
  return Math.abs(Math.abs(flow) - criticalFlow) <= jumpWidth;
}

/**
 * The flow of a position along the friction law. Past the critical flow, the position goes on for a `pause`
 * while the flow all but stands, and the laminar law's tangent climbs to the top of the jump.
 */
export class JumpFormula {
  readonly pause: number;
  private readonly creep: number;

  constructor(private readonly friction: Friction) {
    this.pause = jumpPause(friction);
    // A flow that stood quite still would leave the problem singular.
    this.creep = this.pause && Math.min(friction.jumpWidth / 4, this.pause / 100) / this.pause;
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
