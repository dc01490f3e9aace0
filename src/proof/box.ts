import type { Grid } from '../grid/grid.js';
import { range, type Range } from '../network/range.js';
import { above, below, widenFlow, widenPressure } from './margins.js';
import type { Choice, Variables } from './variables.js';

/** The cause of a change that is assumed, or that no single law gives. */
export const NO_LAW = -1;

/** A gain below this share of a range is not worth passing on. */
const PRESSURE_GAIN = 5e-4;
const FLOW_GAIN = 5e-3;
const LEAST_GAIN = 1e-7;

/** Hears of each change before it is made. A failure comes with the bounds that crossed, if any did. */
export interface Observer {
  onChange(variable: number, lower: number, upper: number): void;
  onFailure(variable: number, lower: number, upper: number): void;
  onUndo(size: number): void;
}

/** Bounds on every variable, with a trail of the changes so that they can be undone and explained. */
export class Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The law at work, which the trail records. */
  cause = NO_LAW;
  /** Set once the box is known to hold no operation. */
  empty = false;
  /** The variable whose range became empty, or −1 if a law failed as a whole. */
  clashing = -1;
  /** Takes even the gains that are small beside a range. */
  isExact = false;
  observer: Observer | undefined = undefined;

  /** The number of changes. Each has its variable, its cause and the bounds before it. */
  size = 0;
  readonly changed: number[] = [];
  readonly causes: number[] = [];
  readonly formerLower: number[] = [];
  readonly formerUpper: number[] = [];

  constructor(
    { nodes, arcs }: Grid,
    readonly variables: Variables,
  ) {
    this.lower = new Float64Array(variables.count);
    this.upper = new Float64Array(variables.count).fill(1);
    const start = (variable: number, { lower, upper }: Range): void => {
      this.lower[variable] = lower;
      this.upper[variable] = upper;
      if (lower > upper) this.empty = true;
    };
    nodes.forEach(({ pressure }, node) => start(node, widenPressure(pressure)));
    arcs.forEach(({ flow }, arc) => start(variables.flow(arc), widenFlow(flow)));
  }

  range(variable: number): Range {
    return range(this.lower[variable], this.upper[variable]);
  }

  /** Meets a pressure or flow with a computed range, rounded outward but for an exact 0. NaN says nothing. */
  narrow(variable: number, newLower: number, newUpper: number): void {
    const lower = this.lower[variable];
    const upper = this.upper[variable];
    if (!(newLower > lower || newUpper < upper)) return;
    const safeLower = newLower === 0 ? 0 : below(newLower);
    const safeUpper = newUpper === 0 ? 0 : above(newUpper);
    const nextLower = safeLower > lower ? safeLower : lower;
    const nextUpper = safeUpper < upper ? safeUpper : upper;
    if (nextLower > nextUpper) return this.fail(variable, nextLower, nextUpper);
    if (this.isWorthwhile(variable, nextLower, nextUpper)) this.set(variable, nextLower, nextUpper);
  }

  private isWorthwhile(variable: number, nextLower: number, nextUpper: number): boolean {
    const lower = this.lower[variable];
    const upper = this.upper[variable];
    const gain = (nextLower > lower ? nextLower - lower : 0) + (nextUpper < upper ? upper - nextUpper : 0);
    if (this.isExact) return gain > LEAST_GAIN;
    const width = nextUpper - nextLower;
    if (variable < this.variables.firstFlow) return gain > LEAST_GAIN + PRESSURE_GAIN * width;
    if ((lower < 0 && nextLower >= 0) || (upper > 0 && nextUpper <= 0)) return true;
    const size = 1 + Math.abs(nextLower > lower ? nextLower : nextUpper);
    return gain > LEAST_GAIN + FLOW_GAIN * Math.min(width, size);
  }

  set(variable: number, lower: number, upper: number): void {
    this.observer?.onChange(variable, lower, upper);
    const at = this.size++;
    this.changed[at] = variable;
    this.causes[at] = this.cause;
    this.formerLower[at] = this.lower[variable];
    this.formerUpper[at] = this.upper[variable];
    this.lower[variable] = lower;
    this.upper[variable] = upper;
  }

  fail(variable = -1, lower = NaN, upper = NaN): void {
    if (this.empty) return;
    this.clashing = variable;
    this.empty = true;
    this.observer?.onFailure(variable, lower, upper);
  }

  isOpen(option: number): boolean {
    return this.upper[option] > 0;
  }

  openOptions({ first, count }: Choice): number[] {
    const open = [];
    for (let option = first; option < first + count; option++) if (this.isOpen(option)) open.push(option);
    return open;
  }

  ruleOut(option: number): void {
    if (this.isOpen(option)) this.set(option, 0, 0);
  }

  choose({ first, count }: Choice, chosen: number): void {
    for (let option = first; option < first + count; option++) if (option !== chosen) this.ruleOut(option);
  }

  /** Goes back to when the trail had this size, and the box was not empty. */
  undo(size: number): void {
    this.observer?.onUndo(size);
    while (this.size > size) {
      const at = --this.size;
      this.lower[this.changed[at]] = this.formerLower[at];
      this.upper[this.changed[at]] = this.formerUpper[at];
    }
    this.empty = false;
  }
}
