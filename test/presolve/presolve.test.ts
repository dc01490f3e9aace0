import { describe, expect, test } from 'vitest';
import { emptyPoint } from '../../src/grid/grid.js';
import { describeOperation } from '../../src/grid/operation.js';
import { presolve } from '../../src/presolve/presolve.js';
import { checkOperation } from '../../src/verify/index.js';
import { pointOf, seeds, taskOf } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { plant } from '../support/planted.js';

const reduce = (given, options) => presolve(taskOf(given).grid, options);

/** The verified operation of a case that presolve solves by itself. */
function solvedOutright(given) {
  const { grid, instance } = taskOf(given);
  const small = presolve(grid);
  expect(small.grid.nodes).toEqual([]);
  const operation = describeOperation(instance, small.restore(emptyPoint(small.grid)));
  expect(checkOperation(instance, operation, 'idealized')).toEqual([]);
  return operation;
}

const stateOf = (operation, id) => operation.arcs.find((arc) => arc.id === id).state;

describe('a tree', () => {
  const behindRegulator = (least, fields) =>
    handMade({ well: [100, 60, 70], gate: [0], outlet: [0], town: [-100, least, 30] }, [
      ['pipe', 'trunk', 'well', 'gate'],
      ['controlValve', 'regulator', 'gate', 'outlet', fields],
      ['pipe', 'branch', 'town', 'outlet'],
    ]);

  test('folds away, with the state that its regulator needs', () => {
    expect(stateOf(solvedOutright(behindRegulator(20)), 'regulator')).toBe('active');
  });

  test('is refuted where the outlet limit leaves too little', () => {
    expect(reduce(behindRegulator(20, { pressureOutMax: 20.5 }))).toBeUndefined();
  });

  test('keeps a pipe whose law may not be monotone', () => {
    const given = handMade({ well: [100, 1, 240], town: [-100, 1, 240] }, [
      ['pipe', 'cliff', 'well', 'town'],
    ]);
    given.network.nodes[1].height = 3000;
    expect(reduce({ ...given, gasLaw: 'aga' }).grid.arcs).toHaveLength(1);
  });

  test('keeps a switch whose modes leave a gap in the pressure before it', () => {
    const losses = { inletLoss: { kind: 'fixed', pressureLoss: 5 } };
    const given = handMade({ well: [10, 20, 70], town: [-10, 29, 30], a: [0], b: [0] }, [
      ['controlValve', 'regulator', 'a', 'town', losses],
      ['pipe', 'one', 'well', 'a'],
      ['pipe', 'two', 'well', 'b'],
      ['pipe', 'three', 'b', 'a'],
    ]);
    const kept = reduce(given).grid.arcs.find(({ id }) => id === 'regulator');
    expect(kept.modes.map(({ state }) => state)).toEqual(['bypass', 'active']);
  });
});

test('parallel short pipes merge, and one of them carries the flow', () => {
  const given = handMade({ well: [80], town: [-80] }, [
    ['shortPipe', 'back', 'town', 'well', { flow: { lower: 0, upper: 5000 } }],
    ['shortPipe', 'free', 'town', 'well'],
  ]);
  expect(solvedOutright(given).arcs.map(({ flow }) => flow)).toEqual([0, -80]);
});

test('short pipes whose limits can bind stay', () => {
  const narrow = { flow: { lower: 0, upper: 50 } };
  const given = handMade({ well: [80], town: [-80] }, [
    ['shortPipe', 'one', 'well', 'town', narrow],
    ['shortPipe', 'two', 'well', 'town', narrow],
  ]);
  expect(reduce(given).grid.arcs).toHaveLength(2);
});

describe('a combined decision', () => {
  const decided = (...switches) =>
    handMade(
      { well: [80], town: [-80] },
      [['valve', 'gate', 'well', 'town']],
      [
        {
          id: 'group',
          decisions: switches.map((setting, at) => ({
            id: `d${at}`,
            switches: [{ arc: 'gate', ...setting }],
          })),
        },
      ],
    );

  test('is chosen once the others are ruled out', () => {
    const given = decided(
      { open: false },
      { open: true, direction: 'backward' },
      { open: true, direction: 'forward' },
    );
    expect(solvedOutright(given).decisions).toEqual([{ group: 'group', decision: 'd2' }]);
  });

  test('that cuts off an exit is refuted', () => {
    expect(reduce(decided({ open: false }))).toBeUndefined();
  });
});

test('each connected part must balance by itself', () => {
  const given = handMade({ a: [80], b: [-50], c: [20], d: [-50] }, [
    ['pipe', 'ab', 'a', 'b'],
    ['pipe', 'cd', 'c', 'd'],
  ]);
  expect(reduce(given)).toBeUndefined();
});

test.each([{ slack: 0 }, { slack: 0, loops: 0.1, nodes: 40 }, { slack: 0.01, supplyRanges: true }])(
  'a planted operation stays within the reduced grid: %o',
  (options) => {
    for (const seed of seeds(150)) {
      const planted = plant(seed, options);
      const small = reduce(planted);
      expect(small, `seed ${seed}`).toBeDefined();
      const { pressure, flow } = pointOf(small.grid, planted.operation);
      const outside = (value, { lower, upper }) => Math.max(lower - value, value - upper, 0);
      const misses = [
        ...small.keptNodes.map((node, at) => outside(pressure[node], small.grid.nodes[at].pressure)),
        ...small.keptArcs.map((arc, at) => outside(flow[arc], small.grid.arcs[at].flow)),
      ];
      expect(Math.max(0, ...misses), `seed ${seed}`).toBeLessThan(1e-5);
    }
  },
);
