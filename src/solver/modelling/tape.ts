import { Expression, inEvaluationOrder, pieceAt, type Operation } from './expression.js';

/**
 * Expressions as a flat graph, operands first, with nested sums merged. The first nodes are the variables.
 * An auxiliary that is not among the variables stands for its operand.
 */
export class Tape {
  readonly operations: Operation[];
  /** Node k has the edges edgeStart[k] … edgeStart[k + 1], each to one operand. */
  readonly edgeStart: Int32Array;
  readonly operand: Int32Array;
  readonly roots: Int32Array;
  readonly values: Float64Array;
  /** For each edge, the node's derivative by that operand. */
  readonly partials: Float64Array;
  readonly variableCount: number;
  /** Rises whenever the values change. */
  version = 0;

  constructor(variables: readonly Expression[], roots: readonly Expression[]) {
    const expressions = inEvaluationOrder(roots);
    const merged = sumsToMerge(expressions, roots);
    const nodes = new Map(variables.map((variable, index) => [variable, index]));
    const edgeStart = new Array<number>(variables.length + 1).fill(0);
    const operand: number[] = [];
    const partials: number[] = [];
    this.operations = variables.map(() => VARIABLE);
    for (const expression of expressions) {
      if (nodes.has(expression) || merged.has(expression)) continue;
      if (expression.operation.kind === 'variable')
        throw new RangeError('A variable belongs to another model.');
      const { operation, operands } = flatten(expression, merged);
      operands.forEach((child, at) => {
        operand.push(nodes.get(child)!);
        partials.push(operation.kind === 'linear' ? operation.coefficients[at] : 0);
      });
      nodes.set(expression, this.operations.length);
      this.operations.push(operation);
      edgeStart.push(operand.length);
    }
    this.variableCount = variables.length;
    this.edgeStart = Int32Array.from(edgeStart);
    this.operand = Int32Array.from(operand);
    this.partials = Float64Array.from(partials);
    this.roots = Int32Array.from(roots, (root) => nodes.get(root)!);
    this.values = new Float64Array(this.operations.length);
  }

  /** Sets `values` and `partials`, unless they already belong to this point. */
  evaluate(x: Float64Array): void {
    const { values, variableCount } = this;
    let same = this.version > 0;
    for (let variable = 0; variable < variableCount; variable++) {
      same &&= values[variable] === x[variable];
      values[variable] = x[variable];
    }
    if (same) return;
    this.version++;
    for (let node = variableCount; node < values.length; node++) this.evaluateNode(node);
  }

  private evaluateNode(node: number): void {
    const { values, partials, operand } = this;
    const operation = this.operations[node];
    const first = this.edgeStart[node];
    const end = this.edgeStart[node + 1];
    if (operation.kind === 'linear') {
      let total = 0;
      for (let edge = first; edge < end; edge++) total += partials[edge] * values[operand[edge]];
      values[node] = total + operation.constant;
    } else if (operation.kind === 'product') {
      partials[first] = values[operand[first + 1]];
      partials[first + 1] = values[operand[first]];
      values[node] = partials[first] * partials[first + 1];
    } else if (operation.kind === 'curve') {
      values[node] = operation.curve.value(values[operand[first]]);
      partials[first] = operation.curve.slope(values[operand[first]], values[node]);
    } else if (operation.kind === 'selection') {
      const chosen = first + 1 + pieceAt(operation.breakpoints, values[operand[first]]);
      partials.fill(0, first, end)[chosen] = 1;
      values[node] = values[operand[chosen]];
    }
  }
}

const VARIABLE: Operation = { kind: 'variable' };
const IDENTITY: Operation = { kind: 'linear', coefficients: [1], constant: 0 };

/** The sums whose only use is as a term of another sum. */
function sumsToMerge(expressions: readonly Expression[], roots: readonly Expression[]): Set<Expression> {
  const used = new Set(roots);
  const merged = new Set<Expression>();
  for (const { operation, operands } of expressions) {
    for (const operand of operands) {
      if (used.has(operand)) merged.delete(operand);
      else if (operation.kind === 'linear' && operand.operation.kind === 'linear') merged.add(operand);
      used.add(operand);
    }
  }
  return merged;
}

function flatten(expression: Expression, merged: ReadonlySet<Expression>): Expression {
  const { kind } = expression.operation;
  if (kind === 'auxiliary') return new Expression(IDENTITY, expression.operands);
  if (kind !== 'linear') return expression;
  const operands: Expression[] = [];
  const coefficients: number[] = [];
  let constant = 0;
  const pending: [Expression, number][] = [[expression, 1]];
  for (const [term, factor] of pending) {
    const inner = term.operation;
    if (inner.kind === 'linear' && (term === expression || merged.has(term))) {
      constant += factor * inner.constant;
      term.operands.forEach((child, at) => pending.push([child, factor * inner.coefficients[at]]));
    } else {
      operands.push(term);
      coefficients.push(factor);
    }
  }
  return new Expression({ kind: 'linear', coefficients, constant }, operands);
}
