import { describe, expect, it } from 'vitest';
import { BREACHES, freshCase, MACHINE_BREACHES, onArc, withDrive, withLoss } from './breaches.js';

/** Twice the tolerance, and half of it. */
const [BEYOND, WITHIN] = [0.002, 0.0005];

const violation = (id, law) => expect.objectContaining({ id, law });

describe('the laws', () => {
  it('hold for the planted operation', () => {
    expect(freshCase().check()).toEqual([]);
  });

  it.each([...BREACHES, ...MACHINE_BREACHES])('reject %s (%s) beyond the tolerance only', (law, _, spoil) => {
    const [far, near] = [freshCase(), freshCase()];
    const id = spoil(far, BEYOND);
    spoil(near, WITHIN);
    expect(far.check()).toContainEqual(violation(id, law));
    expect(near.check()).not.toContainEqual(violation(id, law));
  });

  it.each(MACHINE_BREACHES)('do not ask for %s (%s) of idealized compressors', (_law, _part, spoil) => {
    const planted = freshCase();
    spoil(planted, 0.1);
    expect(planted.check('idealized')).toEqual([]);
  });

  it('reject a compressor station that lowers the pressure, idealized or not', () => {
    const { arc, check } = freshCase();
    const { id, from, to } = arc('compressorStation', 'active');
    to.pressure = from.pressure - 2;
    expect(check('idealized')).toContainEqual(violation(id, 'pressure-increase'));
  });

  it('reject a fixed loss against the flow', () => {
    const { arc, check } = freshCase();
    const { id, setting } = arc('resistor', undefined, withLoss('fixed', true));
    setting.flow *= -1;
    expect(check()).toContainEqual(violation(id, 'resistor'));
  });

  it("take a drive's power at the station's ambient temperature", () => {
    const { unit, instance, check } = freshCase();
    const { id } = unit('turbo', withDrive(9));
    instance.ambientCelsius.set(id, 80);
    expect(check()).toContainEqual(violation(id, 'drive-power'));
  });

  it('are put in words, with numbers and the excess', () => {
    const { operation, instance, check } = freshCase();
    const { id, pressure } = operation.nodes[0];
    [instance.pressureLower[0], instance.pressureUpper[0]] = [100, 120];
    const message = `is at ${Number(pressure.toFixed(4))} bar; at least 100 bar is needed`;
    expect(check()).toEqual([{ id, law: 'pressure-range', message, excess: 100 - pressure }]);
  });
});

describe('states and configurations', () => {
  it.each([
    ['state', 'an active valve', onArc('valve', 'open', ({ setting }) => (setting.state = 'active'))],
    ['state', 'an open station', onArc('controlValve', 'bypass', ({ setting }) => (setting.state = 'open'))],
    ['state', 'a valve without one', onArc('valve', 'open', ({ setting }) => delete setting.state)],
    ['state', 'a closed pipe', onArc('pipe', undefined, ({ setting }) => (setting.state = 'closed'))],
    [
      'state',
      'a bypass that is not there',
      onArc('controlValve', 'bypass', ({ arc }, _, { network }) => {
        arc.internalBypass = false;
        network.decisionGroups = [];
      }),
    ],
    [
      'configuration',
      'none',
      onArc('compressorStation', 'active', ({ setting }) => delete setting.configuration),
    ],
    [
      'configuration',
      'an unknown one',
      onArc('compressorStation', 'active', ({ setting }) => (setting.configuration = 'x')),
    ],
    [
      'configuration',
      'a missing unit',
      onArc('compressorStation', 'active', ({ setting }) => setting.units.pop()),
    ],
    [
      'configuration',
      'a unit twice',
      onArc('compressorStation', 'active', ({ setting }) => setting.units.push(setting.units[0])),
    ],
    [
      'configuration',
      'units in a closed station',
      onArc('compressorStation', 'active', ({ setting }) => (setting.state = 'closed')),
    ],
  ])('reject the %s: %s', (law, _, spoil) => {
    const planted = freshCase();
    const id = spoil(planted);
    expect(planted.check()).toContainEqual(violation(id, law));
  });
});

describe('combined decisions', () => {
  const withDemand = (kind, state, demand, model?) => {
    const { arc, network, operation, check } = freshCase();
    const { id, setting } = arc(kind, state);
    network.decisionGroups.push({
      id: 'g',
      decisions: [{ id: 'd', switches: [{ arc: id, ...demand(setting) }] }],
    });
    operation.decisions.push({ group: 'g', decision: 'd' });
    return check(model);
  };
  const otherConfiguration = () => ({ open: true, configuration: 'other' });

  it.each([
    ['closed', 'valve', 'open', () => ({ open: false })],
    ['open', 'valve', 'closed', () => ({ open: true })],
    ['in another mode', 'controlValve', 'bypass', () => ({ open: true, mode: 'active' })],
    ['in another configuration', 'compressorStation', 'active', otherConfiguration],
    [
      'the other way',
      'valve',
      'open',
      ({ flow }) => ({ open: true, direction: flow > 0 ? 'backward' : 'forward' }),
    ],
  ])('reject an arc that should be %s', (_, kind, state, demand) => {
    expect(withDemand(kind, state, demand)).toEqual([violation('g', 'decision')]);
  });

  it('do not fix the configuration of an idealized station', () => {
    expect(withDemand('compressorStation', 'active', otherConfiguration, 'idealized')).toEqual([]);
  });

  it('do not fix the configuration of a station without machines', () => {
    const { arc, network, operation, check } = freshCase();
    const { id, arc: station, setting } = arc('compressorStation', 'active');
    station.machines = setting.configuration = setting.units = undefined;
    network.decisionGroups.push({
      id: 'g',
      decisions: [{ id: 'd', switches: [{ arc: id, ...otherConfiguration() }] }],
    });
    operation.decisions.push({ group: 'g', decision: 'd' });
    expect(check()).toEqual([]);
  });

  it.each([
    ['no decision', (choices) => choices.shift(), 'decision'],
    ['an unknown decision', (choices) => (choices[0].decision = 'x'), 'decision'],
    ['two decisions', (choices) => choices.push(choices[0]), 'completeness'],
    ['an unknown group', (choices) => choices.push({ group: 'x', decision: 'd1' }), 'completeness'],
  ])('reject %s', (_, spoil, law) => {
    const { operation, check } = freshCase();
    spoil(operation.decisions);
    expect(check().map((found) => found.law)).toEqual([law]);
  });
});

describe('the entries of an operation', () => {
  it('may come in any order', () => {
    const { operation, check } = freshCase();
    for (const list of Object.values(operation)) list.reverse();
    expect(check()).toEqual([]);
  });

  describe.each(['nodes', 'arcs'])('%s', (list) => {
    it.each([
      ['missing', (entries) => entries.pop()],
      ['doubled', (entries) => entries.push(entries[0])],
      ['unknown', (entries) => entries.push({ ...entries[0], id: 'constructor' })],
    ])('must not be %s', (_, spoil) => {
      const { operation, check } = freshCase();
      spoil(operation[list]);
      expect(check().map(({ law }) => law)).toEqual(['completeness']);
    });
  });

  it('must be of the right kind', () => {
    const { arc, check } = freshCase();
    const { id, setting } = arc('pipe');
    setting.kind = 'shortPipe';
    expect(check()).toEqual([violation(id, 'completeness')]);
  });

  it.each([NaN, Infinity, -Infinity, null, '1'])('must not hold %s for any number', (value) => {
    const { operation, arc, unit, check } = freshCase();
    for (const entry of [
      operation.nodes[0],
      arc('valve', 'closed').setting,
      unit('turbo').point,
      unit('piston').point,
    ]) {
      for (const [field, original] of Object.entries(entry).filter(([, each]) => typeof each === 'number')) {
        entry[field] = value;
        expect(check(), field).not.toEqual([]);
        entry[field] = original;
      }
    }
  });
});
