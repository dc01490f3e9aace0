import { describe, expect, test } from 'vitest';
import { scaleFlows } from '../../src/network/adjust.js';
import { verifyResult } from '../../src/verify/index.js';
import { readCase, validateCase } from '../support/grids.js';
import { boosted, handMade } from '../support/hand-made.js';
import { withNodeLimits } from '../support/node-limits.js';
import { examplePaths } from '../support/paths.js';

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

  const twins = (marks = {}) => {
    const given = handMade(
      { well: [90, 1, 60], hub: [0], small: [-20, 40], large: [-45, 40], middle: [-25, 40] },
      [
        ['pipe', 'spur', 'well', 'hub', { diameter: 0.28 }],
        ...['small', 'large', 'middle'].map((id) => ['shortPipe', `to_${id}`, 'hub', id]),
      ],
    );
    for (const node of given.nomination.nodes) node.firmness = marks[node.id];
    return given;
  };

  test.each([
    [{}, ['well', 'large']],
    [{ large: 'firm', small: 'firm' }, ['well', 'middle']],
    [{ small: 'interruptible', well: 'firm' }, ['well', 'small']],
  ])('of equal cuts takes the least firm flows, and few of them: %j', (marks, ids) => {
    const result = validateCase(twins(marks), { curtail: true });
    expect(result.curtailment.nodes.map(({ id }) => id)).toEqual(ids);
    expectVerified(twins(marks), result);
  });

  test("finds the small cut of Ardenmoor's frost", () => {
    const paths = examplePaths('ardenmoor');
    const given = readCase(paths, `${paths.nominations}/highmoor-frost.scn`);
    const result = validateCase(given, { curtail: true });
    expect(result.curtailment.total).toBeLessThan(33);
    expectVerified(given, result);
  });

  test('is not looked for where the nomination is feasible', () => {
    expect(validateCase(fork(10), { curtail: true })).not.toHaveProperty('curtailment');
  });
});

describe('least fuel', () => {
  test('runs the thrifty machine, with the least lift', () => {
    const result = validateCase(boosted(120), { minimize: 'fuel' });
    const { nodes, arcs } = result.operation;
    expect(arcs[0].units.map(({ id }) => id)).toEqual(['thrifty']);
    expect(nodes.map(({ pressure }) => pressure)).toEqual([expect.closeTo(40, 2), expect.closeTo(50, 2)]);
    expect(result.optimum.value).toBeCloseTo(arcs[0].units[0].fuel, 1);
    expect(result.optimum.saving).toBeGreaterThan(0);
    expectVerified(boosted(120), result);
  });

  test('is the adiabatic power of an idealized station', () => {
    const options = { minimize: 'fuel', compressors: 'idealized' };
    const [unit] = validateCase(boosted(120), { minimize: 'fuel' }).operation.arcs[0].units;
    const result = validateCase(boosted(120), options);
    expect(result.optimum.value / (unit.power * unit.efficiency)).toBeCloseTo(1, 3);
    expectVerified(boosted(120), result);
  });

  test('is 0 where no station need run', () => {
    expect(validateCase(fork(10), { minimize: 'fuel' }).optimum).toMatchObject({ value: 0, saving: 0 });
  });
});

describe('a relaxation', () => {
  test('changes one limit, by no more than it must', () => {
    const given = fork(45);
    const result = validateCase(given, { relax: true });
    const [change, ...others] = result.relaxation.limits;
    const verdictAt = (needed) => validateCase(withNodeLimits(given, [{ ...change, needed }])).verdict;
    expect(others).toEqual([]);
    expect(verdictAt(change.needed)).toBe('feasible');
    expect(verdictAt(change.needed + 0.02 * Math.sign(change.given - change.needed))).toBe('infeasible');
    expectVerified(given, result);
  });

  test('mends limits that contradict each other', () => {
    const given = handMade({ well: [10, 1, 60], town: [-10, 45, 40] }, [['pipe', 'main', 'well', 'town']]);
    const { limits } = validateCase(given, { relax: true }).relaxation;
    expect(limits.reduce((sum, { given, needed }) => sum + Math.abs(given - needed), 0)).toBeCloseTo(5, 2);
    expect(limits).toHaveLength(1);
  });

  test('is left out with a warning where the flows do not balance', () => {
    const result = validateCase(fork(10, { inflow: 400 }), { relax: true });
    expect([result.relaxation, result.warnings.map(({ code }) => code)]).toEqual([
      undefined,
      ['no-relaxation'],
    ]);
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
