import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { bundle } from '../../src/formats/bundle.js';
import { readDay } from '../../src/formats/day/index.js';
import { readNetwork, readNomination } from '../../src/formats/index.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { codesOf, network, read, refusal, valuesAt } from './days.js';
import { fileOf } from './samples.js';

const period = (flow, more = {}) => ({ minutes: 60, nodes: [{ id: 'town', flow }], ...more });
const operation = (pressure, cells = undefined) => ({
  nodes: ['well', 'town'].map((id) => ({ id, pressure, supply: 0 })),
  arcs: [{ id: 'main', flow: 0, cells }],
  decisions: [],
});

it('reads periods, with the defaults of the day and each warning once', () => {
  const day = read({
    begins: '23:30',
    end: 'free',
    ambientTemperatureCelsius: 0,
    periods: [period(1), period(2, { ambientTemperatureCelsius: 10 })],
  });
  expect(day).toMatchObject({ id: 'day', end: 'free', periods: [{ clock: '23:30' }, { clock: '00:30' }] });
  expect(valuesAt(day, 'town')).toEqual([1, 2]);
  expect(day.periods.map(({ nomination }) => nomination.ambientTemperature)).toEqual([273.15, 283.15]);
  expect(codesOf(day)).toEqual(['nodes-left-out']);
  expect(read({ defaultPowerAndFlowZero: true, periods: [period(1)] }).warnings).toEqual([]);
});

it('takes restrictions that hold all day', () => {
  const restrictions = { minExitPressure: 45 };
  expect(read({ restrictions, periods: [period(1)] }).restrictions).toEqual(restrictions);
  expect(read({ periods: [1, 2].map((flow) => period(flow, { restrictions })) }).restrictions).toEqual(
    restrictions,
  );
  expect(refusal({ periods: [period(1, { restrictions }), period(2)] })).toMatch(
    /periods\[1\]: its restrictions/,
  );
});

it('reads ten days of quarter-hours', () =>
  expect(read({ periods: Array(960).fill(period(1, { minutes: 15 })) }).periods).toHaveLength(960));

it.each([
  [{ periods: [] }, /^missing-value/],
  [{ nodes: [] }, /^wrong-file-kind .* one nomination/],
  [{ periods: [period(1, { minutes: 0 })] }, /^invalid-value day, line 1, periods\[0\].minutes/],
  [{ periods: [period(1, { setPoints: {} })] }, /no set points/],
  [{ periods: [period(1, { minutes: 1e6 })] }, /^day-too-long/],
  [{ periods: Array(1501).fill(period(1, { minutes: 1 })) }, /^day-too-long/],
  [{ begins: '25:00', periods: [period(1)] }, /^invalid-time/],
  [['{}', '{}'], /^several-nominations/],
  [[], /^missing-nomination/],
])('refuses a faulty day (%#)', (content, message) => expect(refusal(content)).toMatch(message));

it('reads a start in each form, and prefers the attached one', () => {
  const start = operation(50, { flows: [1, 2], pressures: [49] });
  const earlier = { start: operation(60), steps: [{ operation: operation(55) }, { operation: start }] };
  for (const form of [start, { operation: start }, earlier, { result: earlier }])
    expect(read({ start: form, periods: [period(1)] }).start).toEqual(start);
  const files = [fileOf('day', JSON.stringify({ start: operation(60), periods: [period(1)] }))];
  const attached = { start: fileOf('start', JSON.stringify(earlier)) };
  expect(readDay(bundle('both', { files, attached }), network).start).toEqual(start);
});

it.each([
  operation(0),
  operation(50, { flows: [1, 2], pressures: [] }),
  operation(50, { flows: [1, 2], pressures: [-1] }),
  operation(50, null),
  { steps: [] },
  'null',
  'text',
])('refuses a faulty start (%#)', (start) =>
  expect(refusal({ periods: [period(1)] }, { start })).toMatch(/^invalid-result start: /),
);

it('is not taken for a nomination', () => {
  for (const text of ['{ "id": "a", "periods": [] }', '<Nomination_Document/>'])
    expect(() => readNomination(fileOf('day', text), network)).toThrow(/a gas day.*`gasnova day`/);
});

it.skipIf(!outsideData)('reads the outside days', () => {
  const load = (name) => fileOf(name, readFileSync(outsidePath('days', name)));
  for (const name of readdirSync(outsidePath('days')).filter((each) => each.endsWith('.json'))) {
    const day = load(name);
    const { periods } = readDay(day, readNetwork({ net: load(name.replace(/json$/, 'net')) }));
    expect(periods).toHaveLength(JSON.parse(day.bytes.toString()).periods.length);
  }
});
