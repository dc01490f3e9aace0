import { describe, expect, test } from 'vitest';
import { pipeOutlet } from '../../src/physics/pipe.js';
import { tighten } from '../../src/proof/index.js';
import { Effort } from '../../src/search/effort.js';
import { COMPRESSOR_MODELS, seeds } from '../support/grids.js';
import { cutOff, handMadeGrid, plantedGrid } from './support.js';

const line = (need) => handMadeGrid({ s: [200, 1, 60], t: [-200, need, 100] }, [['pipe', 'p', 's', 't']]);
const states = (grid, id) => grid.arcs.find((arc) => arc.id === id).modes.map(({ state }) => state);

describe('tighten', () => {
  test.each(COMPRESSOR_MODELS)('keeps every planted operation (%s)', (compressors) => {
    for (const seed of seeds(200)) {
      const { grid, operation } = plantedGrid(seed, compressors);
      const narrow = tighten(grid, { probeDecisions: true, probeModes: true });
      expect(narrow, `seed ${seed}`).toBeDefined();
      expect(cutOff(narrow, operation), `seed ${seed}`).toEqual([]);
      expect(cutOff(tighten(narrow), operation), `seed ${seed}`).toEqual([]);
    }
  });

  test('refutes a miss of the verifier’s tolerance, and not one within its margin', () => {
    const { gas, arcs } = line(1);
    const most = pipeOutlet(gas, arcs[0].law, 60, 200);
    expect(tighten(line(1)).nodes[1].pressure.upper).toBeCloseTo(most, 3);
    expect(tighten(line(most + 1e-5))).toBeDefined();
    expect(tighten(line(most + 1e-3))).toBeUndefined();
  });

  test('leaves a station only the state that the pressures allow', () => {
    const grid = handMadeGrid({ s: [50, 30, 40], t: [-50, 50, 60] }, [['compressorStation', 'c', 's', 't']]);
    expect(states(tighten(grid), 'c')).toEqual(['active']);
  });

  test('bounds the flow into a mesh by what the mesh takes, with flow ranges that are infinite', () => {
    const flow = { lower: -Infinity, upper: Infinity };
    const grid = handMadeGrid({ s: [300], a: [0], b: [-100], c: [-200] }, [
      ['shortPipe', 'in', 's', 'a', { flow }],
      ...['ab', 'bc', 'ca'].map((id) => ['shortPipe', id, id[0], id[1], { flow }]),
    ]);
    const [feed, around] = tighten(grid).arcs;
    expect(feed.flow.lower).toBeCloseTo(300, 4);
    expect(feed.flow.upper).toBeCloseTo(300, 4);
    expect(around.flow).toEqual(flow);
  });

  test('finds by probing a decision that fails only through the network, while there is time', () => {
    const decision = (id, first, second) => ({
      id,
      switches: [
        { arc: 'v', open: first },
        { arc: 'w', open: second },
      ],
    });
    const grid = handMadeGrid(
      { s: [50], t: [-50] },
      ['v', 'w'].map((id) => ['valve', id, 's', 't']),
      [
        {
          id: 'g',
          decisions: [decision('none', false, false), decision('v', true, false), decision('w', false, true)],
        },
      ],
    );
    const left = (options) => tighten(grid, options).groups[0].decisions.map(({ id }) => id);
    expect(left({})).toEqual(['none', 'v', 'w']);
    expect(left({ probeDecisions: true })).toEqual(['v', 'w']);

    const effort = new Effort(Infinity);
    expect(left({ probeDecisions: true, effort })).toEqual(['v', 'w']);
    expect(effort.work).toBeGreaterThan(0);
    expect(left({ probeDecisions: true, effort: new Effort(0) })).toEqual(['none', 'v', 'w']);
  });
});
