import type { Gas } from './gas.js';

const CRITICAL_REYNOLDS = 2320;
export const TWO_BY_LN10 = 2 / Math.LN10;

export interface Friction {
  /** The flow at which the laminar law ends and λ jumps upward. */
  criticalFlow: number;
  /** k / (3.71 D) */
  roughnessTerm: number;
}

export function describeFriction(gas: Gas, diameter: number, roughness: number): Friction {
  return {
    criticalFlow: (CRITICAL_REYNOLDS * Math.PI * diameter * gas.viscosity) / (4 * gas.massPerFlow),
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
