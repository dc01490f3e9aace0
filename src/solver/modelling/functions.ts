// All that this file exports is part of `gasnova/solver`.

import {
  apply,
  constantOf,
  EXPONENTIAL,
  Expression,
  linear,
  LOGARITHM,
  pieceAt,
  toExpression,
  type Curve,
  type Operand,
} from './expression.js';

const functionOf = (curve: Curve) => (argument: Operand) => apply(curve, argument);

export const constant = (value: number): Expression => toExpression(value);
export const sum = (terms: readonly Operand[]): Expression =>
  linear(
    terms,
    terms.map(() => 1),
  );
export const sqrt = (argument: Operand): Expression => toExpression(argument).pow(0.5);
export const exp = functionOf(EXPONENTIAL);
export const log = functionOf(LOGARITHM);
export const sin = functionOf({ value: Math.sin, slope: Math.cos, curvature: (_, value) => -value });
export const cos = functionOf({
  value: Math.cos,
  slope: (t) => -Math.sin(t),
  curvature: (_, value) => -value,
});
export const tan = functionOf({
  value: Math.tan,
  slope: (_, value) => 1 + value * value,
  curvature: (_, value) => 2 * value * (1 + value * value),
});
export const asin = functionOf({
  value: Math.asin,
  slope: (t) => (1 - t * t) ** -0.5,
  curvature: (t) => t * (1 - t * t) ** -1.5,
});
export const acos = (argument: Operand): Expression => constant(Math.PI / 2).minus(asin(argument));
export const atan = functionOf({
  value: Math.atan,
  slope: (t) => 1 / (1 + t * t),
  curvature: (t) => (-2 * t) / (1 + t * t) ** 2,
});

const auxiliaries = new WeakMap<Expression, Expression>();

/** The argument as one variable, which then locates the kinks (Schmidt, 2014, Example 3). */
function asVariable(argument: Expression): Expression {
  if (argument.operation.kind === 'variable' || argument.operation.kind === 'auxiliary') return argument;
  const auxiliary = auxiliaries.get(argument) ?? new Expression({ kind: 'auxiliary' }, [argument]);
  auxiliaries.set(argument, auxiliary);
  return auxiliary;
}

/**
 * `pieces[0](argument)` below the first of the rising breakpoints, `pieces[1](argument)` from there to the
 * second, and so on. Neighbouring pieces must agree at their breakpoint.
 */
export function piecewise(
  argument: Operand,
  breakpoints: readonly number[],
  pieces: readonly ((argument: Expression) => Operand)[],
): Expression {
  if (pieces.length !== breakpoints.length + 1) {
    throw new RangeError(
      `${breakpoints.length} breakpoints need ${breakpoints.length + 1} pieces, not ${pieces.length}.`,
    );
  }
  if (!breakpoints.every((point, at) => Number.isFinite(point) && !(point <= breakpoints[at - 1]))) {
    throw new RangeError(`Breakpoints must be finite and rise, unlike ${breakpoints.join(', ')}.`);
  }
  breakpoints.forEach((point, at) =>
    requireContinuity(point, pieces[at](constant(point)), pieces[at + 1](constant(point))),
  );
  const value = constantOf(argument);
  if (value !== undefined) return toExpression(pieces[pieceAt(breakpoints, value)](constant(value)));
  const selector = asVariable(toExpression(argument));
  const branches = pieces.map((piece) => toExpression(piece(selector)));
  return new Expression({ kind: 'selection', breakpoints: [...breakpoints] }, [selector, ...branches]);
}

/** Pieces that depend on further variables cannot be checked. */
function requireContinuity(breakpoint: number, left: Operand, right: Operand): void {
  const from = constantOf(left) ?? NaN;
  const to = constantOf(right) ?? NaN;
  if (Math.abs(from - to) > 1e-8 * Math.max(1, Math.abs(from))) {
    throw new RangeError(`The pieces jump from ${from} to ${to} at ${breakpoint}; they must be continuous.`);
  }
}

export const abs = (argument: Operand): Expression =>
  piecewise(argument, [0], [(t) => t.negated(), (t) => t]);

/** min(a, b) = a + b − max(a, b) would lose digits to a large constant, so each has its own pieces. */
function extremum(kind: 'max' | 'min') {
  const ofTwo = (first: Operand, second: Operand): Expression => {
    const limit = constantOf(second);
    if (limit !== undefined) {
      return piecewise(first, [limit], kind === 'max' ? [() => limit, (t) => t] : [(t) => t, () => limit]);
    }
    if (constantOf(first) !== undefined) return ofTwo(second, first);
    return ofTwo(toExpression(first).minus(second), 0).plus(second);
  };
  return (first: Operand, ...others: Operand[]) => others.reduce<Expression>(ofTwo, toExpression(first));
}

export const max = extremum('max');
export const min = extremum('min');
