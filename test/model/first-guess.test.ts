import { expect, test } from 'vitest';
import { firstGuess } from '../../src/model/first-guess.js';
import { pipeOutlet } from '../../src/physics/pipe.js';
import { handMadeGrid } from '../proof/support.js';
import { COMPRESSOR_MODELS, seeds, taskOf } from '../support/grids.js';
import { plant } from '../support/planted.js';

test('parallel pipes share a flow by the roots of their lengths', () => {
  const { flow } = firstGuess(
    handMadeGrid({ well: [300], town: [-300] }, [
      ['pipe', 'short', 'well', 'town', { length: 10_000 }],
      ['pipe', 'long', 'town', 'well', { length: 40_000 }],
    ]),
  );
  expect(flow[0]).toBeCloseTo(200, 3);
  expect(flow[1]).toBeCloseTo(-100, 3);
});

test('what an arc cannot carry goes another way', () => {
  const { flow } = firstGuess(
    handMadeGrid({ well: [300], town: [-300] }, [
      ['pipe', 'narrow', 'well', 'town', { flow: { lower: -50, upper: 50 } }],
      ['pipe', 'wide', 'well', 'town'],
    ]),
  );
  expect(flow[0]).toBe(50);
  expect(flow[1]).toBeCloseTo(250, 2);
});

test('the pressures fit a pipe to within a tenth of its drop', () => {
  const grid = handMadeGrid({ well: [200, 40, 80], town: [-200, 40, 80] }, [
    ['pipe', 'main', 'well', 'town'],
  ]);
  const [from, to] = firstGuess(grid).pressure;
  const drop = from - pipeOutlet(grid.gas, grid.arcs[0].law, from, 200);
  expect(drop).toBeGreaterThan(1);
  expect(Math.abs(from - to - drop)).toBeLessThan(drop / 10);
});

test('a lone node, a loop, a pipe without length and parts that do not balance get finite values', () => {
  const point = firstGuess(
    handMadeGrid({ well: [10], hill: [0], town: [-10], alone: [0] }, [
      ['pipe', 'loop', 'well', 'well'],
      ['pipe', 'riser', 'well', 'hill', { length: 0 }],
    ]),
  );
  expect([...point.pressure, ...point.supply, ...point.flow].every(Number.isFinite)).toBe(true);
});

test.each(COMPRESSOR_MODELS)('every value lies within its range (%s)', (compressors) => {
  const isWithin = (value, { lower, upper }) => lower <= value && value <= upper;
  for (const seed of seeds(100)) {
    const { grid } = taskOf(plant(seed, { supplyRanges: true }), compressors);
    const { pressure, supply, flow } = firstGuess(grid);
    const outside = [
      ...grid.nodes.filter((node, at) => !isWithin(pressure[at], node.pressure)),
      ...grid.nodes.filter((node, at) => !isWithin(supply[at], node.supply)),
      ...grid.arcs.filter((arc, at) => !isWithin(flow[at], arc.flow)),
    ];
    expect(outside, `seed ${seed}`).toEqual([]);
  }
});
