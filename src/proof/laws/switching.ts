import type { GridSwitch, Mode } from '../../grid/grid.js';
import type { Gas } from '../../physics/gas.js';
import type { Box } from '../box.js';
import { FLOW_MARGIN, PRESSURE_MARGIN } from '../margins.js';
import { optionsOf, type Choice } from '../variables.js';
import { ArcBounds } from './arc-bounds.js';
import type { BoxLaw } from './law.js';
import { narrowStation } from './station.js';

const single = new ArcBounds();
const hull = new ArcBounds();

/** A switch runs in one of its modes: those that miss the box go, and the box shrinks to the others' hull. */
export class Switching implements BoxLaw {
  readonly variables: number[];
  cost = 0;

  constructor(
    private readonly gas: Gas,
    readonly arc: GridSwitch,
    readonly flow: number,
    readonly choice: Choice,
  ) {
    this.variables = [arc.from, arc.to, flow, ...optionsOf(choice)];
  }

  /** The arguments hold up to here. */
  get highestPressure(): number {
    return this.gas.monotoneLimit;
  }

  modeOf(option: number): Mode {
    return this.arc.modes[option - this.choice.first];
  }

  /** Whether all modes that the box leaves open make the two pressures equal. */
  isLinkIn(box: Box): boolean {
    return this.arc.modes.every(
      ({ drop }, at) => !box.isOpen(this.choice.first + at) || (drop.lower === 0 && drop.upper === 0),
    );
  }

  revise(box: Box): void {
    const { first, count } = this.choice;
    this.cost = 1;
    hull.clear();
    for (let option = first; option < first + count; option++) {
      if (!box.isOpen(option)) continue;
      if (this.fit(this.modeOf(option), this.boundsIn(box, single))) hull.include(single);
      else box.ruleOut(option);
    }
    if (hull.isEmpty) return box.fail();
    box.narrow(this.arc.from, hull.fromLower, hull.fromUpper);
    box.narrow(this.arc.to, hull.toLower, hull.toUpper);
    box.narrow(this.flow, hull.flowLower, hull.flowUpper);
  }

  /** Copies the box's bounds on this arc. */
  boundsIn({ lower, upper }: Box, bounds: ArcBounds): ArcBounds {
    bounds.fromLower = lower[this.arc.from];
    bounds.fromUpper = upper[this.arc.from];
    bounds.toLower = lower[this.arc.to];
    bounds.toUpper = upper[this.arc.to];
    bounds.flowLower = lower[this.flow];
    bounds.flowUpper = upper[this.flow];
    return bounds;
  }

  /** Narrows the bounds to what a mode can reach, and says whether there is any. */
  fit({ flow, drop, from, to, interior }: Mode, bounds: ArcBounds): boolean {
    const isLoop = this.arc.from === this.arc.to;
    if (isLoop && (drop.lower > PRESSURE_MARGIN || drop.upper < -PRESSURE_MARGIN)) return false;
    bounds.meetFrom(from.lower - PRESSURE_MARGIN, from.upper + PRESSURE_MARGIN);
    bounds.meetTo(to.lower - PRESSURE_MARGIN, to.upper + PRESSURE_MARGIN);
    bounds.flowLower = Math.max(bounds.flowLower, flow.lower === 0 ? 0 : flow.lower - FLOW_MARGIN);
    bounds.flowUpper = Math.min(bounds.flowUpper, flow.upper === 0 ? 0 : flow.upper + FLOW_MARGIN);
    bounds.meetDrop(drop.lower, drop.upper);
    bounds.floor.ratio = bounds.ceiling.ratio = 1;
    bounds.floor.drop = drop.upper;
    bounds.ceiling.drop = drop.lower;
    this.cost += 0.5;
    if (interior && !bounds.isEmpty) this.cost += narrowStation(this.gas, interior, bounds);
    return !bounds.isEmpty;
  }
}
