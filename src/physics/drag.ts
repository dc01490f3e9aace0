import type { Loss } from '../network/network.js';
import type { Gas } from './gas.js';

/** A drop of fixed + drag · Q² · z(p)/p in the direction of flow, with p on the inflow side. */
export interface LossLaw {
  fixed: number;
  drag: number;
}

export function describeLoss(gas: Gas, loss: Loss): LossLaw {
  if (loss.kind === 'fixed') return { fixed: loss.pressureLoss / gas.units.pressure, drag: 0 };
  if (loss.dragFactor === 0) return { fixed: 0, drag: 0 };
  const drag =
    (8e-10 * loss.dragFactor * gas.energy * gas.massPerFlow ** 2) / (Math.PI ** 2 * loss.diameter ** 4);
  return { fixed: 0, drag: drag / gas.units.pressure ** 2 };
}

/** The pressure behind a loss; not above 0 where the flow cannot pass. */
export function pressureBehind(gas: Gas, { fixed, drag }: LossLaw, inflow: number, flow: number): number {
  return inflow - fixed - (drag * flow * flow * gas.z(inflow)) / inflow;
}

/** The pressure before a loss. With z's tangent in its place, `pressureBehind` is a quadratic. */
export function pressureBefore(gas: Gas, { fixed, drag }: LossLaw, outflow: number, flow: number): number {
  const load = drag * flow * flow;
  let pressure = outflow + fixed;
  for (let round = 0; round < 50 && load > 0; round++) {
    // Beyond the limit the tangent stays, so that an absurd flow gives a huge pressure.
    const touching = gas.isStraight ? 0 : Math.min(pressure, gas.searchLimit);
    const slope = gas.zSlope(touching);
    const half = (outflow + fixed + load * slope) / 2;
    pressure = half + Math.sqrt(half * half + load * (gas.z(touching) - slope * touching));
    if (gas.isStraight || Math.abs(Math.min(pressure, gas.searchLimit) - touching) < 1e-9 * pressure) break;
  }
  return pressure;
}

/** The pressure at the far end of a drag resistor; `flow` is positive from the near end to the far one. */
export function pressureAcross(gas: Gas, loss: LossLaw, near: number, flow: number): number {
  return flow >= 0 ? pressureBehind(gas, loss, near, flow) : pressureBefore(gas, loss, near, flow);
}

/**
 * Q₊² z(p)/p of (Q, p), where Q₊ = (Q + √(Q² + smoothing))/2 is the part of the flow that leaves p.
 * Without smoothing the second derivative jumps at Q = 0.
 */
export class DragFormula {
  constructor(
    private readonly gas: Gas,
    private readonly smoothing: number,
  ) {}

  value(args: Float64Array): number {
    const outflow = (args[0] + Math.sqrt(args[0] * args[0] + this.smoothing)) / 2;
    return outflow * outflow * this.gas.zPerPressure(args[1]);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const flow = args[0];
    const pressure = args[1];
    const size = Math.sqrt(flow * flow + this.smoothing);
    const outflow = (flow + size) / 2;
    const share = size === 0 ? 0 : outflow / size;
    const volume = this.gas.zPerPressure(pressure);
    const stiffness = this.gas.stiffness.at(pressure);
    gradient[0] = 2 * outflow * share * volume;
    gradient[1] = -stiffness * (outflow / pressure) ** 2;
    hessian[0] = 2 * share * share * (3 - 2 * share) * volume;
    hessian[1] = (-2 * stiffness * outflow * share) / (pressure * pressure);
    hessian[2] = (outflow * outflow * this.gas.zBend(pressure) - 2 * gradient[1]) / pressure;
  }
}
