import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { ROOT } from '../support/paths.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { shown, workbookOf } from '../support/workbook.js';
import { codesOf, read, refusal, valuesAt } from './days.js';
import { fileOf } from './samples.js';

const two = (hour) => String(hour % 24).padStart(2, '0');
const hours = (label, from = 6, count = 24) => Array.from({ length: count }, (_, at) => label(from + at));
const clock = (hour) => `${two(hour)}:00`;
const iso = (hour, date = '2027-01-12') =>
  new Date(Date.parse(date) + hour * 3.6e6).toISOString().slice(0, 16);
const csv = (rows) => rows.map((cells) => cells.join(';')).join('\n');
const LAYOUTS = {
  across: (times) => [
    ['node', ...times],
    ['well', ...times.map(() => 9)],
    ['town', ...times.keys()],
  ],
  down: (times) => [['time', 'well', 'town'], ...times.map((time, at) => [time, 9, at])],
  list: (times) => [
    ['time', 'node', 'flow'],
    ...times.flatMap((time, at) => [
      [time, 'well', 9],
      [time, 'town', at],
    ]),
  ],
};

describe.each(Object.entries(LAYOUTS))('hours %s', (_, layout) => {
  const expectHours = (day, count, first, codes) => {
    expect(day.periods.map(({ minutes }) => minutes)).toEqual(Array(count).fill(60));
    expect(valuesAt(day, 'town')).toEqual([...Array(count).keys()]);
    expect([day.periods[0].clock, codesOf(day)]).toEqual([first, codes]);
  };

  it.each([
    clock,
    (hour) => hour % 24,
    (hour) => `${hour % 24}h`,
    (hour) => `${two(hour)}00`,
    (hour) => `${two(hour)}-${two(hour + 1)}`,
    (hour) => `${clock(hour)} – ${clock(hour + 1)}`,
    (hour) => `${clock(hour)}-${two(hour)}:59`,
    (hour) => `${hour % 12 || 12} ${hour % 24 < 12 ? 'am' : 'PM'}`,
    (hour) => `HE ${(hour % 24) + 1}`,
    (hour) => `${iso(hour)}:00+01:00`,
    (hour) => `${iso(hour)}-05:00`,
    (hour) => `${iso(hour)}+01:00/${iso(hour + 1)}+01:00`,
    (hour) => `12.01.2027 ${clock(hour)}`,
    (hour) => `1/${hour < 24 ? 2 : 3}/2027 ${clock(hour)}`,
    (hour) => `${hour < 24 ? 2 : 3}-Jan-27 ${clock(hour)}`,
  ])('reads times from 06:00 (%#)', (label) => expectHours(read(csv(layout(hours(label)))), 24, '06:00', []));

  const without = (times, at) => times.toSpliced(at, 1);
  const autumn = hours(clock).toSpliced(20, 0, '02:00');
  const spans = hours((hour) => `${two(hour)}-${two(hour + 1)}`);
  it.each([
    [hours(String, 1), 24, undefined, []],
    [hours((hour) => `H${hour}`, 1), 24, undefined, []],
    [hours((hour) => `hour ${hour}`, 1, 25), 25, undefined, ['day-length']],
    [hours(String, 1).toSpliced(1, 1, '2A', '2B'), 25, undefined, []],
    [hours((hour) => `${hour}:00`, 1), 24, '00:00', ['hour-ending']],
    [hours((hour) => `${iso(hour)}Z`, 5), 24, '05:00 UTC', []],
    [hours(clock, 6, 48), 48, '06:00', []],
    [hours(clock, 6, 25), 25, '06:00', ['day-length']],
    [autumn, 25, '06:00', ['clock-change']],
    [autumn.toSpliced(20, 2, '2A:00', '2B:00'), 25, '06:00', []],
    [without(hours(clock), 20), 23, '06:00', ['clock-change']],
    [
      without(
        hours((hour) => iso(hour, '2027-03-27')),
        20,
      ),
      23,
      '06:00',
      ['clock-change'],
    ],
    [spans.toSpliced(19, 2, '01-03'), 23, '06:00', ['clock-change']],
    [spans.toSpliced(20, 0, '02-03'), 25, '06:00', ['clock-change']],
    [spans.toSpliced(20, 1, '2A-2B', '2B-3'), 25, '06:00', []],
    [hours((hour) => (hour < 26 ? `${iso(hour)}+01:00` : `${iso(hour + 1)}+02:00`), 6, 23), 23, '06:00', []],
  ])('reads other days (%#)', (times, count, first, codes) =>
    expectHours(read(csv(layout(times))), count, first, codes),
  );

  it.each([
    [without(hours(clock), 5), /^missing-period day, line \d+.*"12:00" follows "10:00"/],
    [without(hours(String, 1), 9), /^missing-period/],
    [without(hours(iso), 20), /^missing-period/],
    [hours(clock).toSpliced(5, 0, '11:00'), /^overlapping-periods/],
    [hours(clock).with(5, '11:75'), /^invalid-time .*"11:75"/],
    [hours(clock).with(5, '11:00Z'), /^ambiguous-time/],
    [['00:00', '18:00', '12:00', '06:00'], /^ambiguous-time/],
    [hours(clock).reverse(), /^ambiguous-time/],
  ])('refuses broken times (%#)', (times, message) => expect(refusal(csv(layout(times)))).toMatch(message));

  it('reads spans of unequal length, and quarter-hours', () => {
    const lengths = (times) => read(csv(layout(times))).periods.map(({ minutes }) => minutes);
    expect(lengths(['06:00-09:00', '09:00-22:30', '22:30-06:00'])).toEqual([180, 810, 450]);
    expect(lengths(hours((at) => iso(at / 4), 0, 960))).toEqual(Array(960).fill(15));
  });

  it.each([
    [0, 'hh:mm'],
    [46_400, 'yyyy-mm-dd hh:mm'],
  ])('reads the cells of a workbook (%#)', (date, format) => {
    const rows = layout(hours((hour) => shown(date + hour / 24, format), 22, 4));
    const day = read(workbookOf({ Notes: [['By', 'Ann']], Day: [['Plan'], ...rows] }));
    expectHours(day, 4, '22:00', ['day-length']);
  });
});

it.each([
  'node;pressure min [barg];06-18 [MW];18-06 [MW];total\nwell;;1,5;2\ntown;44;3;4;7',
  'Plan;2027-01-12\n\nnode [MW];pressure min [barg];6;18\nwell;;1,5;2\ntown;44;3;4',
  'node;unit;pressure min [barg];10;22\nwell;MW;;1,5;2\ntown;MW;44;3;4',
  'from,to,well [MW],town [kW],town pressure min [barg]\n6,18,1.5,3000,44\n18,6,2,4000,44\ntotal,,3.5,7000,',
  'date;hour;well;town;town pressure min\n;;MW;MW;barg\n2027-01-12;6;1,5;3;44\n2027-01-12;18;2;4;44',
  'node;time;flow;unit;pressure min [barg]\nwell;6;1,5;MW\nwell;18;2;MW\ntown;6;3;MW;44\ntown;18;4;MW;44',
])('reads units and pressures (%#)', (text) => {
  const day = read(text);
  expect(day.periods.map(({ minutes }) => minutes)).toEqual([720, 720]);
  expect([valuesAt(day, 'well', 'power'), valuesAt(day, 'town', 'power')]).toEqual([
    [1500, 2000],
    [3000, 4000],
  ]);
  expect(valuesAt(day, 'town', 'pressure')).toEqual([45.01325, 45.01325]);
});

it('finds the times in any column', () =>
  expect(valuesAt(read('town,well,time\n1,1,6\n2,2,18'), 'town')).toEqual([1, 2]));

it('tells signed exits from the whole day', () => {
  const day = read(',6,18\nwell,10,10\ntown,-12,-8');
  expect([valuesAt(day, 'town'), codesOf(day)]).toEqual([[12, 8], ['signed-flows']]);
});

it('does not guess where nodes have numbers for names', () => {
  const net = fileOf('net', tinyNetwork().replaceAll('"well"', '"1"').replaceAll('"town"', '"2"'));
  const numbered = readNetwork({ net });
  const sheet = (corner) => `${corner},1,2\n1,5,6\n2,7,8`;
  expect(valuesAt(read(sheet('node'), {}, numbered), '2')).toEqual([7, 8]);
  expect(valuesAt(read(sheet('hour'), {}, numbered), '2')).toEqual([6, 8]);
  expect(refusal(sheet(''), {}, numbered)).toMatch(/^ambiguous-time/);
});

it.each([
  ['time,well,twon\n6,1,1\n7,1,1', /^unknown-id day, line 1, column "twon": .*did you mean "town"/],
  ['time,well,town\n6,1,1\n7,1,x', /^invalid-number day, line 3, column "town"/],
  ['time;well;town\n6;1;1\n7;1;1,234', /^ambiguous-number day, line 3/],
  ['time,well,town\n6,1,1\n7,,', /^missing-value day, line 3/],
  ['time,well,town\n6,1,1\n,1,1', /^missing-value day, line 3/],
  ['time,well,town [bbl/d]\n6,1,1\n7,1,1', /^unknown-unit/],
  ['node,6,7\nwell,1,1\nwell,1,1', /^duplicate-id day, line 3/],
  ['node,flow\nwell,1\ntown,1', /^wrong-file-kind .*expected a gas day/],
])('names the fault (%#)', (text, message) => expect(refusal(text)).toMatch(message));

it("reads Ardenmoor's winter day, which balances", () => {
  const load = (path) => readFileSync(join(ROOT, 'networks/ardenmoor', path));
  const day = read(
    load('days/winter-day.csv'),
    {},
    readNetwork({ net: fileOf('net', load('ardenmoor.net')) }),
  );
  const nodes = day.periods.flatMap(({ nomination }) => nomination.nodes);
  expect([day.periods.length, day.warnings]).toEqual([24, []]);
  expect(
    nodes.reduce((sum, { type, flow }) => sum + (type === 'entry' ? flow.lower : -flow.lower), 0),
  ).toBeCloseTo(0, 6);
});
