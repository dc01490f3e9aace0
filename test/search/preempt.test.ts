import { expect, test } from 'vitest';
import { preempt } from '../../src/search/preempt.js';
import { seeds, validateCase } from '../support/grids.js';
import { plant } from '../support/planted.js';

test('work that never looks at the clock is ended, and other work gives its result or its error', () => {
  const endless = () => {
    for (;;);
  };
  const failure = new RangeError('own');
  expect(preempt(performance.now() + 20, endless)).toBeUndefined();
  expect([preempt(performance.now() + 60_000, () => 7), preempt(Infinity, () => 8)]).toEqual([7, 8]);
  expect(() =>
    preempt(performance.now() + 60_000, () => {
      throw failure;
    }),
  ).toThrow(failure);
});

test('validations that are ended at any point leave nothing behind that changes the next', () => {
  const operationOf = (given) => validateCase(given).operation;
  const planted = plant(3, { nodes: 60 });
  const untouched = operationOf(structuredClone(planted));
  for (const milliseconds of seeds(25)) {
    const given = structuredClone(planted);
    preempt(performance.now() + 1 + milliseconds, () => operationOf(given));
    expect(operationOf(given)).toEqual(untouched);
  }
  expect(untouched).toBeDefined();
});
