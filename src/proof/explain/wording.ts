import type { Grid } from '../../grid/grid.js';
import type { Range } from '../../network/range.js';
import type { Tolerances } from '../../network/result.js';
import { readingUnits } from '../../network/scale.js';

/** A dispatcher can act on a few elements, not on a list. */
export const MOST_NAMED = 3;

/** Writes a grid's pressures or flows in the unit that reads best. */
export class Gauge {
  readonly unit: string;
  private readonly factor: number;

  constructor({ gas }: Pick<Grid, 'gas'>, measure: keyof Tolerances) {
    const { name, factor } = readingUnits(gas.tolerances)[measure];
    this.unit = name;
    this.factor = factor * gas.units[measure];
  }

  figure(value: number, decimals?: number): string {
    const size = Math.abs(value * this.factor);
    return String(Number((value * this.factor).toFixed(decimals ?? (size < 1 ? 3 : size < 10 ? 2 : 1))));
  }

  amount(value: number, decimals?: number): string {
    return `${this.figure(value, decimals)} ${this.unit}`;
  }

  /** Two figures, with as many decimals as it takes to show how they differ. */
  contrast(first: number, second: number): [string, string] {
    const gap = Math.abs(first - second) * this.factor;
    const decimals = gap >= 0.2 ? 1 : Math.min(Math.ceil(-Math.log10(gap / 2)), 6);
    return [this.figure(first, decimals), this.figure(second, decimals)];
  }

  span({ lower, upper }: Range): string {
    if (lower === -Infinity) return upper === Infinity ? `any ${this.unit}` : `at most ${this.amount(upper)}`;
    if (upper === Infinity) return `at least ${this.amount(lower)}`;
    return this.figure(lower) === this.figure(upper)
      ? this.amount(lower)
      : `${this.figure(lower)} to ${this.amount(upper)}`;
  }
}

export const pressures = (grid: Grid) => new Gauge(grid, 'pressure');
export const flows = (grid: Grid) => new Gauge(grid, 'flow');

export function someOf(ids: readonly string[]): string {
  const named = ids.slice(0, MOST_NAMED);
  const last = ids.length > MOST_NAMED ? `${ids.length - MOST_NAMED} more` : named.pop();
  return named.length > 0 ? `${named.join(', ')} and ${last}` : (last ?? '');
}
