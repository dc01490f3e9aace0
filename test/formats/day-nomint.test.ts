import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { message } from '../support/nomint.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { workbookOf } from '../support/workbook.js';
import { codesOf, read, refusal, valuesAt } from './days.js';

/** At 40 MJ/m³, 100,000 kWh/h are 9,000 m³/h. */
const flat = (point = 'well', options = {}) => message(point, [[0, 24, 1e5]], options);

it('sums the latest messages of all shippers', () => {
  const day = read([
    flat('well', { version: 10 }),
    message('well', [[0, 24, 7]], { version: 9 }),
    message(
      'well',
      [
        [0, 1, -5e4],
        [1, 24, 1e5],
      ],
      { issuer: 'B', isOld: true },
    ),
    message('town', [[0, 24, -2e5]], { id: 'N2' }),
  ]);
  expect(valuesAt(day, 'well')).toEqual([4.5, ...Array(23).fill(18)]);
  expect(valuesAt(day, 'town')).toEqual(Array(24).fill(18));
  expect(day.periods[0]).toMatchObject({
    minutes: 60,
    clock: '05:00 UTC',
    nomination: { defaultPowerAndFlowZero: true },
  });
  expect(codesOf(day)).toEqual(['message-ignored']);
});

it.each([23, 24, 25])('spreads a daily quantity over %i hours', (hours) => {
  const day = read(message('well', [[0, hours, hours * 1e5]], { unit: 'KW2', day: [0, hours] }));
  expect([valuesAt(day, 'well'), day.warnings]).toEqual([Array(hours).fill(9), []]);
});

it('reads masses, and parts of an hour', () => {
  const day = read(
    message(
      'well',
      [
        [0, 0.5, 800],
        [0.5, 2, 1600],
      ],
      { unit: 'A15', day: [0, 2] },
    ),
  );
  expect(day.periods.map(({ minutes }) => minutes)).toEqual([30, 30, 60]);
  expect(valuesAt(day, 'well')).toEqual([1, 2, 2]);
});

it.each([
  'point,node,calorific value\nP,well,36',
  'Node;Point;GCV [kWh/m³]\nwell;P;10,0',
  '[{ "point": "P", "node": "well", "calorificValue": 36 }, { "point": "Q", "node": "-" }]',
  workbookOf({
    Points: [
      ['point', 'node', 'calorificValue'],
      ['P', 'well', 36],
    ],
  }),
])('maps points by a table (%#)', (points) => {
  for (const day of [read(flat('P'), { points }), read([points, flat('P')])])
    expect([valuesAt(day, 'well')[0], day.warnings]).toEqual([10, []]);
});

it('sends the flow of a storage to its source or its sink', () => {
  const day = read(
    message(
      'P',
      [
        [0, 1, 1e5],
        [1, 2, -1e5],
      ],
      { day: [0, 2] },
    ),
    { points: 'point,node\nP,well\nP,town' },
  );
  expect([valuesAt(day, 'well')[0], valuesAt(day, 'town')[1], day.warnings]).toEqual([9, 9, []]);
});

it.each([
  [
    [
      message('well', [
        [0, 5, 1],
        [6, 24, 1],
      ]),
    ],
    'missing-period',
  ],
  [[flat(), flat('well', { id: 'N2' })], 'overlapping-periods'],
  [[flat(), flat()], 'message-ignored'],
  [[flat('town')], 'reverse-flow'],
  [[flat('hub'), '{ "hub": "-" }'], 'point-ignored'],
  [[flat('P'), 'point,node,cv\nP,well,11.2'], 'default-unit'],
])('warns (%#)', (files, code) => expect(codesOf(read(files))).toEqual([code]));

it.each([
  [[flat('P'), flat('Q', { id: 'N2' })], /^unmapped-point day, line 6.*"P".*"Q"/],
  [[flat(), message('well', [[24, 48, 1]], { day: [24, 48] })], /^different-gas-days day1, line 3/],
  [
    [
      message('well', [
        [0, 5, 1],
        [4, 24, 1],
      ]),
    ],
    /^overlapping-periods/,
  ],
  [[message('well', [[0, 25, 1]])], /^invalid-time/],
  [[flat().replace('01-12', '02-30')], /^invalid-time/],
  [[flat().replace('Z02', 'Z04')], /^invalid-value/],
  [[flat('well', { unit: 'XYZ' })], /^unknown-unit/],
  [[flat(), flat('well', { unit: 'A15', id: 'N2' })], /both in energy and in mass/],
  [[flat(), message('well', [[0, 24, 1]])], /^duplicate-id/],
  [[flat('well', { day: [0, 1e6] })], /^day-too-long/],
  [[flat(), 'node,6,7\nwell,1,1'], /^several-nominations day1/],
  [[flat(), 'point,node\nP,wel'], /^unknown-id day1, line 2/],
])('refuses (%#)', (files, text) => expect(refusal(files)).toMatch(text));

it.skipIf(!outsideData).each([
  ['01G', 100, 80],
  ['02G', 100, 80],
  ['03G', 100, 80],
  ['04G', 100, 120],
])('reads the official example %s', (code, first, rest) => {
  const example = readFileSync(outsidePath('reference', 'edigas', `nomint-${code}.xml`));
  const day = read(example, { points: 'point,node,cv [kWh/m3]\nConnectionPntEIC,town,0.001' });
  expect([valuesAt(day, 'town'), day.warnings]).toEqual([[first, ...Array(23).fill(rest)], []]);
});
