import { expect, test } from 'vitest';
import { outages, prepareNetwork, readNomination, verifyResult } from '../../src/index.js';
import { isSwitchable } from '../../src/network/states.js';
import { seeds, validateCase } from '../support/grids.js';
import { boosted, handMade } from '../support/hand-made.js';
import { plant } from '../support/planted.js';

const twin = () =>
  handMade({ well: [300, 50, 70], town: [-290, 50, 70], farm: [-10, 20, 70], gate: [0] }, [
    ['pipe', 'north', 'well', 'town'],
    ['valve', 'tap', 'well', 'gate'],
    ['pipe', 'south', 'gate', 'town'],
    ['pipe', 'spur', 'town', 'farm'],
  ]);
const faultsOf = ({ network, nomination }, result) =>
  verifyResult(network, nomination, result).map(({ law }) => law);

test.each([
  { out: ['north'] },
  { out: ['tap'] },
  { lock: ['tap=closed'] },
  { minExitPressure: 69 },
  { minExitOverpressure: 68 },
])('%o makes a nomination infeasible, with a certificate that holds only then', (options) => {
  const given = twin();
  given.network.nodes[1].pressure.lower = 60;
  const base = validateCase(given);
  const result = validateCase(given, { ...options, certify: true });
  expect([base.verdict, result.verdict]).toEqual(['feasible', 'infeasible']);
  expect(faultsOf(given, result)).toEqual([]);
  expect(faultsOf(given, { ...result, restrictions: undefined })).toEqual(['certificate']);
  expect(faultsOf(given, { ...base, restrictions: result.restrictions })).not.toEqual([]);
});

test('a unit that is out bars its configurations, and a station keeps only its bypass', () => {
  const given = boosted(100);
  const result = validateCase(given, { out: ['station/thrifty'] });
  expect(result.operation.arcs[0].configuration).toBe('config_0');
  expect(faultsOf(given, { ...result, restrictions: { out: ['station/thirsty'] } })).toEqual(['restriction']);
  expect(validateCase(given, { out: ['station'] }).verdict).toBe('infeasible');
  const noMode = {
    out: ['station/thrifty', 'station/thirsty'],
    lock: ['station=active'],
    curtail: true,
    relax: true,
    certify: true,
  };
  const none = validateCase(given, noMode);
  expect([none.verdict, faultsOf(given, none)]).toEqual(['infeasible', []]);
  const idealized = validateCase(given, { out: ['station/thrifty'], compressors: 'idealized' });
  expect(idealized.warnings.map(({ code }) => code)).toContain('value-ignored');
});

test.each([
  [{ out: ['nort'] }, 'restriction on "nort": the network has no such arc'],
  [{ out: 'north' }, 'option "out": must be a list'],
  [{ lock: ['tap'] }, 'must be ID=STATE'],
  [{ lock: ['tap=bypass'] }, 'it can be closed or open'],
  [{ lock: ['north=closed'] }, 'a pipe has no state'],
  [{ lock: ['tap=open', 'tap=closed'] }, 'two states'],
  [{ lock: ['tap=open'], out: ['tap'] }, 'both out of service and open'],
])('%o is refused', (options, message) => expect(() => validateCase(twin(), options)).toThrow(message));

test("a JSON nomination's restrictions add to the options, and their faults have a line", () => {
  const { network } = twin();
  const read = (restrictions) =>
    readNomination(
      { name: 'n.json', bytes: Buffer.from(JSON.stringify({ nodes: [], restrictions }, null, 1)) },
      network,
    );
  const result = validateCase({ network, nomination: read({ locked: { tap: 'Open' } }) }, { out: ['north'] });
  expect(result.restrictions).toEqual({ out: ['north'], locked: { tap: 'open' } });
  expect(() => read({ out: ['nort'] })).toThrow(/n\.json, line 5.*did you mean "north"/);
});

test('restrictions that a planted operation keeps never make it infeasible', () => {
  for (const seed of seeds(25)) {
    const planted = plant(seed, { nodes: 14 });
    const arcs = planted.operation.arcs.filter((_, at) => isSwitchable(planted.network.arcs[at]));
    const out = arcs.filter(({ state }) => state === 'closed' || state === 'bypass').map(({ id }) => id);
    const lock = arcs.filter((_, at) => at % 2 === 0).map(({ id, state }) => `${id}=${state}`);
    const result = validateCase(planted, { out, lock, timeLimit: 5 });
    expect([result.verdict, faultsOf(planted, result)], `seed ${seed}`).toEqual(['feasible', []]);
  }
});

test('an outage study ranks the elements by the flow that is lost', () => {
  const given = twin();
  given.network.nodes[1].pressure.lower = 60;
  const results = outages(prepareNetwork(given.network), given.nomination, {
    curtail: true,
    lock: ['tap=open'],
  });
  expect(results.at(-1)).toMatchObject({
    outage: 'spur',
    restrictions: { out: ['spur'] },
    curtailment: { total: 10 },
  });
  const cuts = results.map(({ curtailment }) => curtailment.total);
  expect(cuts).toEqual(cuts.toSorted((a, b) => b - a));
  expect(results.flatMap((result) => faultsOf(given, result))).toEqual([]);
});

test('each outage has the verdict of a validation without that element', () => {
  for (const seed of seeds(6)) {
    const planted = plant(seed, { nodes: 10 });
    for (const result of outages(prepareNetwork(planted.network), planted.nomination, { timeLimit: 5 })) {
      expect(result.verdict, `seed ${seed}, ${result.outage}`).toBe(
        validateCase(planted, { out: [result.outage], timeLimit: 5 }).verdict,
      );
      expect(faultsOf(planted, result)).toEqual([]);
    }
  }
});

test('an operation that survives is kept, and kinds choose the elements', () => {
  const { network, nomination } = boosted(100);
  const results = outages(prepareNetwork(network), nomination, { kinds: ['unit'] });
  expect(results.map(({ outage }) => outage)).toEqual(['station/thirsty', 'station/thrifty']);
  expect(results.map(({ operation }) => operation)).toContainEqual(
    validateCase({ network, nomination }).operation,
  );
  expect(() => outages(prepareNetwork(network), nomination, { kinds: ['valve'] })).toThrow('no such element');
});
