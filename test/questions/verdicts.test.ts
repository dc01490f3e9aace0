import { describe, expect, test } from 'vitest';
import { RESISTOR_MODELS, FORMULATIONS } from '../../src/model/formulations.js';
import { COMPRESSOR_MODELS, readCase, seeds, validateCase } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { examplePaths } from '../support/paths.js';
import { plant } from '../support/planted.js';

const ardenmoor = (name) => {
  const paths = examplePaths('ardenmoor');
  return readCase(paths, `${paths.nominations}/${name}.scn`);
};

/** Two pipes in parallel, which no folding can remove. */
const ring = (least, most = 60) =>
  handMade({ well: [600, 1, most], town: [-600, least, 100] }, [
    ['pipe', 'north', 'well', 'town'],
    ['pipe', 'south', 'town', 'well', { length: 90_000 }],
  ]);

test('the same input gives the same result', () => {
  const [first, second] = [0, 1].map(() => validateCase(ardenmoor('winter')));
  expect(first.verdict).toBe('feasible');
  expect({ ...second, stats: second.stats.iterations }).toEqual({ ...first, stats: first.stats.iterations });
});

test('the verdict turns within a hundredth of a bar of what a ring can deliver', () => {
  const fixed = ring(1);
  fixed.network.nodes[0].pressure.lower = 60;
  const most = validateCase(fixed).operation.nodes[1].pressure;
  expect(validateCase(ring(most - 0.005)).verdict).toBe('feasible');
  expect(validateCase(ring(most + 0.005)).verdict).toBe('infeasible');
});

test.each([
  ['a ring', ring],
  [
    'a tree',
    (least) => handMade({ well: [300, 1, 60], town: [-300, least] }, [['pipe', 'main', 'well', 'town']]),
  ],
])('%s that misses by less than the verifier allows is feasible', (_, build) => {
  const fixed = build(1);
  fixed.network.nodes[0].pressure.lower = 60;
  const most = validateCase(fixed).operation.nodes[1].pressure;
  expect(validateCase(build(most + 0.0015)).verdict).toBe('feasible');
});

test('without time the verdict is undecided, and names what was violated', () => {
  const result = validateCase(ardenmoor('winter'), { timeLimit: 1e-6 });
  expect(result.verdict).toBe('undecided');
  expect(result.operation).toBeUndefined();
  expect(result.diagnosis.proof).toBeUndefined();
  expect(result.diagnosis.bottlenecks.length).toBeGreaterThan(0);
});

test('nothing is called infeasible that pressures beyond the monotone range could transport', () => {
  const given = handMade({ well: [100, 1, 330], town: [-100, 300, 330] }, [['pipe', 'main', 'well', 'town']]);
  expect(validateCase(given).verdict).not.toBe('infeasible');
});

test('a limit that nothing can drive the pressure to does not stand in the way of a proof', () => {
  const given = handMade({ well: [100, 1, 50], town: [-100, 55, 1000] }, [['pipe', 'main', 'well', 'town']]);
  expect(validateCase(given).verdict).toBe('infeasible');
});

test('gas that must circulate keeps the flow limits of short pipes that presolve would merge', () => {
  const limit = { flow: { lower: -300, upper: 300 } };
  const given = handMade({ well: [10, 40, 40], town: [-10, 50, 50], a: [0], b: [0] }, [
    ['compressorStation', 'station', 'well', 'town', { flow: { lower: 500, upper: 550 } }],
    ['controlValve', 'recycle', 'town', 'a'],
    ['shortPipe', 'one', 'a', 'b', limit],
    ['shortPipe', 'two', 'a', 'b', limit],
    ['shortPipe', 'return', 'b', 'well'],
  ]);
  expect(validateCase(given).verdict).toBe('feasible');
});

test('detailed compressors without a .cs file are idealized, and the result says so', () => {
  const result = validateCase(ring(1), { compressors: 'detailed' });
  expect(result.compressorModel).toBe('idealized');
  expect(result.warnings.map(({ code }) => code)).toContain('no-compressor-file');
});

describe.each(COMPRESSOR_MODELS)('%s compressors', (compressors) => {
  test.each([{ slack: 0 }, { slack: 0.05, supplyRanges: true }, { nodes: 30 }])(
    'planted operations are found: %o',
    (options) => {
      const verdicts = seeds(40).map((seed) => validateCase(plant(seed, options), { compressors }).verdict);
      expect(verdicts).toEqual(seeds(40).map(() => 'feasible'));
    },
  );
});

test('fixed losses that carry only a trickle are settled together, not by a branch each', () => {
  for (const seed of [2, 3, 6, 7]) {
    const { verdict, stats } = validateCase(plant(seed, { nodes: 500 }), { compressors: 'idealized' });
    expect(verdict, `seed ${seed}`).toBe('feasible');
    expect(stats.iterations, `seed ${seed}`).toBeLessThan(80);
  }
});

test.each([
  ...FORMULATIONS.map((formulation) => ({ formulation })),
  ...RESISTOR_MODELS.map((resistors) => ({ resistors })),
])('the model finds operations with %o', (options) => {
  const results = seeds(15).map((seed) => validateCase(plant(seed), options));
  expect(results.map(({ verdict }) => verdict)).toEqual(seeds(15).map(() => 'feasible'));
});
