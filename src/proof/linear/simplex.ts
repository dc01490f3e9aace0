import { Basis } from './basis.js';
import { Certificate } from './certificate.js';
import { Row } from './row.js';

/** How a row of the basis holds the point: at a limit, at both, or loosely at whatever value it had. */
const [AT_LOWER, AT_UPPER, AT_BOTH, LOOSE] = [1, -1, 2, 0];

const LEAST_PIVOT = 1e-8;
const NEGLIGIBLE = 1e-13;
/** Harris's ratio test lets a multiplier fall this far below 0 for the sake of a larger pivot. */
const MULTIPLIER_SLACK = 1e-6;

/**
 * The dual simplex method, for feasibility only, on rows that come and go. The basis is as many rows as
 * there are variables, and fixes the point. Its multipliers stand for an objective that keeps the point
 * where it was when `restart` was last called, so a small change takes few pivots.
 */
export class Simplex {
  readonly point: Float64Array;
  /** One row for each variable, with the variable's scale as its value. The caller sets their limits. */
  readonly bounds: Row[];
  readonly rows: Row[];
  /** After a failed `enforce`: the rows that stand in the way, without the bounds. */
  readonly certificate: Certificate;
  /** As a `Meter` counts it. */
  work = 0;

  private readonly basis: Basis;
  private readonly sides: Int8Array;
  private readonly targets: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly combination: Float64Array;
  private readonly support: number[] = [];
  private readonly right: Float64Array;
  private readonly direction: Float64Array;

  constructor(scales: readonly number[], start: Float64Array) {
    const order = scales.length;
    this.point = start;
    this.bounds = scales.map((scale, column) => new Row([column], [scale], -Infinity, Infinity));
    this.rows = [...this.bounds];
    this.certificate = new Certificate(order);
    this.basis = new Basis(order);
    this.sides = new Int8Array(order);
    this.targets = new Float64Array(order);
    this.multipliers = new Float64Array(order);
    this.combination = new Float64Array(order);
    this.right = new Float64Array(order);
    this.direction = new Float64Array(order);
    this.forget();
  }

  /** Starts from the present point, after limits have moved or rows have ceased to hold. */
  restart(): void {
    const { rows, sides, point } = this;
    for (let slot = 0; slot < rows.length; slot++) {
      const row = rows[slot];
      const activity = (this.targets[slot] = row.activity(point));
      const isAt = (limit: number): boolean => Math.abs(activity - limit) <= row.tolerance;
      if (!row.holds) sides[slot] = LOOSE;
      else if (isAt(row.lower)) sides[slot] = isAt(row.upper) ? AT_BOTH : AT_LOWER;
      else sides[slot] = isAt(row.upper) ? AT_UPPER : LOOSE;
      // Unequal multipliers keep the ratio test free of ties.
      this.multipliers[slot] = sides[slot] === LOOSE ? 0 : 1 + ((slot * 0.6180339887) % 1);
    }
    this.work += rows.length / 4;
  }

  /** Moves the point onto a row that it misses. False: the basis forbids that, and `certificate` says why. */
  enforce(row: Row): boolean {
    const { combination, support, right, point } = this;
    const activity = row.activity(point);
    const side = activity < row.lower ? AT_LOWER : AT_UPPER;
    right.fill(0);
    row.columns.forEach((column, at) => (right[column] = row.values[at]));
    this.basis.solveTransposed(right, combination);
    support.length = 0;
    for (let slot = 0; slot < combination.length; slot++) {
      if (Math.abs(combination[slot]) > NEGLIGIBLE) support.push(slot);
    }
    this.work += 3 + (this.basis.size + 2 * point.length + 8 * support.length) / 30;

    const leaving = this.ratioTest(side);
    if (leaving < 0) {
      this.certify(row, side);
      return false;
    }
    const isNarrow = row.upper - row.lower <= row.tolerance;
    const target = isNarrow ? (row.lower + row.upper) / 2 : side === AT_LOWER ? row.lower : row.upper;
    this.updateMultipliers(leaving, side);
    this.basis.replace(leaving, combination, support);
    this.rows[leaving] = row;
    this.sides[leaving] = isNarrow ? AT_BOTH : side;
    this.targets[leaving] = target;
    if (this.basis.isStale) this.refresh();
    else this.move(leaving, target - activity);
    return true;
  }

  /** The rate at which a slot's multiplier falls as the entering row's rises; 0 if it cannot leave. */
  private rate(slot: number, side: number): number {
    const held = this.sides[slot];
    if (held === AT_BOTH) return 0;
    return held === LOOSE ? Math.abs(this.combination[slot]) : held * side * this.combination[slot];
  }

  private ratioTest(side: number): number {
    let step = Infinity;
    for (const slot of this.support) {
      const rate = this.rate(slot, side);
      if (rate > LEAST_PIVOT) step = Math.min(step, (this.multipliers[slot] + MULTIPLIER_SLACK) / rate);
    }
    let leaving = -1;
    let largest = LEAST_PIVOT;
    for (const slot of this.support) {
      const rate = this.rate(slot, side);
      if (rate > largest && this.multipliers[slot] <= step * rate) {
        largest = rate;
        leaving = slot;
      }
    }
    return leaving;
  }

  private updateMultipliers(leaving: number, side: number): void {
    const { multipliers } = this;
    const step = multipliers[leaving] / this.rate(leaving, side);
    for (const slot of this.support) {
      multipliers[slot] = Math.max(multipliers[slot] - step * this.rate(slot, side), 0);
    }
    multipliers[leaving] = step;
  }

  private certify(row: Row, side: number): void {
    const { certificate } = this;
    const add = (each: Row, weight: number): void => {
      if (each !== this.bounds[each.columns[0]]) certificate.add(each, weight);
    };
    certificate.clear();
    add(row, side);
    for (const slot of this.support) add(this.rows[slot], -side * this.combination[slot]);
    this.work += this.support.length;
  }

  private move(slot: number, distance: number): void {
    const { right, direction, point } = this;
    right.fill(0);
    right[slot] = distance;
    this.basis.solve(right, direction);
    for (let column = 0; column < point.length; column++) point[column] += direction[column];
  }

  private refresh(): void {
    this.work += this.rows.length * 2;
    if (this.basis.factorize(this.rows)) {
      this.right.set(this.targets);
      this.basis.solve(this.right, this.direction);
      if (this.direction.every(Number.isFinite)) return this.point.set(this.direction);
    }
    this.forget();
  }

  /** Goes back to the basis of the bounds, which is never singular. */
  private forget(): void {
    this.bounds.forEach((bound, slot) => {
      this.rows[slot] = bound;
      if (!Number.isFinite(this.point[slot])) this.point[slot] = 0;
    });
    this.basis.factorize(this.rows);
    this.restart();
  }
}
