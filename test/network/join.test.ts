import { describe, expect, it } from 'vitest';
import { scaleFlows, withSupplies } from '../../src/network/adjust.js';
import { joinInstance } from '../../src/network/join.js';
import { handMade } from '../support/hand-made.js';

const range = (lower, upper = lower) => ({ lower, upper });
const OPEN = range(-Infinity, Infinity);
const gas = (molarMass) => ({
  molarMass,
  normDensity: 0.8,
  pseudocriticalPressure: 46,
  pseudocriticalTemperature: 190,
  gasTemperature: 280,
});
const node = (id, kind, more = {}) => ({
  id,
  kind,
  height: 0,
  pressure: range(0, 80),
  flow: range(5, 500),
  ...more,
});

const network = {
  nodes: [
    node('a', 'source', { gas: gas(16), calorificValue: 36 }),
    node('b', 'source', { gas: gas(20), calorificValue: 44 }),
    node('middle', 'innode', { flow: range(0), pressure: range(20, 60) }),
    node('town', 'sink'),
  ],
  arcs: [
    { id: 'pipe', kind: 'pipe', from: 'a', to: 'middle', pressureMax: 70 },
    { id: 'station', kind: 'compressorStation', from: 'b', to: 'middle' },
    { id: 'regulator', kind: 'controlValve', from: 'middle', to: 'town', pressureSet: 16 },
  ],
  decisionGroups: [],
};

/** Each node is given by its flow, or by its fields. */
function nominate(nodes, more = {}) {
  const nominated = Object.entries(nodes).map(([id, given]) => ({
    id,
    type: { town: 'exit', middle: 'innode' }[id] ?? 'entry',
    ...{ flow: OPEN, power: OPEN, pressure: OPEN, contractPressure: OPEN },
    ...(typeof given === 'number' ? { flow: range(given) } : given),
  }));
  return { id: 'day', defaultPowerAndFlowZero: false, nodes: nominated, arcs: [], warnings: [], ...more };
}
const join = (nodes, more?) => joinInstance(network, nominate(nodes, more));
const supplies = ({ supplyLower, supplyUpper }) =>
  [...supplyLower].map((lower, at) => [lower, supplyUpper[at]]);
const pressures = ({ pressureLower, pressureUpper }) =>
  [...pressureLower].map((lower, at) => [lower, pressureUpper[at]]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('supplies', () => {
  it("replace the network's side by side, and keep them where left out", () => {
    const instance = join({ a: 30, town: { flow: range(-Infinity, 90) } });
    expect(supplies(instance)).toEqual([
      [30, 30],
      [5, 500],
      [0, 0],
      [-90, -5],
    ]);
    expect(instance.warnings).toEqual([]);
  });

  it('are 0 where left out with defaultPowerAndFlowZero', () => {
    expect(supplies(join({ a: 30, town: 30 }, { defaultPowerAndFlowZero: true }))[1]).toEqual([0, 0]);
  });

  it("follow the nomination's type, may be negative, and warn beyond the network's range", () => {
    const instance = join({ a: 600, b: { type: 'exit', flow: range(610) }, town: -10 });
    expect([...instance.supplyLower]).toEqual([600, -610, 0, 10]);
    expect(instance.warnings).toEqual([
      { code: 'flow-beyond-network-limits', message: expect.stringContaining('a, b, town') },
    ]);
  });

  it("convert power by the node's calorific value, and at exits by the sources' plain mean", () => {
    const power = { power: range(1e6) };
    const { supplyUpper } = join({ a: power, b: { ...power, calorificValue: 30 }, town: power });
    expect([...supplyUpper]).toEqual([100, 120, 0, -90].map((flow) => expect.closeTo(flow, 9)));
  });

  it('warn of a flow at an inner node', () => {
    expect(codes(join({ middle: { type: 'exit', flow: range(3) } }))).toEqual(['flow-at-inner-node']);
  });

  it.each([99.91, 100.09])('are scaled at the sources to meet an offtake of %d', (offtake) => {
    const instance = join({ a: 75, b: 25, town: offtake });
    const expected = [0.75, 0.25, 0, -1].map((share) => expect.closeTo(share * offtake, 9));
    expect(supplies(instance)).toEqual(expected.map((supply) => [supply, supply]));
    expect(instance.warnings).toEqual([
      { code: 'imbalance-removed', message: expect.stringContaining('0.09 thousand') },
    ]);
  });

  it.each([99.89, 100.11])('stay out of balance with an offtake of %d', (offtake) => {
    const instance = join({ a: 75, b: 25, town: offtake });
    expect([...instance.supplyLower]).toEqual([75, 25, 0, -offtake]);
    expect(instance.warnings).toEqual([]);
  });

  it('give no warning for the rounding of a floating-point sum', () => {
    expect(join({ a: 10.1, b: 20.2, town: 30.3 }).warnings).toEqual([]);
  });
});

describe('a network in two parts', () => {
  const joined = (large, small) => {
    const given = handMade({ a: [1000], b: [-large], c: [1], d: [-small] }, [
      ['pipe', 'ab', 'a', 'b'],
      ['pipe', 'cd', 'c', 'd'],
    ]);
    return joinInstance(given.network, given.nomination);
  };

  it("scales each part's sources by its own imbalance", () => {
    const { supplyUpper, warnings } = joined(1000.5, 0.9995);
    expect([...supplyUpper]).toEqual(
      [1000.5, -1000.5, 0.9995, -0.9995].map((flow) => expect.closeTo(flow, 9)),
    );
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('that a feeds, the entries fall short of the exits by 0.5 thousand m³/h'),
      expect.stringContaining('that c feeds, the entries exceed the exits by 0.5 m³/h'),
    ]);
  });

  it("measures an imbalance against its own part's inflow, even where the whole balances", () => {
    const { supplyUpper } = joined(1000.01, 0.99);
    expect([...supplyUpper]).toEqual([expect.closeTo(1000.01, 9), -1000.01, 1, -0.99]);
  });
});

it.each([
  [0.5, 0.2, 5e-5, 1e-5],
  [5, 30, 2.5e-4, 3e-4],
  [Infinity, 500, 1e-3, 1e-3],
])('a limit of %d bar and an inflow of %d have the tolerances %d and %d', (upper, inflow, pressure, flow) => {
  const given = handMade({ a: [inflow, 0, upper], b: [-inflow, 0, upper / 2] }, [['pipe', 'ab', 'a', 'b']]);
  expect(joinInstance(given.network, given.nomination).tolerances).toEqual({
    pressure: expect.closeTo(pressure, 12),
    flow: expect.closeTo(flow, 12),
  });
});

describe('pressures', () => {
  it('are the intersection of all limits, and at least 0.01 bar', () => {
    const instance = join({ town: { pressure: range(10, 90), contractPressure: range(5, 40) } });
    expect(pressures(instance)).toEqual([
      [0.01, 70],
      [0.01, 80],
      [20, 60],
      [10, 40],
    ]);
  });

  it("are replaced by an innode element, but stay under the nomination's limit for a pipe", () => {
    const instance = join(
      { middle: { pressure: range(10, 75) } },
      { arcs: [{ id: 'pipe', pressureMax: 65 }] },
    );
    expect(pressures(instance)[2]).toEqual([10, 65]);
  });
});

describe('the gas', () => {
  it.each([
    ['by inflow', { a: 75, b: 25 }, 17],
    ['by the middle of a range', { a: { flow: range(0, 50) }, b: 75 }, 19],
    ['equally without inflow', { a: 0, b: 0 }, 18],
    ['without a source that takes gas out', { a: -10, b: 40 }, 20],
    ["with the nomination's values", { a: 50, b: { flow: range(50), gas: { molarMass: 18 } } }, 17],
  ])('is mixed %s', (_, nodes, molarMass) => {
    expect(join(nodes).gas.molarMass).toBeCloseTo(molarMass, 12);
  });
});

describe('stations', () => {
  it("take the ambient temperature from their own entry, else the scenario's, else 15 °C", () => {
    const ambient = (more) => join({}, more).ambientCelsius.get('station');
    expect(ambient({})).toBeCloseTo(15);
    expect(ambient({ ambientTemperature: 273.15 })).toBeCloseTo(0);
    expect(
      ambient({ ambientTemperature: 273.15, arcs: [{ id: 'station', ambientTemperature: 300 }] }),
    ).toBeCloseTo(26.85);
  });

  it("take the nomination's preset pressure before the network's", () => {
    expect(join({}).pressureSet.get('regulator')).toBe(16);
    expect(join({}, { arcs: [{ id: 'regulator', pressureSet: 12 }] }).pressureSet.get('regulator')).toBe(12);
  });
});

it('refuses a node that the network lacks', () => {
  expect(() => join({ elsewhere: 1 })).toThrow('node "elsewhere": the network has no such node');
});

describe('adjusting a nomination', () => {
  const nomination = nominate({
    a: { power: range(1e6) },
    town: { flow: range(120), pressure: range(10, 20) },
  });

  it('fixes the given supplies and keeps the rest', () => {
    const before = structuredClone(nomination);
    const changed = joinInstance(
      network,
      withSupplies(
        network,
        nomination,
        new Map([
          ['a', 60],
          ['b', 10],
          ['town', -70],
        ]),
      ),
    );
    expect([...changed.supplyUpper]).toEqual([60, 10, 0, -70]);
    expect(pressures(changed)[3]).toEqual([10, 20]);
    expect(nomination).toEqual(before);
  });

  it("scales flows and powers, but not the network's ranges", () => {
    const scaled = joinInstance(network, scaleFlows(network, nomination, 2));
    expect([...scaled.supplyUpper]).toEqual([expect.closeTo(200, 9), 500, 0, -240]);
  });
});
