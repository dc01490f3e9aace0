import type { Pipe } from '../network/network.js';
import { describeFriction, equivalentLength, frictionTerm, type Friction } from './friction.js';
import type { Gas } from './gas.js';

const GRAVITY = 9.81;
const PLAIN_ROUNDS = 30;

/** p_to² e^S = p_from² − resistance · z_m · φ(Q) · (e^S − 1)/S, with S = lift / z_m. */
export interface PipeLaw extends Friction {
  resistance: number;
  lift: number;
}

export function describePipe(gas: Gas, pipe: Pipe, rise: number): PipeLaw {
  const { diameter } = pipe;
  const area = (Math.PI * diameter * diameter) / 4;
  const { criticalFlow, jumpWidth, roughnessTerm, wallShare, fittingTerm } = describeFriction(gas, pipe);
  return {
    criticalFlow,
    jumpWidth,
    roughnessTerm,
    wallShare,
    fittingTerm,
    resistance:
      (1e-10 * equivalentLength(pipe) * gas.energy * gas.massPerFlow ** 2) /
      (area * area * diameter) /
      gas.units.pressure ** 2,
    lift: liftOf(gas, rise),
  };
}

export const liftOf = (gas: Gas, rise: number): number => (2 * GRAVITY * rise) / gas.energy;

export function meanPressure(from: number, to: number): number {
  return (2 / 3) * (from + to - (from * to) / (from + to));
}

/** The pressure at the arc's head, or 0 where the flow cannot get there. Increasing in `from`. */
export function pipeOutlet(gas: Gas, law: PipeLaw, from: number, flow: number): number {
  return farPressure(gas, from, law.resistance * frictionTerm(law, flow), law.lift);
}

/** The pressure at the arc's tail: the law reads the same with flow and rise reversed. */
export function pipeInlet(gas: Gas, law: PipeLaw, to: number, flow: number): number {
  return farPressure(gas, to, -law.resistance * frictionTerm(law, flow), -law.lift);
}

/** A fixed-point iteration on z_m. In a very steep pipe that swings, and bisection takes over. */
function farPressure(gas: Gas, near: number, loss: number, lift: number): number {
  let [low, far, high] = [0, near, Infinity];
  for (let round = 0; round < 200; round++) {
    // Held at the limit, z lets an absurd flow give a huge pressure, not a cycle.
    const z = gas.z(Math.min(meanPressure(near, far), gas.monotoneLimit));
    const exponent = lift / z;
    const growth = Math.expm1(exponent);
    const square = (near * near - loss * z * (exponent === 0 ? 1 : growth / exponent)) / (1 + growth);
    const next = Math.sqrt(Math.max(square, 0));
    if (Math.abs(next - far) <= 1e-12 * next) return next;
    if (next > far) low = far;
    else high = far;
    far = round < PLAIN_ROUNDS || high === Infinity ? next : (low + high) / 2;
  }
  return far;
}

/** The law as drive(p_from, p_to) = resistance · φ(Q), in bar². */
export function pipeDrive(gas: Gas, { lift }: PipeLaw, from: number, to: number): number {
  const z = gas.z(meanPressure(from, to));
  const exponent = lift / z;
  return (((from - to) * (from + to)) / stretch(exponent) - exponent * to * to) / z;
}

/** p_from − p_to to first order in the rise, at pressures that need not fit the flow. */
export function roughDrop(gas: Gas, law: PipeLaw, from: number, to: number, flow: number): number {
  const z = gas.z(meanPressure(from, to));
  return ((to * to * law.lift) / z + z * law.resistance * frictionTerm(law, flow)) / (from + to);
}

/** (e^x − 1)/x */
function stretch(x: number): number {
  if (Math.abs(x) > 0.02) return Math.expm1(x) / x;
  return 1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * (1 / 720 + x / 5040)))));
}
