import { describe, expect, test } from 'vitest';
import { ConduitLaw } from '../../src/physics/conduit.js';
import { bundled } from '../../src/proof/close-up/bundles.js';
import { CloseUp, simplified } from '../../src/proof/close-up/close-up.js';
import { cutOut, nodesNear } from '../../src/proof/close-up/region.js';
import { tighten } from '../../src/proof/index.js';
import { Effort } from '../../src/search/effort.js';
import { COMPRESSOR_MODELS, seeds, taskOf } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { plant, Random, reversePipes } from '../support/planted.js';
import { withPlumbing } from '../support/planted/plumbing.js';
import { handMadeGrid, meshGrid, radiusOfLoss } from './support.js';

const arcOf = ({ arcs }, id) => arcs.find((arc) => arc.id === id);

function plumbedGrid(seed, compressors) {
  const options = { nodes: [9, 14, 24][seed % 3], slack: [0, 2][seed % 2], loops: [0.5, 1][(seed >> 1) % 2] };
  const planted = withPlumbing(reversePipes(plant(seed, { ...options, jumps: true }), seed), seed);
  const grid = tighten(taskOf(planted, compressors).grid);
  const pressures = new Map(planted.operation.nodes.map(({ id, pressure }) => [id, pressure]));
  const centre = new Random(seed).pick(grid.arcs.filter(({ kind }) => kind === 'pipe')) ?? grid.arcs[0];
  return { grid, centre, pressureAt: ({ id }) => pressures.get(id) / grid.gas.units.pressure };
}

function proofOf(grid, centre, nodes, work) {
  const closeUp = new CloseUp(grid, centre, new Effort(Infinity), nodes);
  closeUp.run(work);
  return closeUp.proof;
}

describe.each(COMPRESSOR_MODELS)('soundness with %s compressors', (compressors) => {
  test('a simplified part keeps the pressures of a planted operation', () => {
    const made = { stations: 0, throttles: 0, bundles: 0, borders: 0 };
    for (const seed of seeds(80)) {
      const { grid, centre, pressureAt } = plumbedGrid(seed, compressors);
      const part = simplified(cutOut(grid, nodesNear(grid, centre, [6, 12, 100, 100, 100][seed % 5])));
      const point = { pressure: part.nodes.map(pressureAt), flow: [] };
      expect(radiusOfLoss(part, point, [1, 1e-6], 1e-6), `seed ${seed}`).toBeUndefined();
      made.stations += part.groups.filter(({ decisions }) => decisions[0].id === 'forward').length;
      made.throttles += part.arcs.filter(
        ({ modes }) => modes?.[1]?.flow.upper === 0 && modes[1].state === 'active',
      ).length;
      made.bundles += part.arcs.filter(({ id }) => id.startsWith('beside ')).length;
      made.borders += part.arcs.filter(({ id }) => id.startsWith('to ')).length;
    }
    for (const count of Object.values(made)) expect(count).toBeGreaterThan(10);
  });

  test('a close-up never refutes one', () => {
    for (const seed of seeds(30)) {
      const { grid, centre } = plumbedGrid(seed + 1000, compressors);
      expect(proofOf(grid, centre, [8, 100][seed % 2], 30), `seed ${seed}`).toBeUndefined();
    }
  });
});

test('a bundle carries what its pipes do at any loss, to a hundredth of its range', () => {
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    const pipes = seeds(random.integer(2, 4)).map((at) => [
      'pipe',
      `pipe${at}`,
      ...random.shuffled(['a', 'b']),
      {
        length: 10 ** random.between(3, 5),
        diameter: random.between(0.1, 1.2),
        roughness: 10 ** random.between(-6, -3),
        lossCoefficient: random.pick([0, 0, 20]),
        flow: { lower: -1e5, upper: 1e5 },
      },
    ]);
    const grid = handMadeGrid({ a: [100], b: [-100] }, pipes);
    const [pipe, rest] = bundled(grid).arcs;
    const flowAt = (loss) => (arc) => new ConduitLaw(grid.gas, arc).flowAt(loss);
    const most = Math.min(...grid.arcs.map((arc) => new ConduitLaw(grid.gas, arc).loss(arc.flow.upper)));
    for (let loss = most; loss > 1e-9; loss /= 1.07) {
      const total = grid.arcs.map(flowAt(loss)).reduce((a, b) => a + b);
      expect(Math.abs(total - flowAt(loss)(pipe)), `seed ${seed}`).toBeLessThanOrEqual(rest.flow.upper);
    }
    expect(rest.flow.upper, `seed ${seed}`).toBeLessThan(0.01 * pipe.flow.upper);
  }
});

test('pipes that rise differently stay apart, as they do where a link joins nodes at two heights', () => {
  const grid = handMadeGrid({ a: [100], b: [-100] }, [
    ['pipe', 'forth', 'a', 'b'],
    ['pipe', 'back', 'b', 'a'],
  ]);
  const idsWith = (lifts) => {
    const arcs = grid.arcs.map((arc, at) => ({ ...arc, law: { ...arc.law, lift: lifts[at] } }));
    return bundled({ ...grid, arcs }).arcs.map(({ id }) => id);
  };
  expect(idsWith([0.01, -0.01])).toEqual(['forth', 'beside forth']);
  expect(idsWith([0.01, 0.01])).toEqual(['forth', 'back']);
});

test('a part follows the wide pipes, and the rest still takes what it is supplied with', () => {
  const thin = { diameter: 0.2 };
  const grid = handMadeGrid({ a: [300], b: [0], c: [0], d: [0], e: [-100], f: [0], g: [-200] }, [
    ['pipe', 'ab', 'a', 'b'],
    ['pipe', 'bc', 'b', 'c'],
    ['pipe', 'cd', 'c', 'd'],
    ['pipe', 'de', 'd', 'e'],
    ['pipe', 'af', 'a', 'f', thin],
    ['pipe', 'fg', 'f', 'g', thin],
  ]);
  const part = cutOut(grid, nodesNear(grid, arcOf(grid, 'ab'), 3));
  expect(part.arcs.map(({ id }) => id)).toEqual(['ab', 'bc', 'cd', 'af']);
  const supplies = Object.fromEntries(part.nodes.map(({ id, supply }) => [id, supply.lower]));
  expect(supplies).toEqual({ a: 300, b: 0, c: 0, d: -100, f: -200 });
});

test('a close-up refutes a part only if the conflict lies in it', () => {
  const grid = tighten(meshGrid(6, 54));
  expect(proofOf(grid, arcOf(grid, 'across1'), 40, 1000)).toMatchObject({ argument: 'branching' });
  expect(proofOf(grid, arcOf(grid, 'across35'), 4, 1000)).toBeUndefined();
});

test('a station between four valves lifts the gas either way, and no higher than it may', () => {
  for (const [from, to] of [
    ['a', 'b'],
    ['b', 'a'],
  ]) {
    const isRefuted = (need) => {
      const given = handMade({ s: [100, 1, 40], a: [0], b: [0], t: [-100, need, 100] }, [
        ['pipe', 'in', 's', 'a'],
        ['compressorStation', 'station', from, to, { pressureOutMax: 60 }],
        ['pipe', 'out', 'b', 't'],
      ]);
      const { grid } = taskOf(withPlumbing(given, 0));
      return proofOf(grid, arcOf(grid, 'out'), 100, 1000) !== undefined;
    };
    expect([isRefuted(55), isRefuted(60)]).toEqual([false, true]);
  }
});

test('a part stays small amid thousands of valves, and one with thousands of pipes at a node is not tried', () => {
  const closeUpOf = (kind, tailOf) => {
    const nodes = Object.fromEntries(
      seeds(5000).map((at) => [`n${at}`, [at === 0 ? 100 : at === 4999 ? -100 : 0]]),
    );
    const arcs = seeds(4999).map((at) => [
      at === 0 ? 'pipe' : kind,
      `a${at}`,
      `n${tailOf(at)}`,
      `n${at + 1}`,
    ]);
    const grid = handMadeGrid(nodes, arcs);
    return new CloseUp(grid, grid.arcs[0], new Effort(Infinity), 20);
  };
  const chain = closeUpOf('valve', (at) => at);
  expect(chain.part.nodes.length).toBeLessThan(45);
  expect(chain.isOver).toBe(false);
  expect(closeUpOf('pipe', () => 0).isOver).toBe(true);
});
