import { colebrookRoot, laminarSlope, TWO_BY_LN10, viscousTerm } from './friction.js';
import type { Gas } from './gas.js';
import { meanPressure, type PipeLaw } from './pipe.js';

/**
 * The pipe law with its derivatives by (p_from, p_to, Q). Times e^u with u = S/2, it is symmetric:
 * p_to² e^u − p_from² e^−u + resistance · φ(Q) · z_m sinh(u)/u.
 *
 * φ is that of `Friction`. With a positive smoothing e its |Q| becomes a = √(Q² + e²) and λ by Prandtl–Colebrook
 * alone, which has neither the kink at 0 nor the laminar jump (compare Schmidt 2013, section 3.2).
 *
 * With a `pause`, the third argument is the position of `JumpFormula` instead, along which φ is continuous.
 */
export class PipeFormula {
  private position = NaN;
  private phi = 0;
  private phiSlope = 0;
  private phiCurvature = 0;

  constructor(
    private readonly law: PipeLaw,
    private readonly gas: Gas,
    private readonly smoothing: number,
    private readonly pause = 0,
  ) {}

  value(args: Float64Array): number {
    const from = args[0];
    const to = args[1];
    const z = this.gas.z(meanPressure(from, to));
    const u = this.law.lift / (2 * z);
    const growth = Math.exp(u);
    this.updateFriction(args[2]);
    return to * to * growth - (from * from) / growth + this.law.resistance * this.phi * z * sinhRatio(u * u);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const { law, gas } = this;
    const from = args[0];
    const to = args[1];
    this.updateFriction(args[2]);

    const sum = from + to;
    const mean = meanPressure(from, to);
    const z = gas.z(mean);
    const slope = gas.zSlope(mean);
    const fromShare = 1 - (to * to) / (sum * sum);
    const toShare = 1 - (from * from) / (sum * sum);
    const zByFrom = (2 / 3) * slope * fromShare;
    const zByTo = (2 / 3) * slope * toShare;
    const zBend = ((4 / 3) * slope) / (sum * sum * sum);

    // The three factors that depend on z, and their derivatives by it.
    const u = law.lift / (2 * z);
    const w = u * u;
    const up = Math.exp(u);
    const down = 1 / up;
    const upByZ = (-up * u) / z;
    const downByZ = (down * u) / z;
    const loss = law.resistance * z * sinhRatio(w);
    const lossByZ = law.resistance * (1 - w * (1 / 6 + w * (1 / 40 + w * (1 / 1008 + w / 51840))));
    const lossByZ2 = (law.resistance * w * (1 / 3 + w * (1 / 10 + w * (1 / 168 + w / 6480)))) / z;

    const byZ = to * to * upByZ - from * from * downByZ + this.phi * lossByZ;
    const byZ2 =
      (to * to * up * (w + 2 * u) - from * from * down * (w - 2 * u)) / (z * z) + this.phi * lossByZ2;
    const byFromZ = -2 * from * downByZ;
    const byToZ = 2 * to * upByZ;

    gradient[0] = -2 * from * down + byZ * zByFrom;
    gradient[1] = 2 * to * up + byZ * zByTo;
    gradient[2] = this.phiSlope * loss;
    hessian[0] = -2 * down + (2 * byFromZ + byZ2 * zByFrom) * zByFrom + byZ * zBend * to * to;
    hessian[1] = byFromZ * zByTo + byToZ * zByFrom + byZ2 * zByFrom * zByTo - byZ * zBend * from * to;
    hessian[2] = 2 * up + (2 * byToZ + byZ2 * zByTo) * zByTo + byZ * zBend * from * from;
    const bent = (4 / 9) * byZ * gas.zBend(mean);
    hessian[0] += bent * fromShare * fromShare;
    hessian[1] += bent * fromShare * toShare;
    hessian[2] += bent * toShare * toShare;
    hessian[3] = this.phiSlope * lossByZ * zByFrom;
    hessian[4] = this.phiSlope * lossByZ * zByTo;
    hessian[5] = this.phiCurvature * loss;
  }

  private updateFriction(position: number): void {
    const { law, smoothing, pause } = this;
    if (position === this.position) return;
    this.position = position;
    const flow = position - Math.sign(position) * pause;
    if (smoothing === 0 && Math.abs(position) <= law.criticalFlow + pause) {
      const laminar = Math.min(Math.abs(position), law.criticalFlow);
      this.phiSlope = laminarSlope(law, laminar);
      this.phi = this.phiSlope * position - Math.sign(position) * law.fittingTerm * laminar * laminar;
      this.phiCurvature = laminar < law.criticalFlow ? 2 * law.fittingTerm * Math.sign(position) : 0;
      return;
    }
    const size = Math.sqrt(flow * flow + smoothing * smoothing);
    const viscous = viscousTerm(law, size);
    const root = colebrookRoot(viscous, law.roughnessTerm);

    // Implicit differentiation by ln a: `growth` is d ln(root), and `power` is d ln(λa).
    const share = (TWO_BY_LN10 * viscous) / (viscous * root + law.roughnessTerm);
    const growth = share / (1 + share);
    const growthSlope = (growth * ((growth * root) / TWO_BY_LN10 - 1)) / (1 + share);
    const power = 1 - 2 * growth;
    const lambda = law.wallShare / (root * root);
    const sign = flow / size;
    const bend = power * power - power - 2 * growthSlope;

    this.phi = lambda * size * flow;
    this.phiSlope = lambda * (size + power * flow * sign);
    this.phiCurvature = lambda * sign * (3 * power + sign * sign * (bend - power));
    if (law.fittingTerm === 0) return;
    this.phi += law.fittingTerm * size * flow;
    this.phiSlope += law.fittingTerm * (size + flow * sign);
    this.phiCurvature += law.fittingTerm * sign * (3 - sign * sign);
  }
}

/** sinh(u)/u from w = u², to 1e-10. The series serves for height differences of up to 6 km in natural gas. */
function sinhRatio(w: number): number {
  if (w > 0.25) return Math.sinh(Math.sqrt(w)) / Math.sqrt(w);
  return 1 + w * (1 / 6 + w * (1 / 120 + w * (1 / 5040 + w / 362880)));
}
