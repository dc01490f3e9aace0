// Valves, control valves and compressor stations: one characteristic function for each mode, and a
// complementarity between them (Schmidt, Steinbach and Willert 2013, sections 4.1.7 to 4.1.10).

import type { GridSwitch, Mode } from '../grid/grid.js';
import { isSettledLink } from '../grid/modes.js';
import { covers, range, subtract, ZERO, type Range } from '../network/range.js';
import { difference, linear, type Quantity, type Term } from './algebra/terms.js';
import { flowUnit, type ModelContext } from './context.js';
import type { ReadUnits } from './machines.js';
import { StationInterior } from './station.js';
import { partsOf, type Soften, type SoftRow, type SoftRows } from './violations.js';

export interface ModeModel {
  mode: Mode;
  violation: SoftRows;
  readUnits?: ReadUnits;
}

export class SwitchModel {
  readonly modes: ModeModel[];
  /** The index of its complementarity pair, if it needs one. */
  readonly pair: number | undefined;
  private readonly soften: Soften;
  private readonly characteristics = new Map<string, Quantity>();
  private readonly flowRows = new Map<string, SoftRows>();
  private interior?: StationInterior;

  constructor(
    private readonly context: ModelContext,
    readonly arc: GridSwitch,
    readonly index: number,
  ) {
    const { violations } = context;
    const isFixed = arc.modes.length === 1;
    this.soften = (terms, limits) =>
      isFixed ? violations.split(terms, limits) : violations.optional(terms, limits);
    this.modes = arc.modes.map((mode) => this.addMode(mode));
    if (isFixed) {
      violations.require(arc.id, this.modes[0].violation);
    } else if (this.modes.every(({ violation }) => violation.length > 0)) {
      // The last mode is `closed` wherever that is possible.
      const others = this.characteristic(this.modes.slice(0, -1))!;
      this.pair = violations.either(others, this.characteristic(this.modes.slice(-1))!);
    }
  }

  /** A variable that can be 0 only in one of these modes; undefined if one of them always holds. */
  characteristic(modes: readonly ModeModel[]): Quantity | undefined {
    if (modes.some(({ violation }) => violation.length === 0)) return undefined;
    const { violations } = this.context;
    const key = modes.map((mode) => this.modes.indexOf(mode)).join();
    let variable = this.characteristics.get(key);
    variable ??=
      modes.length === 1
        ? violations.sum(partsOf(modes[0].violation))
        : violations.least(modes.map((mode) => this.characteristic([mode])!));
    this.characteristics.set(key, variable);
    return variable;
  }

  /** The row that keeps the flow within limits, where it can leave them. */
  flowWithin({ lower, upper }: Range): SoftRows {
    const key = `${lower} ${upper}`;
    const unit = flowUnit(this.context, this.arc.flow);
    const perUnit = (limits: Range): Range => range(limits.lower / unit, limits.upper / unit);
    const flow = [linear(1 / unit, this.context.flows[this.index])];
    const rows =
      this.flowRows.get(key) ?? this.within(flow, perUnit({ lower, upper }), perUnit(this.arc.flow));
    this.flowRows.set(key, rows);
    return rows;
  }

  private addMode(mode: Mode): ModeModel {
    const { context, arc } = this;
    const from = context.pressures[arc.from];
    const to = context.pressures[arc.to];
    const fromLimits = context.grid.nodes[arc.from].pressure;
    const toLimits = context.grid.nodes[arc.to].pressure;
    const violation = [
      ...this.flowWithin(mode.flow),
      ...this.within([linear(1, from)], mode.from, fromLimits),
      ...this.within([linear(1, to)], mode.to, toLimits),
    ];
    if (mode.interior) {
      this.interior ??= new StationInterior(context, arc, this.index, mode.interior, this.soften);
      const { rows, readUnits } = this.interior.add(mode.interior);
      return { mode, violation: [...violation, ...rows], readUnits };
    }
    const isJoined = from === to || isSettledLink(arc);
    violation.push(
      ...this.within(difference(from, to), mode.drop, isJoined ? ZERO : subtract(fromLimits, toLimits)),
    );
    return { mode, violation };
  }

  /** A row for those sides of `limits` that the terms, which lie in `reach`, can cross. */
  private within(terms: readonly Term[], limits: Range, reach: Range): SoftRow[] {
    if (covers(limits, reach)) return [];
    const lower = limits.lower > reach.lower ? limits.lower : -Infinity;
    const upper = limits.upper < reach.upper ? limits.upper : Infinity;
    return [this.soften(terms, range(lower, upper))];
  }
}
