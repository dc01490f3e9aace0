import { expect, test } from 'vitest';
import { findBottlenecks } from '../../src/questions/validate/diagnosis/diagnose.js';
import { Effort } from '../../src/search/effort.js';
import { taskOf, validateCase } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';

const meshBehindRegulator = handMade(
  { well: [200, 50, 70], outlet: [0], east: [-100, 5], west: [-100, 19.9] },
  [
    ['controlValve', 'regulator', 'well', 'outlet', { pressureOutMax: 20, internalBypass: false }],
    ['pipe', 'a', 'outlet', 'east'],
    ['pipe', 'b', 'outlet', 'west'],
    ['pipe', 'c', 'east', 'west'],
  ],
);

test('the closest operation names the exit that falls short, and the limit before it', () => {
  const [first, second] = findBottlenecks(taskOf(meshBehindRegulator), undefined, new Effort(Infinity));
  expect(first.id).toBe('west');
  expect(first.message).toMatch(/^needs 19\.90 bar; .* 1\d\.\d\d bar, behind regulator at its outlet limit$/);
  expect(second).toEqual({ id: 'regulator', message: 'is at its outlet limit of 20.00 bar' });
});

test('an infeasible result says which argument closed it, and its summary names the bottleneck', () => {
  const { verdict, summary, diagnosis } = validateCase(meshBehindRegulator);
  expect(verdict).toBe('infeasible');
  expect(diagnosis.proof.argument).toMatch(/propagation|relaxation|branching/);
  expect(diagnosis.bottlenecks[0].id).toBe('west');
  expect(summary).toMatch(/^The nomination cannot be transported: west needs 19\.9/);
});
