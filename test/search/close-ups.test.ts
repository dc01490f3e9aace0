import { expect, test } from 'vitest';
import { Prover } from '../../src/proof/index.js';
import { CloseUps } from '../../src/search/close-ups.js';
import { Effort } from '../../src/search/effort.js';
import { CLOSE_UPS } from '../../src/search/tuning.js';
import { meshCase } from '../proof/support.js';
import { taskOf } from '../support/grids.js';

/** Lets the other work run up to the first close-up, and gives that its turns. */
function afterCloseUp(need, size = 'large') {
  const { instance, grid } = taskOf(meshCase(8, need));
  const effort = new Effort(Infinity);
  const prover = new Prover(instance, grid, {}, effort);
  const closeUps = new CloseUps(prover, {}, effort, size);
  prover.run(1e-6);
  expect(prover.refutation).toBeUndefined();
  expect(closeUps.isDue).toBe(false);
  effort.work = 2 * CLOSE_UPS.delay - 1;
  const before = effort.work;
  const missed = new Map([
    ['unknown', 9],
    ['across1', 5],
    ['across35', 2],
  ]);
  while (closeUps.isDue && !prover.refutation) closeUps.step(missed);
  return { refutation: prover.refutation, work: effort.work - before };
}

test('the part around the worst pipe is refuted, and the refutation names that pipe', () => {
  const { refutation } = afterCloseUp(36);
  expect(refutation.conflict().elements).toEqual(['across1']);
  // Asked for its steps, the prover finds a proof that has some.
  expect(refutation.retrace(true, 1000, Infinity).steps.length).toBeGreaterThan(0);
});

test('a part with an operation gives the work back', () => {
  const { refutation, work } = afterCloseUp(10);
  expect(refutation).toBeUndefined();
  expect(work).toBeLessThan(20);
});

test('a grid that the prover can refute whole gets no close-up', () => {
  expect(afterCloseUp(36, 'provable')).toEqual({ refutation: undefined, work: 0 });
});
