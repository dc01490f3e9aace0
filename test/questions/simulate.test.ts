import { describe, expect, test } from 'vitest';
import { prepareNetwork, readNetwork, simulate, verifyResult } from '../../src/index.js';
import { airPressure } from '../../src/network/air.js';
import { inputFile, seeds, validateCase } from '../support/grids.js';
import { boosted, handMade } from '../support/hand-made.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { plant } from '../support/planted.js';

function run({ network, nomination }, options) {
  const result = simulate(prepareNetwork(network), nomination, options);
  expect(verifyResult(network, nomination, result)).toEqual([]);
  return result;
}
const held = (pressures) => Object.entries(pressures).map(([id, pressure]) => ({ id, pressure }));
const pressureAt = ({ operation }, node) => operation.nodes.find(({ id }) => id === node).pressure;
const regulated = (kind) =>
  handMade({ well: [50], outlet: [0], town: [-60, 30], spring: [10] }, [
    [kind, 'regulator', 'well', 'outlet'],
    ['pipe', 'main', 'outlet', 'town'],
    ['pipe', 'second', 'spring', 'town'],
  ]);

describe.each(['newton', 'potential-reduction'])('by %s', (method) => {
  test.each([
    ['controlValve', { outletPressure: 40 }, {}, 'holding', 40],
    ['controlValve', { outletPressure: 60 }, {}, 'wide-open', 50],
    ['controlValve', { outletPressure: 40 }, { spring: 45 }, 'shut', undefined],
    ['controlValve', { outletPressure: 70 }, { spring: 60 }, 'shut', undefined],
    ['compressorStation', { outletPressure: 60 }, {}, 'holding', 60],
    ['compressorStation', { ratio: 1.3 }, {}, 'holding', 65],
    ['compressorStation', { outletPressure: 40 }, {}, 'idle', 50],
    ['compressorStation', { outletPressure: 55 }, { spring: 60 }, 'shut', undefined],
  ])('a %s set to %o with %o is %s', (kind, setting, more, found, outlet) => {
    const setPoints = {
      nodes: held({ well: 50, ...more }),
      arcs: [{ id: 'regulator', state: 'active', ...setting }],
    };
    const result = run(regulated(kind), { setPoints, method });
    expect(result).toMatchObject({ status: 'solved', regulators: [{ id: 'regulator', case: found }] });
    if (outlet) expect(pressureAt(result, 'outlet')).toBeCloseTo(outlet, 4);
    else expect(result.operation.nodes[3].supply).toBeCloseTo(60, 4);
    expect(result.verdict).toBe(outlet ? 'feasible' : 'undecided');
  });
});

test('broken limits are listed, and a result that hides one or misses a set point is refuted', () => {
  const given = regulated('controlValve');
  const setPoints = {
    nodes: held({ well: 50 }),
    arcs: [{ id: 'regulator', state: 'active', outletPressure: 25 }],
  };
  const result = run(given, { setPoints });
  expect(result).toMatchObject({ verdict: 'undecided', violations: [{ id: 'town', law: 'pressure-range' }] });
  const lawsOf = (changes) =>
    verifyResult(given.network, given.nomination, { ...result, ...changes }).map(({ law }) => law);
  expect(lawsOf({ violations: [] })).toEqual(['pressure-range']);
  expect(lawsOf({ verdict: 'feasible' })).toEqual(['pressure-range']);
  expect(
    lawsOf({ setPoints: { ...setPoints, arcs: [{ ...setPoints.arcs[0], outletPressure: 26 }] } }),
  ).toEqual(['set-point']);
});

test('machines are fitted to their duty, and what they cannot do is listed', () => {
  const at = (outletPressure) =>
    run(boosted(100), {
      setPoints: { nodes: held({ well: 31 }), arcs: [{ id: 'station', state: 'active', outletPressure }] },
    });
  expect(at(55)).toMatchObject({ verdict: 'feasible', violations: [] });
  expect(at(69).violations.map(({ id }) => id)).toContain('station');
});

test.each([
  [{ nodes: [], arcs: [] }, 'well lies in a zone without a pressure'],
  [{ nodes: held({ well: 2 }), arcs: [] }, 'town is an exit that the gas cannot reach: at these flows'],
  [{ nodes: held({ well: 50, outlet: 40 }), arcs: [] }, 'outlet is set to another pressure than well'],
  [{ nodes: held({ well: 50, town: 20 }), arcs: [] }, 'town is no entry'],
])('the failure at %j names its cause', (setPoints, cause) => {
  const result = run(regulated('controlValve'), { setPoints });
  expect(result).toMatchObject({ status: 'failed', summary: expect.stringContaining(cause) });
});

test('restrictions overrule set points, and set points that do not fit are refused', () => {
  const given = regulated('controlValve');
  const setPoints = { nodes: held({ well: 50, spring: 50 }), arcs: [] };
  expect(run(given, { setPoints, out: ['main', 'second'] }).summary).toContain(
    'town is an exit that the gas cannot reach',
  );
  expect(() => run(given, {})).toThrow('needs set points');
  expect(() => run(given, { setPoints, lock: ['regulator=active'] })).toThrow('locked active');
  expect(() =>
    run(given, { setPoints: { nodes: [], arcs: [{ id: 'regulator', state: 'active', ratio: 2 }] } }),
  ).toThrow('only a compressor station');
  expect(() => run(given, { like: validateCase(boosted(100)) })).toThrow('another network');
});

test('like a planted operation, nearly every network is solved', () => {
  const results = seeds(60).map((seed) => {
    const planted = plant(seed, { nodes: 16 });
    return run(planted, { like: planted });
  });
  expect(results.filter(({ status }) => status === 'solved').length).toBeGreaterThanOrEqual(57);
});

test.skipIf(!outsideData).each(['delta', 'pipe_1', 'square', 't_cross1', 'two_valves'])(
  '%s has the pressures of STANET',
  (name) => {
    const file = inputFile(outsidePath('reference', 'pandapipes', `${name}_PC.json`));
    const network = readNetwork({ net: file });
    const result = run({ network, nomination: network.own }, {});
    const saved = JSON.parse(file.bytes)._object;
    const { columns, index, data } = JSON.parse(
      (typeof saved === 'string' ? JSON.parse(saved) : saved).junction._object,
    );
    const stanet = data.map((row) => row[columns.indexOf('p_stanet')]);
    const compared = network.nodes.filter(({ id }) => Number.isFinite(stanet[index.indexOf(Number(id))]));
    expect(compared.length).toBeGreaterThan(1);
    for (const { id, height } of compared) {
      const wanted = stanet[index.indexOf(Number(id))];
      expect(Math.abs(pressureAt(result, id) - airPressure(height) - wanted)).toBeLessThan(
        0.001 + 0.002 * (Math.max(...stanet) - wanted),
      );
    }
  },
);
