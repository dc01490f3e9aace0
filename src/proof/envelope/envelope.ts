// The comparison principle of passive networks. If trial pressures would drive more gas out of every node
// than it can get, except where they stand at the node's upper bound, then no operation has a higher
// pressure anywhere; and likewise from below. docs/proofs.md has the argument. Newton's method only
// proposes the trial pressures: they count once the exact laws confirm them.

import type { Box } from '../box.js';
import { SparseLu } from '../linear/sparse-lu.js';
import { above, below } from '../margins.js';
import type { Meter, Steps } from '../steps.js';
import { allowanceOf, type Allowance } from './allowance.js';
import type { Duct, PassiveZone } from './passive-zones.js';

const MOST_ROUNDS = 50;
/** The surplus flow that Newton's method first aims for at each junction, so that it need not be exact. */
const CUSHION = 1e-6;
/** Flows have settled when a step changes none by more than this share of it, or of `SMALL_FLOW`. */
const SETTLED = 1e-3;
const SMALL_FLOW = 0.01;
const FIRST_FLOW = 10;
/** In bar², for difference quotients. */
const NUDGE = 1e-4;
const DRIVE_ROUNDING = 16 * Number.EPSILON;

/** A duct, linearised at a flow. */
interface Linearised extends Duct {
  flow: number;
  loss: number;
  conductance: number;
  /** The flow after a step, and its slopes by the two squared pressures. */
  next: number;
  byFrom: number;
  byTo: number;
}

/** A zone's pressure bounds on one side, `sign` 1 being the upper. The arrays run along its junctions. */
export class Envelope {
  private readonly ducts: Linearised[];
  private readonly allowances: Allowance[];
  /** What Newton's method has each junction hand to its ducts (sign 1), or take from them. */
  private readonly aim: Float64Array;
  /** Squared pressures. The limit is the box's bound, or the gate where that is nearer. */
  private readonly trial: Float64Array;
  private readonly bound: Float64Array;
  private readonly limit: Float64Array;
  private readonly isAtLimit: Uint8Array;
  private readonly lu: SparseLu;

  constructor(
    private readonly zone: PassiveZone,
    private readonly box: Box,
    private readonly sign: 1 | -1,
  ) {
    const { junctions, ducts } = zone;
    this.allowances = junctions.map((junction) => allowanceOf(junction, box, sign));
    this.aim = Float64Array.from(this.allowances, ({ open }) => open + CUSHION);
    this.ducts = ducts.map(({ law, from, to }) => {
      const conductance = FIRST_FLOW / law.loss(FIRST_FLOW);
      return { law, from, to, flow: 0, loss: 0, conductance, next: 0, byFrom: 0, byTo: 0 };
    });
    this.bound = Float64Array.from(
      junctions,
      ({ nodes }) => box[sign > 0 ? 'upper' : 'lower'][nodes[0]] ** 2,
    );
    this.limit = this.bound.map((bound, at) => {
      const { gate, shut } = this.allowances[at];
      return shut < SMALL_FLOW && Number.isFinite(gate) && sign * (gate * gate - bound) < 0
        ? gate * gate
        : bound;
    });
    this.trial = this.limit.slice();
    this.isAtLimit = Uint8Array.from(this.aim, (flow) => Number(flow > SMALL_FLOW));
    this.lu = new SparseLu(junctions.length);
  }

  /** Narrows the box, if trial pressures are found that the laws confirm. */
  *narrow(meter: Meter): Steps<void> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      yield;
      meter.work += 5 * (this.trial.length + this.ducts.length) + this.lu.size / 2;
      if (!this.step()) return;
      const hasSettled = this.updateFlows() < SETTLED;
      if (!this.updateLimits() && hasSettled && this.isConfirmed()) {
        return this.zone.junctions.forEach(({ nodes }, junction) => {
          const pressure = Math.sqrt(Math.max(this.trial[junction], 1e-12));
          this.box.narrow(nodes[0], this.sign > 0 ? 0 : pressure, this.sign > 0 ? pressure : Infinity);
        });
      }
    }
  }

  /** A junction's trial pressure, held within the box. */
  private pressure(junction: number): number {
    const [node] = this.zone.junctions[junction].nodes;
    const pressure = Math.sqrt(Math.max(this.trial[junction], 0));
    return Math.min(Math.max(pressure, this.box.lower[node]), this.box.upper[node]);
  }

  /** The law's drive, continued beyond the box in a way that keeps it monotone. */
  private drive({ law, from, to }: Duct): number {
    const tail = this.pressure(from);
    const head = this.pressure(to);
    return law.drive(tail, head) + (this.trial[from] - tail * tail) - (this.trial[to] - head * head);
  }

  /** The drive's slope by a junction's squared pressure, towards the inside of the limit. */
  private slope(duct: Duct, junction: number, drive: number): number {
    const before = this.trial[junction];
    this.trial[junction] -= this.sign * NUDGE;
    const slope = (drive - this.drive(duct)) / (this.sign * NUDGE);
    this.trial[junction] = before;
    return slope;
  }

  /** One Newton step on the balances of the junctions that are not at their limit. */
  private step(): boolean {
    const { trial, limit, isAtLimit, sign } = this;
    isAtLimit.forEach((isHeld, at) => isHeld && (trial[at] = limit[at]));
    const rows = Array.from(trial, (_, at) => ({ columns: [at], values: [isAtLimit[at] ? 1 : 1e-11] }));
    const right = this.aim.map((flow, at) => (isAtLimit[at] ? 0 : sign * flow));
    const add = (row: number, column: number, value: number): void => {
      const { columns, values } = rows[row];
      const at = columns.indexOf(column);
      if (at >= 0) values[at] += value;
      else values[columns.push(column) - 1] = value;
    };
    const addEnd = (junction: number, outward: number, duct: Linearised): void => {
      if (isAtLimit[junction]) return;
      right[junction] -= outward * duct.next;
      add(junction, duct.from, outward * duct.byFrom);
      add(junction, duct.to, outward * duct.byTo);
    };
    for (const duct of this.ducts) {
      const drive = this.drive(duct);
      duct.byFrom = duct.conductance * this.slope(duct, duct.from, drive);
      duct.byTo = duct.conductance * this.slope(duct, duct.to, drive);
      duct.next = duct.flow + duct.conductance * (drive - duct.loss);
      addEnd(duct.from, 1, duct);
      addEnd(duct.to, -1, duct);
    }
    if (!this.lu.factorize(rows)) return false;
    const move = new Float64Array(trial.length);
    this.lu.solve(right, move);
    move.forEach((distance, at) => isAtLimit[at] || (trial[at] += distance));
    for (const duct of this.ducts) duct.next += duct.byFrom * move[duct.from] + duct.byTo * move[duct.to];
    return trial.every(Number.isFinite);
  }

  /** Takes the step's flows, and returns the greatest relative change. */
  private updateFlows(): number {
    let change = 0;
    for (const duct of this.ducts) {
      change = Math.max(change, Math.abs(duct.next - duct.flow) / (SMALL_FLOW + Math.abs(duct.next)));
      duct.flow = duct.next;
      duct.loss = duct.law.smoothLoss(duct.flow);
      duct.conductance = 1 / Math.max(duct.law.smoothSlope, duct.law.resistance * 1e-7);
    }
    return change;
  }

  /** Frees the junctions that would lose too much at their limit, and holds those that pass it. */
  private updateLimits(): boolean {
    const { trial, limit, isAtLimit, sign } = this;
    const passed = this.passed(({ next }) => next);
    let hasSwitched = false;
    isAtLimit.forEach((isHeld, at) => {
      if (isHeld ? passed[at] > this.aim[at] + CUSHION / 100 : sign * (trial[at] - limit[at]) > 0) {
        isAtLimit[at] = 1 - isHeld;
        hasSwitched = true;
      }
    });
    return hasSwitched;
  }

  /** What each junction hands to its ducts (sign 1), or takes from them. `outward` is 1 at a duct's tail. */
  private passed(flowOf: (duct: Linearised, outward: number) => number): Float64Array {
    const passed = new Float64Array(this.trial.length);
    for (const duct of this.ducts) {
      passed[duct.from] += this.sign * flowOf(duct, 1);
      passed[duct.to] -= this.sign * flowOf(duct, -1);
    }
    return passed;
  }

  /** The check on which the bounds rest, rounded against them. Where it fails, the next step aims higher. */
  private isConfirmed(): boolean {
    const { trial, limit, bound, sign } = this;
    const passed = this.passed((duct, outward) => {
      const against = -outward * sign;
      const size = Math.abs(trial[duct.from]) + Math.abs(trial[duct.to]);
      const flow = duct.law.flowAt(this.drive(duct) + against * DRIVE_ROUNDING * size);
      return against > 0 ? above(flow) : below(flow);
    });
    let isConfirmed = true;
    this.allowances.forEach(({ open, shut, gate }, at) => {
      const isShut = !Number.isFinite(gate) || sign * (trial[at] - gate * gate) >= 0;
      const shortfall = above(isShut ? shut : open) - passed[at];
      if (trial[at] === bound[at] || shortfall < 0) return;
      isConfirmed = false;
      if (trial[at] === limit[at]) {
        // The ducts press the junction beyond its gate.
        limit[at] = bound[at];
        this.isAtLimit[at] = 0;
        this.aim[at] = shut + CUSHION;
      } else {
        this.aim[at] += CUSHION + 2 * shortfall;
      }
    });
    return isConfirmed;
  }
}
