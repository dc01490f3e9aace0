import { DependentRows } from '../linear/dependent-rows.js';
import { BIG_M } from '../linear/kkt.js';
import type { Regularization } from '../options.js';
import type { StandardForm } from './standard-form.js';

/**
 * What is done about dependent equations. The structured way takes just those rows out of the Newton system
 * (Wan, 2017, (4.4)). The plain way is Algorithm IC of Wächter and Biegler (2006): a singular system gets a
 * small shift on every equation, and convexification.
 */
export class EquationRegularization {
  private kind: Regularization = 'structured';
  private readonly dependent = new Uint8Array(this.form.rowCount);
  private singular = false;
  /** Built when first needed, which for most problems is never. */
  private detector?: DependentRows;

  constructor(private readonly form: StandardForm) {}

  reset(kind: Regularization): void {
    this.kind = kind;
    this.dependent.fill(0);
    this.singular = false;
  }

  get demandsConvexification(): boolean {
    return this.singular && this.kind === 'plain';
  }

  /** An equation's entry on the diagonal of the KKT matrix. */
  shift(row: number, barrier: number): number {
    if (!this.singular) return 0;
    return this.kind === 'plain' ? -1e-8 * barrier ** 0.25 : -BIG_M * this.dependent[row];
  }

  /** The largest linearised residual among the rows that were taken out. */
  neglectedResidual(rowMultiplierSteps: Float64Array): number {
    if (!this.singular || this.kind === 'plain') return 0;
    let largest = 0;
    for (let row = 0; row < this.dependent.length; row++) {
      if (this.dependent[row]) largest = Math.max(largest, BIG_M * Math.abs(rowMultiplierSteps[row]));
    }
    return largest;
  }

  /** Looks for dependent equations at the present Jacobian. True if they are others than before. */
  review(): boolean {
    this.detector ??= new DependentRows(this.form.matrix, this.form.fixed);
    const changed = this.detector.mark(this.dependent);
    this.singular = this.dependent.includes(1);
    return changed;
  }
}
