/** A closed interval. A side without a limit is ±Infinity; `lower > upper` is empty. */
export interface Range {
  lower: number;
  upper: number;
}

export const ANY: Range = { lower: -Infinity, upper: Infinity };
export const ZERO: Range = { lower: 0, upper: 0 };
export const NOT_NEGATIVE: Range = { lower: 0, upper: Infinity };
export const NOT_POSITIVE: Range = { lower: -Infinity, upper: 0 };

export function range(lower: number, upper = lower): Range {
  return { lower, upper };
}

export function intersect(a: Range, b: Range): Range {
  return { lower: Math.max(a.lower, b.lower), upper: Math.min(a.upper, b.upper) };
}

export function hull(ranges: readonly Range[]): Range {
  let lower = Infinity;
  let upper = -Infinity;
  for (const each of ranges) {
    lower = Math.min(lower, each.lower);
    upper = Math.max(upper, each.upper);
  }
  return { lower, upper };
}

export function add(a: Range, b: Range): Range {
  return { lower: a.lower + b.lower, upper: a.upper + b.upper };
}

export function subtract(a: Range, b: Range): Range {
  return { lower: a.lower - b.upper, upper: a.upper - b.lower };
}

export function negate({ lower, upper }: Range): Range {
  return { lower: -upper, upper: -lower };
}

export function width({ lower, upper }: Range): number {
  return upper - lower;
}

export function middle({ lower, upper }: Range): number {
  return (lower + upper) / 2;
}

export function clamp(value: number, { lower, upper }: Range): number {
  return Math.min(Math.max(value, lower), upper);
}

/** How far a value lies outside a range. */
export function distance(value: number, { lower, upper }: Range): number {
  return Math.max(lower - value, value - upper, 0);
}

export function covers(outer: Range, inner: Range): boolean {
  return outer.lower <= inner.lower && inner.upper <= outer.upper;
}

/** A value of a range that may be infinite: its middle, or else the one nearest to 0. */
export function inside(limits: Range): number {
  return Number.isFinite(width(limits)) ? middle(limits) : clamp(0, limits);
}

/** A range that is narrower than 1e-9 counts as one value. */
export function isPoint({ lower, upper }: Range): boolean {
  return upper - lower <= 1e-9;
}

export const excludesZero = ({ lower, upper }: Range): boolean => lower > 0 || upper < 0;

export function inUnits(limits: Range, unit: number): Range {
  return unit === 1 ? limits : range(limits.lower / unit, limits.upper / unit);
}
