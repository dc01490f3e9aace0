import { expect, test } from 'vitest';
import { CONDITIONAL_PROBLEMS, VARIANTS } from '../../bench/solver/conditional-problems.js';
import { Model, solveConditional } from '../../src/solver/index.js';

test.each(Object.keys(CONDITIONAL_PROBLEMS))('every variant solves: %s', (name) => {
  const { problem, start, holds } = CONDITIONAL_PROBLEMS[name]();
  for (const [variant, options] of Object.entries(VARIANTS)) {
    const { status, x } = solveConditional(problem, start, options);
    expect([status, holds(x)], variant).toEqual(['solved', true]);
  }
});

test('a condition may be a sum of products', () => {
  // Either x = 1 and x ≤ 2, or x = 0.5 and x ≥ 2. Only the first case can hold.
  const model = new Model();
  const [x, offFirst, offSecond, above, below] = [1.2, 1, 1, 1, 2].map((start) => model.variable({ start }));
  model.equate(x.minus(1), offFirst);
  model.equate(x.minus(0.5), offSecond);
  model.equate(x.minus(2), above.minus(below));
  for (const [first, second] of [
    [offFirst, offSecond],
    [above, below],
    [offFirst, below],
    [above, offSecond],
  ])
    model.complement(first, second);
  const { problem, start } = model.compile();
  problem.conditions = Int32Array.of(0, 0, 1, 1);
  const solution = solveConditional(problem, start);
  expect(solution.status).toBe('solved');
  expect(solution.x[0]).toBeCloseTo(1, 6);
  expect(() => solveConditional(problem, start, { method: 'newton' })).toThrow(RangeError);
});

test('a system that is not square is refused, and one without a solution is not called solved', () => {
  const model = new Model();
  const [a, b] = [1, 1].map((start) => model.variable({ start }));
  model.complement(a, b);
  const solved = (options = {}) => solveConditional(model.compile().problem, model.compile().start, options);
  expect(solved).toThrow('2 variables need as many equations and conditions, not 1');
  model.equate(a.plus(b), -1);
  for (const options of Object.values(VARIANTS)) expect(solved(options).status).not.toBe('solved');
});
