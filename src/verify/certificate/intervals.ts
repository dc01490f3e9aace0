import { hull, range, type Range } from '../../network/range.js';

/** A computed figure gives away about this share of the terms behind it: a hundred times their rounding. */
export const ROUNDING = 1e-12;
const MOST_HALVINGS = 12;

export const isEmpty = ({ lower, upper }: Range): boolean => lower > upper;

/** Narrows a range by a computed one, which is rounded outward. NaN says nothing. */
export function meet(known: Range, lower: number, upper: number, rounding = ROUNDING): Range {
  const least = lower - rounding * Math.abs(lower);
  const most = upper + rounding * Math.abs(upper);
  return range(least > known.lower ? least : known.lower, most < known.upper ? most : known.upper);
}

export const times = (factor: number, { lower, upper }: Range): Range =>
  factor === 0
    ? range(0)
    : factor > 0
      ? range(factor * lower, factor * upper)
      : range(factor * upper, factor * lower);

export const sizeOf = ({ lower, upper }: Range): number => Math.max(-lower, upper);

/** A lower bound on a function within a range, given an enclosure of its slope on any part of that. */
export function leastOf(
  value: (x: number) => number,
  slopes: (part: Range) => Range,
  part: Range,
  depth = 0,
): number {
  const { lower, upper } = part;
  const slope = slopes(part);
  if (slope.lower >= 0) return value(lower);
  if (slope.upper <= 0) return value(upper);
  if (depth === MOST_HALVINGS || !(slope.lower < slope.upper))
    return Math.min(value(lower), value(upper)) - (sizeOf(slope) * (upper - lower)) / 2;
  const middle = (lower + upper) / 2;
  return Math.min(
    leastOf(value, slopes, range(lower, middle), depth + 1),
    leastOf(value, slopes, range(middle, upper), depth + 1),
  );
}

export const derivative = (coefficients: readonly number[]): number[] =>
  coefficients.slice(1).map((each, at) => (at + 1) * each);

/** The values of a polynomial, whose lowest power comes first. */
export function valuesOf(coefficients: readonly number[], part: Range): Range {
  const value = (x: number) => coefficients.reduceRight((sum, each) => sum * x + each, 0);
  if (coefficients.length <= 2) return hull([range(value(part.lower)), range(value(part.upper))]);
  const slopes = (piece: Range) => valuesOf(derivative(coefficients), piece);
  return range(
    leastOf(value, slopes, part),
    -leastOf(
      (x) => -value(x),
      (piece) => times(-1, slopes(piece)),
      part,
    ),
  );
}
