// The exact laws of docs/model.md. The solver has its own; keeping the two apart is what makes this a check.
// Arguments and results are in bar and 1000 m³/h; SI units appear only inside.

import type { GasProperties, Loss, Pipe } from '../network/network.js';
import type { GasLaw } from '../network/result.js';

export const GRAVITY = 9.81;
const UNIVERSAL_GAS_CONSTANT = 8314.462618;

export const PASCAL_PER_BAR = 1e5;
export const LAMINAR_LIMIT = 2320;
/** Within this flow of the laminar limit, any friction between the two laws is allowed. A hair under 1e-5. */
const JUMP_WIDTH = 0.9999e-5;

export class GasLaws {
  /** R_s T, in J/kg. */
  readonly specificEnergy: number;
  private readonly massPerFlow: number;
  readonly law: Omit<GasLaw, 'law'>;

  /** The AGA law is worked out here, whatever figures come with its name. */
  constructor(gas: GasProperties, stated?: GasLaw) {
    const reducedTemperature = gas.gasTemperature / gas.pseudocriticalTemperature;
    const slope = (0.257 - 0.533 / reducedTemperature) / gas.pseudocriticalPressure;
    const aga = { compressibility: [1, slope], viscosity: 1e-5, isentropicExponent: 1.296 };
    this.law = !stated || stated.law === 'aga' ? aga : stated;
    this.specificEnergy = (UNIVERSAL_GAS_CONSTANT / gas.molarMass) * gas.gasTemperature;
    this.massPerFlow = (gas.normDensity * 1000) / 3600;
  }

  compressibility(pressure: number): number {
    return this.law.compressibility.reduceRight((sum, coefficient) => sum * pressure + coefficient, 0);
  }

  /** kg/s */
  massFlow(flow: number): number {
    return this.massPerFlow * flow;
  }

  /** kg/m³ */
  density(pressure: number): number {
    return (pressure * PASCAL_PER_BAR) / this.pressurePerDensity(pressure);
  }

  /** The adiabatic head, in kJ/kg. */
  head(inlet: number, outlet: number): number {
    const exponent = 1 - 1 / this.law.isentropicExponent;
    return (this.pressurePerDensity(inlet) * ((outlet / inlet) ** exponent - 1)) / exponent / 1000;
  }

  /** By how many bar `to` lies above what the pipe law leaves: the gap in p², over the sum of the pressures. */
  pipeGap(pipe: Pipe, rise: number, from: number, to: number, flow: number): number {
    const energy = this.pressurePerDensity((2 / 3) * (from + to - (from * to) / (from + to)));
    const lift = (2 * GRAVITY * rise) / energy;
    const decay = Math.exp(-lift);
    const withoutFriction = (to * to - from * from * decay) / (from + to);
    const { length, lossCoefficient = 0 } = pipe;
    if ((length === 0 && lossCoefficient === 0) || flow === 0) return withoutFriction;

    const area = (Math.PI / 4) * pipe.diameter ** 2;
    const resistance = (length * energy) / (area * area * pipe.diameter) / PASCAL_PER_BAR ** 2;
    const fittings = (lossCoefficient * energy) / (area * PASCAL_PER_BAR) ** 2;
    const slopeFactor = lift === 0 ? 1 : -Math.expm1(-lift) / lift;
    const reynoldsPerFlow = (this.massPerFlow * pipe.diameter) / (area * this.law.viscosity);
    const gapAt = (size: number, isLaminar: boolean): number => {
      const reynolds = reynoldsPerFlow * size;
      const friction = isLaminar ? 64 / reynolds : colebrook(reynolds, pipe.roughness / pipe.diameter);
      const loss = Math.sign(flow) * (resistance * friction + fittings) * this.massFlow(size) ** 2;
      return withoutFriction + (loss * slopeFactor) / (from + to);
    };

    const critical = LAMINAR_LIMIT / reynoldsPerFlow;
    const gap = gapAt(Math.abs(flow), Math.abs(flow) <= critical);
    if (Math.abs(Math.abs(flow) - critical) > JUMP_WIDTH) return gap;
    const ends = [gapAt(critical, true), gapAt(critical, false)];
    if (ends[0] * ends[1] <= 0) return 0;
    return ends.reduce((nearest, end) => (Math.abs(end) < Math.abs(nearest) ? end : nearest), gap);
  }

  /** The pressure lost in the direction of the arc, given the pressure where the gas flows in. */
  lossAfter(loss: Loss, inflowPressure: number, flow: number): number {
    if (loss.kind === 'fixed') return loss.pressureLoss;
    const drag = this.dragTerm(loss.dragFactor, loss.diameter, flow);
    return (drag * this.compressibility(inflowPressure)) / inflowPressure;
  }

  /** The pressure p before a loss that leaves `outflowPressure`: the least root of p = outflowPressure + c z(p)/p. */
  pressureBefore(loss: Loss, outflowPressure: number, flow: number): number {
    if (loss.kind === 'fixed') return outflowPressure + loss.pressureLoss;
    const drag = this.dragTerm(loss.dragFactor, loss.diameter, flow);
    let pressure = outflowPressure;
    for (let step = 0, change = Infinity; step < 200 && Math.abs(change) > 1e-13 * pressure; step++) {
      const square = outflowPressure ** 2 / 4 + drag * this.compressibility(pressure);
      change = outflowPressure / 2 + Math.sqrt(Math.max(square, 0)) - pressure;
      pressure += change;
    }
    return pressure;
  }

  /** c in drop = c z(p)/p, in bar². */
  dragTerm(dragFactor: number, diameter: number, flow: number): number {
    if (dragFactor === 0) return 0;
    const massFlow = this.massFlow(flow);
    const dropTimesDensity =
      (8 * dragFactor * massFlow * Math.abs(massFlow)) / (Math.PI * diameter ** 2) ** 2;
    return (dropTimesDensity * this.specificEnergy) / PASCAL_PER_BAR ** 2;
  }

  /** z(p) R_s T, in J/kg. */
  private pressurePerDensity(pressure: number): number {
    return this.compressibility(pressure) * this.specificEnergy;
  }
}

/** Prandtl-Colebrook's λ, by Newton's method on x = 1/√λ in x + 2 log₁₀(2.51 x/Re + k/(3.71 D)) = 0. */
export function colebrook(reynolds: number, relativeRoughness: number): number {
  const smooth = 2.51 / reynolds;
  const rough = relativeRoughness / 3.71;
  let x = 8;
  for (let step = 0; step < 50; step++) {
    const argument = smooth * x + rough;
    const change = (x + 2 * Math.log10(argument)) / (1 + (2 * Math.LOG10E * smooth) / argument);
    x -= change;
    if (Math.abs(change) < 1e-8) return 1 / (x * x);
  }
  return NaN;
}

export const quadratic = (b: readonly number[], x: number, first = 0) =>
  b[first] + x * (b[first + 1] + x * b[first + 2]);

/** Σ a[3i + j] xⁱ nʲ */
export const biquadratic = (a: readonly number[], x: number, speed: number) =>
  quadratic(a, speed) + x * (quadratic(a, speed, 3) + x * quadratic(a, speed, 6));
