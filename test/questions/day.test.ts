import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDay, readNetwork, validateDay, verifyDay } from '../../src/index.js';
import { scratchFolders } from '../support/command-line.js';
import { dayOf, swinging, touching, wandering } from '../support/days.js';
import { inputFile, seeds, validateCase } from '../support/grids.js';
import { boosted, handMade } from '../support/hand-made.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { plant } from '../support/planted.js';
import { refereeOnDay } from '../support/referee.js';

const scratch = scratchFolders();

function run({ network }, day, options = {}) {
  const result = validateDay({ network }, day, options);
  expect(verifyDay(network, day, JSON.parse(JSON.stringify(result)))).toEqual([]);
  return result;
}
const line = (flow = 200) =>
  handMade({ well: [flow, 40, 70], town: [-flow, 40, 70] }, [
    ['pipe', 'main', 'well', 'town', { length: 90_000 }],
  ]);

test('a day that balances in no hour is carried by the line pack, in steps and cells', () => {
  const given = line();
  const { verdict, steps, switchings } = run(given, dayOf(given, swinging(1, 0.2)), { stepMinutes: 12 });
  expect([verdict, steps.length, switchings]).toEqual(['feasible', 120, []]);
  expect(steps[0].operation.arcs[0].cells).toMatchObject({ flows: { length: 5 }, pressures: { length: 4 } });
  // The exits take 40 sin(2πt/24) more than enters, which adds up to 306 by noon.
  expect(steps.at(-1).linePack - steps[59].linePack).toBeCloseTo(306.5, 0);
});

test.each([
  [
    'runs out',
    (hour, isEntry) => (isEntry && hour >= 2 ? 0 : 1),
    'town',
    /from 2:00 h to 6:00 h; the line pack can give at most/,
    5,
  ],
  [
    'overflows',
    (hour, isEntry) => (!isEntry && hour >= 2 ? 0 : 1),
    'well',
    /the line pack can take up at most/,
    5,
  ],
  [
    'cannot make up for a narrow pipe',
    (hour) => (hour >= 2 ? 2.6 : 1),
    expect.any(String),
    /can pass main/,
    expect.any(Number),
  ],
])(
  'a day in which the line pack %s is infeasible, with its place and time',
  (_, factor, id, words, failingPeriod) => {
    const given = line();
    const result = run(given, dayOf(given, factor));
    expect(result).toMatchObject({
      verdict: 'infeasible',
      failingPeriod,
      summary: expect.stringMatching(words),
    });
    expect(result.diagnosis.bottlenecks[0].id).toEqual(id);
  },
);

test('a peak beyond the stationary capacity is feasible for a while', () => {
  expect(validateCase(line(460)).verdict).toBe('infeasible');
  const given = line();
  expect(
    run(
      given,
      dayOf(given, (hour, isEntry) => (hour === 3 && !isEntry ? 2.3 : 1), 6, 20),
    ).verdict,
  ).toBe('feasible');
});

test('the day must not live off the line pack, unless its end is free', () => {
  const given = handMade({ well: [100, 40, 70], inlet: [0, 40, 70], town: [-100, 40, 70] }, [
    ['shortPipe', 'meter', 'well', 'inlet', { flow: { lower: 0, upper: 100 } }],
    ['pipe', 'main', 'inlet', 'town'],
  ]);
  const day = dayOf(given, (hour) => (hour > 0 ? 1.1 : 1), 6);
  for (const { nomination } of day.periods) nomination.nodes[0].flow = { lower: 0, upper: 500 };
  expect(run(given, day)).toMatchObject({
    verdict: 'infeasible',
    summary: expect.stringContaining('not to live off it'),
  });
  const free = run(given, { ...day, end: 'free' });
  expect(verifyDay(given.network, day, free).map(({ law }) => law)).toEqual(['line-pack']);
});

test('states change where they must, and the plan lists the changes', () => {
  const given = boosted(100);
  const day = dayOf(given, (hour) => (hour < 2 || hour > 3 ? 0.7 : 2.5), 6);
  const { switchings } = run(given, day);
  expect(switchings).toMatchObject([
    { period: 2, time: '2:00 h', id: 'station', to: 'active, config_2' },
    { period: 4, from: 'active, config_2' },
  ]);
  expect(run(given, day, { compressors: 'idealized' }).switchings).toEqual([]);
  expect(run(given, day, { out: ['station/thirsty'] })).toMatchObject({
    verdict: 'infeasible',
    failingPeriod: 2,
  });
});

test("a day starts from a given operation, or from the day before's end", () => {
  const given = line();
  const draining = dayOf(given, (_, isEntry) => (isEntry ? 1 : 1.2), 8);
  const first = run(given, draining);
  const start = first.steps.at(-1).operation;
  const steady = run(given, { ...dayOf(given, () => 1, 2), start });
  expect(steady.start).toEqual(start);
  expect(steady.steps.at(-1).linePack).toBeCloseTo(first.steps.at(-1).linePack, 2);
  expect(run(given, { ...draining, start }).verdict).toBe('infeasible');
  expect(verifyDay(given.network, { ...draining, start }, first)[0].law).toBe('set-point');
  expect(run(given, { ...dayOf(given, () => 1, 2), start: validateCase(given).operation }).verdict).toBe(
    'feasible',
  );
});

test('an undecided day names its first hour that fails', () => {
  const given = line();
  const result = run(
    given,
    dayOf(given, (hour, isEntry) => (hour >= 3 && hour < 6 && !isEntry ? 1.85 : 1), 8),
  );
  expect(result).toMatchObject({ verdict: 'undecided', failingPeriod: 4 });
  expect(result.diagnosis.bottlenecks.map(({ id }) => id)).toContain('town');
});

test('a day whose entries pause in its first period asks for a start', () => {
  const given = line();
  const day = dayOf(given, (hour, isEntry) => (isEntry && hour === 0 ? 0 : 1), 3);
  expect(run(given, day)).toMatchObject({
    verdict: 'undecided',
    summary: expect.stringContaining('give one'),
  });
  const start = run(
    given,
    dayOf(given, () => 1, 1),
  ).start;
  expect(run(given, { ...day, start }).verdict).toBe('feasible');
});

test('a long day is solved piece by piece, or whole where its start must look far ahead', () => {
  const given = line();
  const ranged = dayOf(given, swinging(1, 0.1), 96);
  for (const { nomination } of ranged.periods) nomination.nodes[0].flow = { lower: 150, upper: 205 };
  expect(run(given, ranged).verdict).toBe('feasible');
  const draining = dayOf(given, (hour, isEntry) => (!isEntry && hour >= 70 ? 1.18 : 1), 80);
  expect(run(given, draining).verdict).toBe('feasible');
});

test('a pipe that is out carries nothing all day, and bad options are refused', () => {
  const given = line();
  given.network.arcs.push({ ...given.network.arcs[0], id: 'loop' });
  const day = dayOf(given, swinging(1, 0.1), 4);
  expect(run(given, day, { out: ['loop'] }).steps[5].operation.arcs[1].cells.flows).toEqual([0, 0, 0, 0, 0]);
  expect(run(given, day, { out: ['loop', 'main'] }).verdict).toBe('infeasible');
  for (const stepMinutes of [0, 16, 1e-6])
    expect(() => run(given, day, { stepMinutes })).toThrow('option "stepMinutes"');
});

test.each([
  ['flow-balance', ({ steps }) => (steps[3].operation.arcs[0].cells.pressures[1] += 1e-4)],
  ['completeness', ({ steps }) => steps.pop()],
  ['completeness', ({ steps }) => delete steps[2].operation.arcs[0].cells],
  ['reported-value', ({ steps }) => (steps[1].linePack *= 1.1)],
  ['pipe', ({ start }) => (start.nodes[1].pressure += 0.1)],
])('the verifier finds a miss of %s', (law, spoil) => {
  const given = line();
  const day = dayOf(given, swinging(1, 0.1), 2);
  const result = run(given, day);
  spoil(result);
  expect(verifyDay(given.network, day, result).map((each) => each.law)).toContain(law);
});

test('a constant day on a planted nomination is feasible', () => {
  for (const seed of seeds(20)) {
    const planted = plant(seed, { nodes: 6 + seed, lengthScale: 1 + (seed % 3) });
    const periods = Array.from({ length: 3 }, () => ({ minutes: 60, nomination: planted.nomination }));
    expect(run(planted, { id: 'constant', periods, warnings: [] }).verdict, `seed ${seed}`).toBe('feasible');
  }
});

test('no planted day is called infeasible, though its limits touch its course', () => {
  let count = 0;
  for (const seed of seeds(24)) {
    const planted = plant(seed, {
      nodes: 6 + (seed % 9),
      slack: 6,
      boundedShare: 0.1,
      machines: seed % 4 === 0,
      lengthScale: 1 + 2 * (seed % 4),
    });
    const loose = {
      ...dayOf(planted, wandering(seed, [0.003, 0.03, 0.2][seed % 3]), 4, 30),
      end: seed % 2 ? 'free' : undefined,
    };
    const course = run(planted, loose, { timeLimit: 1 });
    if (!course.steps) continue;
    const day = touching(planted.network, loose, course);
    expect(verifyDay(planted.network, day, course)).toEqual([]);
    for (const start of [undefined, course.start])
      expect(run(planted, { ...day, start }, { timeLimit: 0.3 }).verdict, `seed ${seed}`).not.toBe(
        'infeasible',
      );
    count++;
  }
  expect(count).toBeGreaterThan(10);
});

describe.skipIf(!outsideData)('outside data', () => {
  function outside(name, options = {}) {
    const files = { net: outsidePath('days', name.replace(/json$/, 'net')) };
    const network = readNetwork({ net: inputFile(files.net) });
    const result = run({ network }, readDay(inputFile(outsidePath('days', name)), network), options);
    if (result.steps)
      expect(refereeOnDay(files, outsidePath('days', name), result, scratch())).toBe('confirmed');
    return result;
  }

  test('each day gets the verdict in its name', () => {
    const names = readdirSync(outsidePath('days')).filter((name) => name.endsWith('.json'));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) expect(outside(name).verdict, name).toBe(name.split('.')[1]);
  });

  test('the Yamal line follows a model with inertia within 0.12 bar', () => {
    const { start, steps } = outside('yamal.feasible.json', { stepMinutes: 1 });
    const pressures = [start, ...steps.map(({ operation }) => operation)].map(
      ({ nodes }) => nodes[1].pressure,
    );
    const rows = readFileSync(outsidePath('reference', 'yamal-outlet-pressure.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    const misses = rows
      .map((row) => row.split(',').map(Number))
      .map(([bar, hour]) => Math.abs(pressures[Math.round(60 * hour)] - bar));
    expect(Math.max(...misses)).toBeLessThan(0.12);
  });
});
