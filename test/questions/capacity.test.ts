import { expect, test } from 'vitest';
import { capacity, prepareNetwork, verifyResult } from '../../src/index.js';
import { withExtra } from '../../src/network/adjust.js';
import { seeds, validateCase } from '../support/grids.js';
import { boosted, handMade } from '../support/hand-made.js';
import { plant } from '../support/planted.js';

const ask = ({ network, nomination }, from = 'well', to = 'town') =>
  capacity(prepareNetwork(network), nomination, { from, to, timeLimit: 20 });
const verdictAt = ({ network, nomination }, { from, to }, extra) =>
  validateCase({ network, nomination: withExtra(network, nomination, from, to, extra) }, { timeLimit: 2 })
    .verdict;
const line = (flow) =>
  handMade({ well: [flow, 50, 70], town: [-flow, 40, 70] }, [['pipe', 'main', 'well', 'town']]);

test('a pipe has a verified amount, a bound close above it, and a cause', () => {
  const given = line(100);
  const result = ask(given);
  const { extra, bound, binding } = result.capacity;
  expect(extra).toBeGreaterThan(100);
  expect(bound).toBeLessThanOrEqual(1.02 * extra + 1);
  expect(binding.bottlenecks[0].id).toBe('town');
  expect(result.warnings).toEqual([]);
  expect(verifyResult(given.network, given.nomination, result)).toEqual([]);
  const inflated = { ...result, capacity: { ...result.capacity, extra: bound } };
  expect(verifyResult(given.network, given.nomination, inflated)[0].part).toBe('capacity');
});

test('the bound lies above amounts that are feasible beyond a gap', () => {
  const given = boosted(100);
  const [small, large] = given.network.arcs[0].machines.units;
  large.operatingVolume = 5 * small.operatingVolume;
  const found = ask(given).capacity;
  expect(verdictAt(given, found, 100)).toBe('infeasible');
  expect(found.extra).toBeGreaterThan(800);
  expect(found.bound).toBeLessThanOrEqual(1.02 * found.extra + 1);
});

test('nothing is proved where nothing limits, and an infeasible nomination has no capacity', () => {
  const endless = { flow: { lower: -Infinity, upper: Infinity } };
  expect(
    ask(handMade({ well: [10], town: [-10] }, [['shortPipe', 'link', 'well', 'town', endless]])).capacity
      .bound,
  ).toBeNull();
  expect(ask(line(2000))).not.toHaveProperty('capacity');
  expect(() => ask(line(100), 'well', 'well')).toThrow('another node');
  expect(() => ask(line(100), 'well', 'village')).toThrow('no such source or sink');
  expect(() => ask(line(100), null)).toThrow('option "from": is missing');
});

test('in planted networks no amount above the bound is feasible', () => {
  for (const seed of seeds(10)) {
    const planted = plant(seed, { nodes: 9 });
    const [from, to] = ['source', 'sink'].map(
      (kind) => planted.network.nodes.find((node) => node.kind === kind).id,
    );
    const result = capacity(prepareNetwork(planted.network), planted.nomination, { from, to, timeLimit: 2 });
    expect(verifyResult(planted.network, planted.nomination, result)).toEqual([]);
    const { bound } = result.capacity;
    for (const factor of bound === null ? [] : [1.001, 1.3, 4])
      expect(verdictAt(planted, result.capacity, factor * bound), `seed ${seed}`).not.toBe('feasible');
  }
});
