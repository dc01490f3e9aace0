import { describe, expect, it } from 'vitest';
import { scaleFlows } from '../../src/network/adjust.js';
import { asStoredResult, verifyResult } from '../../src/verify/index.js';
import { taskOf } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { plant } from '../support/planted.js';
import { plantWidely } from '../support/planted/families.js';

const { network, nomination, operation } = plant(5);
const about = { nomination: nomination.id, compressorModel: 'detailed' };
const laws = (nominated, result) => [
  ...new Set(
    verifyResult(network, nominated, { ...about, ...result }).map(({ part, law }) => `${part} ${law}`),
  ),
];

it('does not take "feasible" without an operation', () => {
  expect(laws(nomination, { verdict: 'feasible', operation })).toEqual([]);
  expect(laws(nomination, { verdict: 'feasible' })).toEqual(['operation completeness']);
});

describe('the tolerances', () => {
  const streets = handMade({ feed: [0.5, 1, 1.05], house: [-0.5, 1, 1.05] }, [
    ['shortPipe', 'link', 'feed', 'house'],
  ]);
  const own = { pressure: 5.25e-5, flow: 1e-5 };
  const missing = ({ pressure = 0, flow = 0 }, tolerances) => {
    const nodes = [0.5, -0.5].map((supply, at) => ({
      id: ['feed', 'house'][at],
      pressure: 1.04 - at * pressure,
      supply,
    }));
    const arcs = [{ id: 'link', kind: 'shortPipe', flow: 0.5 + flow }];
    const result = { ...about, verdict: 'feasible', operation: { nodes, arcs, decisions: [] }, tolerances };
    return verifyResult(streets.network, streets.nomination, result).map(({ message }) => message);
  };

  it("follow the network's scale, as do the units of the messages", () => {
    expect(missing({ pressure: 5e-5, flow: 0.9e-5 }, own)).toEqual([]);
    expect(missing({ pressure: 6e-5 }, own)).toEqual(['has a pressure drop of 0.06 mbar; it must be 0 mbar']);
    expect(missing({ flow: 2e-5 }, own)).toContain('receives 0.02 m³/h more than it passes on');
  });

  it('cannot be widened by the result', () => {
    expect(missing({ pressure: 6e-5 }, { pressure: 1, flow: 1 })).toHaveLength(1);
  });

  it('are 1e-3 for a result that states none', () => {
    expect(missing({ pressure: 9e-4, flow: 9e-4 }, undefined)).toEqual([]);
    expect(missing({ pressure: 1.1e-3, flow: 1.1e-3 }, undefined)).toHaveLength(3);
  });
});

describe('the gas law', () => {
  function planted(law) {
    const given = plantWidely(1, { gas: 'hydrogen', law, pressure: '30 to 100 bar', limits: 'near' });
    const result = { ...about, verdict: 'feasible', operation: given.operation };
    const faults = (gas, nominated = given.nomination) =>
      verifyResult(given.network, nominated, { ...result, gas }).map(({ message }) => message);
    return { ...given, faults, gas: taskOf(given).instance.gasLaw };
  }
  const refusal = (reason) => [expect.stringContaining(`states a gas law that ${reason}`)];

  it('is aga for a result that states none', () => {
    expect(planted('aga').faults(undefined)).toEqual([]);
    expect(planted('real').faults(undefined)).not.toEqual([]);
  });

  it('is the real one only with the figures of the gas', () => {
    const { gas, faults } = planted('real');
    expect(faults(gas)).toEqual([]);
    expect(faults({ ...gas, compressibility: [1] })).toEqual(refusal('has z = 1.000'));
    expect(faults({ ...gas, compressibility: [] })).toEqual(refusal('has z = 0.000'));
    expect(faults({ ...gas, viscosity: 1e-7 })).toEqual(refusal('has the viscosity'));
    expect(faults({ ...gas, isentropicExponent: 1.01 })).toEqual(
      refusal('has the viscosity or the isentropic'),
    );
  });

  it('is the given one only if the nomination gives it', () => {
    const { gas, faults, nomination: nominated } = planted('given');
    expect(faults(gas)).toEqual([]);
    expect(faults({ ...gas, viscosity: 1.01 * gas.viscosity })).toEqual(refusal('is not the one'));
    expect(faults(gas, { ...nominated, gasLaw: undefined })).toEqual(refusal('is not the one'));
  });

  it('cannot pass for aga', () => {
    const { gas, faults } = planted('real');
    expect(faults({ ...gas, law: 'aga' })).not.toEqual([]);
  });
});

describe('headroom', () => {
  const halved = scaleFlows(network, nomination, 0.5);

  it('is checked against the scaled nomination', () => {
    expect(laws(halved, { headroom: { factor: 2, operation } })).toEqual([]);
    expect(laws(halved, { headroom: { factor: 2.1, operation } })).toEqual(['headroom supply-range']);
  });

  it('is at least 1', () => {
    const doubled = scaleFlows(network, nomination, 2);
    expect(laws(doubled, { headroom: { factor: 0.5, operation } })).toEqual(['headroom reported-value']);
  });
});

describe('a curtailment', () => {
  const cutFrom = (factor, spoil = () => {}) => {
    const supplied = operation.nodes.filter(({ supply }) => supply !== 0);
    const nodes = supplied.map(({ id, supply }) => ({ id, nominated: factor * supply, curtailed: supply }));
    const total = (factor - 1) * supplied.reduce((sum, { supply }) => sum + Math.max(supply, 0), 0);
    const curtailment = { total, nodes, operation };
    spoil(curtailment);
    return laws(scaleFlows(network, nomination, factor), { verdict: 'infeasible', curtailment });
  };

  it('is checked against the nomination with its supplies', () => {
    expect(cutFrom(2)).toEqual([]);
    expect(cutFrom(2, ({ nodes }) => (nodes[0].curtailed *= 0.5))).toContain('curtailment supply-range');
  });

  it('must not raise a flow', () => {
    expect(cutFrom(0.5)).toEqual(['curtailment curtailment']);
  });

  it.each([
    ['understates its total', (cut) => (cut.total *= 0.9), 'reported-value'],
    ['misquotes the nomination', ({ nodes }) => (nodes[0].nominated *= 0.9), 'reported-value'],
    ['names an unknown node', ({ nodes }) => nodes.push({ ...nodes[0], id: 'x' }), 'completeness'],
    ['names a node twice', ({ nodes }) => nodes.push(nodes[0]), 'completeness'],
  ])('is refuted if it %s', (_, spoil, law) => {
    expect(cutFrom(2, spoil)).toEqual([`curtailment ${law}`]);
  });
});

it.each([
  [null, 'result must be an object'],
  [{ ...about, verdict: 'yes' }, 'result.verdict must be feasible or infeasible or undecided'],
  [{ ...about, verdict: 'feasible', operation: { nodes: {} } }, 'result.operation.nodes must be a list'],
  [
    { ...about, verdict: 'feasible', operation: { nodes: [{ id: 'a', pressure: null }] } },
    'result.operation.nodes[0].pressure must be a number',
  ],
  [{ ...about, verdict: 'feasible', headroom: { factor: 2 } }, 'result.headroom.operation is missing'],
])('locates the fault in stored result %#', (json, message) => {
  expect(() => asStoredResult(json, { file: 'r.jsonl', line: 4 })).toThrow(`r.jsonl, line 4: ${message}`);
});
