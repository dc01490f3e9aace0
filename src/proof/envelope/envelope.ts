// The comparison principle of passive networks. If trial pressures would drive more gas out of every node
// than it can get, except where they stand at the node's upper bound, then no operation has a higher
// pressure anywhere; and likewise from below. docs/proofs.md has the argument. Newton's method only
// proposes the trial pressures: they count once the exact laws confirm them.

import { PassiveFlow } from '../../model/passive-flow.js';
import type { Gas } from '../../physics/gas.js';
import type { Box } from '../box.js';
import { because } from '../journal/cases.js';
import { comparisonCause } from '../journal/zone-causes.js';
import { above, below } from '../margins.js';
import type { Propagator } from '../propagator.js';
import type { Steps } from '../steps.js';
import { allowanceOf, type Allowance } from './allowance.js';
import type { PassiveZone } from './passive-zones.js';

const MOST_ROUNDS = 100;
/** The surplus flow that Newton's method first aims for at each junction, so that it need not be exact. */
const CUSHION = 1e-6;
/** The check is tried once no flow misses its law by more than this share. */
const SETTLED = 1e-5;
/** A junction that can hand on less counts as shut. */
const SMALL_FLOW = 0.01;
const DRIVE_ROUNDING = 16 * Number.EPSILON;

/** A zone's pressure bounds on one side, `sign` 1 being the upper. The arrays run along its junctions. */
export class Envelope {
  private readonly allowances: Allowance[];
  /** Squared. The trial's limit is this bound of the box, or the gate where that is nearer. */
  private readonly bound: Float64Array;
  private readonly trial: PassiveFlow;

  constructor(
    gas: Gas,
    private readonly zone: PassiveZone,
    private readonly box: Box,
    private readonly sign: 1 | -1,
  ) {
    const ranges = zone.junctions.map(({ nodes }) => box.range(nodes[0]));
    this.allowances = zone.junctions.map((junction) => allowanceOf(junction, box, sign));
    this.bound = Float64Array.from(ranges, ({ lower, upper }) => (sign > 0 ? upper : lower) ** 2);
    const aim = Float64Array.from(this.allowances, ({ open }) => open + CUSHION);
    const limit = this.bound.map((bound, at) => {
      const { gate, shut } = this.allowances[at];
      return shut < SMALL_FLOW && Number.isFinite(gate) && sign * (gate * gate - bound) < 0
        ? gate * gate
        : bound;
    });
    this.trial = new PassiveFlow(gas, zone.ducts, ranges, aim, limit, sign);
  }

  /** Narrows the box, if trial pressures are found that the laws confirm. */
  *narrow(propagator: Propagator): Steps<void> {
    const { meter, journal } = propagator;
    const { trial, sign } = this;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      yield;
      meter.work += trial.work;
      const miss = trial.step();
      if (Number.isNaN(miss)) return;
      if (miss > SETTLED || !this.isConfirmed()) continue;
      const pressures = Array.from(trial.squares, (square) => Math.sqrt(Math.max(square, 1e-12)));
      const cause =
        journal &&
        comparisonCause(
          journal,
          this.zone,
          sign > 0,
          {
            squares: trial.squares,
            flows: this.zone.ducts.map((duct) => duct.law.flowAt(trial.drive(duct))),
          },
          pressures.map((_, at) => this.standing(at)),
        );
      return because(propagator, cause, () =>
        this.zone.junctions.forEach(({ nodes }, at) => {
          this.box.narrow(nodes[0], sign > 0 ? 0 : pressures[at], sign > 0 ? pressures[at] : Infinity);
        }),
      );
    }
  }

  private standing(at: number): 'bound' | 'shut' | 'open' {
    const { gate } = this.allowances[at];
    const isBeyond = (square: number) => this.sign * (this.trial.squares[at] - square) >= 0;
    return isBeyond(this.bound[at])
      ? 'bound'
      : !Number.isFinite(gate) || isBeyond(gate * gate)
        ? 'shut'
        : 'open';
  }

  /** The check on which the bounds rest, rounded against them. Where it fails, the next step aims higher. */
  private isConfirmed(): boolean {
    const { trial, bound, sign } = this;
    const { squares, limit, aim } = trial;
    const passed = trial.passed((at, outward) => {
      const duct = this.zone.ducts[at];
      const against = -outward * sign;
      const size = Math.abs(squares[duct.from]) + Math.abs(squares[duct.to]);
      const flow = duct.law.extremeFlow(trial.drive(duct) + against * DRIVE_ROUNDING * size, against);
      return against > 0 ? above(flow) : below(flow);
    });
    let isConfirmed = true;
    this.allowances.forEach(({ open, shut }, at) => {
      const standing = this.standing(at);
      const shortfall = above(standing === 'shut' ? shut : open) - passed[at];
      if (standing === 'bound' || shortfall < 0) return;
      isConfirmed = false;
      if (squares[at] === limit[at]) {
        // The ducts press the junction beyond its gate.
        limit[at] = bound[at];
        trial.isHeld[at] = 0;
        aim[at] = shut + CUSHION;
      } else {
        aim[at] += CUSHION + 2 * shortfall;
      }
    });
    return isConfirmed;
  }
}
