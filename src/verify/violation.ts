import type { Tolerances } from '../network/result.js';
import { readingUnits } from '../network/scale.js';

export type Law =
  /** An entry is missing, doubled, unknown, of the wrong kind or not a number. */
  | 'completeness'
  | 'pressure-range'
  | 'supply-range'
  | 'flow-balance'
  | 'flow-range'
  | 'state'
  /** A state or a configuration is out of service, or not the locked one. */
  | 'restriction'
  | 'closed-flow'
  | 'equal-pressures'
  | 'pipe'
  | 'resistor'
  | 'valve-differential'
  | 'active-direction'
  | 'inlet-pressure'
  | 'outlet-pressure'
  | 'pressure-reduction'
  | 'pressure-set'
  | 'pressure-increase'
  | 'configuration'
  | 'stage-flow'
  | 'stage-pressure'
  | 'speed'
  | 'speed-isoline'
  | 'surge'
  | 'choke'
  | 'efficiency'
  | 'swept-volume'
  | 'compression-ratio'
  | 'torque'
  | 'drive-power'
  /** A figure that the result states does not follow from its operation. */
  | 'reported-value'
  | 'decision'
  /** A simulated element does not do what it is set to. */
  | 'set-point'
  /** A day ends with less than its rule allows. */
  | 'line-pack'
  /** A curtailment raises a flow, or turns it around. */
  | 'curtailment'
  /** A changed limit is no looser than the given one, or is no pressure. */
  | 'relaxation'
  /** A step of a certificate does not follow. */
  | 'certificate';

export interface Violation {
  /** A node, an arc or a decision group; for a compressor unit, its station. */
  id: string;
  law: Law;
  /** Reads as a sentence when the id is put before it. */
  message: string;
  /** By how much the law is missed, in bar, 1000 m³/h or the machine's unit; Infinity where that has no measure. */
  excess: number;
}

/** Tolerances stay a hair under the stated ones, so that rounding cannot make another checker disagree. */
const SHY = 1 - 1e-7;
const MACHINE_TOLERANCE = 1e-3;

/** How far a value lies outside a range, or 0 within the tolerance. NaN lies infinitely far outside. */
function excessOver(value: number, lower: number, upper: number, tolerance: number): number {
  if (value >= lower - tolerance && value <= upper + tolerance && Number.isFinite(value)) return 0;
  const excess = Math.max(lower - value, value - upper);
  return excess > 0 ? excess : Infinity;
}

/** A machine's figure is given by its unit. Its tolerance is 0.1 % of the value, and no less than 0.001. */
export type Measure = keyof Tolerances | { unit: string };

export const BAR: Measure = 'pressure';
export const FLOW: Measure = 'flow';

/** Collects violations. Nothing is formatted for a law that holds, as the check runs for every nomination. */
export class Findings {
  readonly violations: Violation[] = [];

  constructor(readonly tolerances: Tolerances) {}

  /** With enough digits to tell apart two values that differ by the tolerance. */
  amount(value: number, measure: Measure): string {
    if (typeof measure !== 'string') return `${Math.round(value * 1e4) / 1e4}${measure.unit}`;
    const { name, factor } = readingUnits(this.tolerances)[measure];
    const decimals = Math.ceil(0.999 - Math.log10(this.tolerances[measure] * factor));
    return `${Number((value * factor).toFixed(decimals))} ${name}`;
  }

  excess(value: number, lower: number, upper: number, measure: Measure): number {
    const tolerance =
      typeof measure === 'string'
        ? this.tolerances[measure]
        : MACHINE_TOLERANCE * Math.max(Math.abs(value), 1);
    return excessOver(value, lower, upper, SHY * tolerance);
  }

  add(id: string, law: Law, message: string, excess = Infinity): void {
    this.violations.push({ id, law, message, excess });
  }

  /** `subject` leads up to the value: "has a pressure of". */
  within(
    id: string,
    law: Law,
    subject: string,
    value: number,
    lower: number,
    upper: number,
    measure: Measure,
  ) {
    const excess = this.excess(value, lower, upper, measure);
    if (excess === 0) return;
    const demand =
      lower === upper
        ? `it must be ${this.amount(lower, measure)}`
        : value < lower
          ? `at least ${this.amount(lower, measure)} is needed`
          : `at most ${this.amount(upper, measure)} is allowed`;
    this.add(id, law, `${subject} ${this.amount(value, measure)}; ${demand}`, excess);
  }

  equal(id: string, law: Law, subject: string, value: number, required: number, measure: Measure): void {
    this.within(id, law, subject, value, required, required, measure);
  }
}
