import { describe, expect, test } from 'vitest';
import { scaleFlows } from '../../src/network/adjust.js';
import { verifyResult } from '../../src/verify/index.js';
import { validateCase } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';

/** A weak branch to the village, and a strong one to the city. */
const fork = (village, { city = 300, inflow = village + city } = {}) =>
  handMade({ well: [inflow, 1, 60], city: [-city, 30], village: [-village, 40] }, [
    ['pipe', 'trunk', 'well', 'city', { diameter: 0.8 }],
    ['pipe', 'spur', 'well', 'village', { diameter: 0.2 }],
  ]);

const expectVerified = ({ network, nomination }, result) =>
  expect(verifyResult(network, nomination, result)).toEqual([]);

describe('curtailment', () => {
  test('cuts only the exit that is short of pressure and its entry, and hardly more than it must', () => {
    const given = fork(60);
    const result = validateCase(given, { curtail: true });
    const { total, nodes } = result.curtailment;
    expect(result.verdict).toBe('infeasible');
    expect(nodes.map(({ id }) => id)).toEqual(['well', 'village']);
    expect(nodes[0].nominated - nodes[0].curtailed).toBeCloseTo(total, 5);
    expect(nodes[1].curtailed - nodes[1].nominated).toBeCloseTo(total, 5);
    expect(validateCase(fork(60 - total + 0.1)).verdict).toBe('infeasible');
    expectVerified(given, result);
  });

  test('of an unbalanced nomination cuts the side that is too large', () => {
    const given = fork(10, { inflow: 400 });
    const result = validateCase(given, { curtail: true });
    expect(result.diagnosis.proof.argument).toBe('balance');
    expect(result.curtailment.nodes).toEqual([
      { id: 'well', nominated: 400, curtailed: expect.closeTo(310, 3) },
    ]);
    expectVerified(given, result);
  });

  test('is left out with a warning where no cut helps', () => {
    const given = handMade({ well: [10, 1, 30], town: [-10, 40] }, [['pipe', 'main', 'well', 'town']]);
    const result = validateCase(given, { curtail: true });
    expect(result.curtailment).toBeUndefined();
    expect(result.warnings.map(({ code }) => code)).toContain('no-curtailment');
  });

  test('is not looked for where the nomination is feasible', () => {
    expect(validateCase(fork(10), { curtail: true })).not.toHaveProperty('curtailment');
  });
});

describe('headroom', () => {
  test('is verified, and within a fifth of a percent of the limit', () => {
    const given = fork(10);
    const result = validateCase(given, { headroom: true });
    const { factor } = result.headroom;
    const beyond = scaleFlows(given.network, given.nomination, factor * 1.002);
    expect(factor).toBeGreaterThan(2);
    expect(validateCase({ ...given, nomination: beyond }).verdict).toBe('infeasible');
    expectVerified(given, result);
  });

  test('is not looked for where the nomination is infeasible', () => {
    expect(validateCase(fork(60), { headroom: true })).not.toHaveProperty('headroom');
  });
});
