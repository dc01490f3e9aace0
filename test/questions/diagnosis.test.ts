import { expect, test } from 'vitest';
import { findBottlenecks } from '../../src/questions/validate/diagnosis/shortfalls.js';
import { Effort } from '../../src/search/effort.js';
import { taskOf, validateCase } from '../support/grids.js';
import { boosted, handMade } from '../support/hand-made.js';
import { withNodeLimits } from '../support/node-limits.js';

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
  expect(first.message).toBe(
    'needs 19.90 bar; the closest operation found falls short of that, behind regulator at its outlet limit',
  );
  expect(second).toEqual({
    id: 'regulator',
    message: 'is at its outlet limit of 20.00 bar in that operation',
  });
});

test('an infeasible result says which argument closed it, and its summary names the bottleneck', () => {
  const { verdict, summary, diagnosis } = validateCase(meshBehindRegulator);
  expect(verdict).toBe('infeasible');
  expect(diagnosis.proof.argument).toMatch(/propagation|relaxation|branching/);
  expect(diagnosis.bottlenecks[0].id).toBe('west');
  expect(summary).toMatch(/^The nomination cannot be transported: west needs 19\.9/);
});

test("a conflict's limits are enough for the verdict, and leave the others out", () => {
  const { conflict } = validateCase(meshBehindRegulator).diagnosis;
  expect(conflict.limits).toContainEqual({ id: 'west', limit: 'pressureMin', given: 19.9 });
  expect(conflict.limits).not.toContainEqual(expect.objectContaining({ id: 'well' }));
  expect(conflict.flows).toContainEqual({ id: 'west', supply: -100 });
  const alone = withNodeLimits(meshBehindRegulator, conflict.limits, { lower: 0, upper: 120 });
  expect(validateCase(alone).verdict).toBe('infeasible');
});

test.each([
  [
    900,
    /^is too small for the 900 thousand m³\/h (from well|for town): with at most 40 bar at its inlet, its machines lift at most 3\d\d/,
  ],
  [
    5,
    /^cannot run on as little as the 5000 m³\/h (from well|for town): with at least 30 bar at its inlet, its machines need \d+/,
  ],
])('says that the machines do not fit a flow of %d', (flow, message) => {
  const { bottlenecks, conflict } = validateCase(boosted(flow)).diagnosis;
  expect(bottlenecks[0]).toEqual({ id: 'station', message: expect.stringMatching(message) });
  expect(conflict.elements).toEqual(['station']);
});
