import type { Gas } from './gas.js';

/** The gas that a volume holds at a pressure, in volumes at normal conditions: ρ(p)/ρ₀. */
export class PackFormula {
  private readonly factor: number;

  constructor(private readonly gas: Gas) {
    this.factor = (gas.pascal * gas.units.flow) / (gas.energy * 3.6 * gas.massPerFlow);
  }

  at(pressure: number): number {
    return (this.factor * pressure) / this.gas.z(pressure);
  }

  value(args: Float64Array): number {
    return this.at(args[0]);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const { gas, factor } = this;
    const pressure = args[0];
    const [z, stiffness] = [gas.z(pressure), gas.stiffness.at(pressure)];
    gradient[0] = (factor * stiffness) / (z * z);
    hessian[0] =
      (-factor * (pressure * gas.zBend(pressure) * z + 2 * gas.zSlope(pressure) * stiffness)) / z ** 3;
  }
}
