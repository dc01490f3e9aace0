export type Operand = Expression | number;

/** A smooth function of one argument. Its derivatives get the function's value too. */
export interface Curve {
  value(argument: number): number;
  slope(argument: number, value: number): number;
  curvature(argument: number, value: number): number;
}

/** What an expression does with its operands. */
export type Operation =
  | { kind: 'variable' }
  /** A variable of its own, which an equation ties to its operand. */
  | { kind: 'auxiliary' }
  | { kind: 'linear'; coefficients: readonly number[]; constant: number }
  | { kind: 'product' }
  | { kind: 'curve'; curve: Curve }
  /** The first operand, a variable, selects among the others by where it lies between the breakpoints. */
  | { kind: 'selection'; breakpoints: readonly number[] };

/** An immutable function of a model's variables. One that is used in several places is evaluated once. */
export class Expression {
  constructor(
    readonly operation: Operation,
    readonly operands: readonly Expression[] = [],
  ) {}

  plus(other: Operand): Expression {
    return linear([this, other], [1, 1]);
  }

  minus(other: Operand): Expression {
    return linear([this, other], [1, -1]);
  }

  times(other: Operand): Expression {
    const factor = constantOf(other);
    if (factor !== undefined) return linear([this], [factor]);
    const own = constantOf(this);
    return own === undefined
      ? new Expression({ kind: 'product' }, [this, toExpression(other)])
      : linear([other], [own]);
  }

  over(other: Operand): Expression {
    return this.times(toExpression(other).pow(-1));
  }

  negated(): Expression {
    return this.times(-1);
  }

  /** With an exponent that is not constant, the base must be positive. */
  pow(exponent: Operand): Expression {
    const power = constantOf(exponent);
    if (power === undefined) return apply(EXPONENTIAL, apply(LOGARITHM, this).times(exponent));
    if (power === 0 || power === 1) return power === 0 ? toExpression(1) : this;
    return apply(powerCurve(power), this);
  }
}

export const EXPONENTIAL: Curve = {
  value: Math.exp,
  slope: (_, value) => value,
  curvature: (_, value) => value,
};
export const LOGARITHM: Curve = { value: Math.log, slope: (t) => 1 / t, curvature: (t) => -1 / (t * t) };
const SQUARE: Curve = { value: (t) => t * t, slope: (t) => 2 * t, curvature: () => 2 };

function powerCurve(power: number): Curve {
  if (power === 2) return SQUARE;
  return {
    value: (t) => t ** power,
    slope: (t) => power * t ** (power - 1),
    curvature: (t) => power * (power - 1) * t ** (power - 2),
  };
}

export function toExpression(operand: Operand): Expression {
  return typeof operand === 'number' ? linear([operand], [1]) : operand;
}

/** Undefined unless the operand depends on no variable. */
export function constantOf(operand: Operand): number | undefined {
  if (typeof operand === 'number') return operand;
  if (!(operand instanceof Expression))
    throw new TypeError(`Expected an expression or a number, not ${String(operand)}.`);
  const { operation, operands } = operand;
  return operation.kind === 'linear' && operands.length === 0 ? operation.constant : undefined;
}

export function linear(terms: readonly Operand[], factors: readonly number[]): Expression {
  const operands: Expression[] = [];
  const coefficients: number[] = [];
  let constant = 0;
  terms.forEach((term, at) => {
    const value = constantOf(term);
    if (value !== undefined) constant += factors[at] * value;
    else if (factors[at] !== 0) {
      operands.push(toExpression(term));
      coefficients.push(factors[at]);
    }
  });
  return new Expression({ kind: 'linear', coefficients, constant }, operands);
}

export function apply(curve: Curve, argument: Operand): Expression {
  const value = constantOf(argument);
  if (value !== undefined) return toExpression(curve.value(value));
  return new Expression({ kind: 'curve', curve }, [toExpression(argument)]);
}

export function pieceAt(breakpoints: readonly number[], value: number): number {
  let piece = 0;
  while (piece < breakpoints.length && value >= breakpoints[piece]) piece++;
  return piece;
}

/** Every expression under the roots once, operands first. It does not recurse, as sums can be deep. */
export function inEvaluationOrder(roots: readonly Expression[]): Expression[] {
  const ordered = new Set<Expression>();
  const expanded = new Set<Expression>();
  const stack = roots.toReversed();
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (expanded.has(top)) {
      ordered.add(top);
      stack.pop();
    } else {
      expanded.add(top);
      for (const operand of top.operands) if (!expanded.has(operand)) stack.push(operand);
    }
  }
  return [...ordered];
}
