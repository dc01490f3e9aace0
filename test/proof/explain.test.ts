import { describe, expect, test } from 'vitest';
import { scaleFlows } from '../../src/network/adjust.js';
import { explainConflict, tighten } from '../../src/proof/index.js';
import { seeds, taskOf } from '../support/grids.js';
import { plant } from '../support/planted.js';
import { handMadeGrid, meshGrid } from './support.js';

function told(grid) {
  const { argument, bottlenecks } = explainConflict(grid);
  return [argument, ...bottlenecks.map(({ id, message }) => `${id} ${message}`)];
}

describe('explainConflict', () => {
  test('names a node whose limits contradict each other', () => {
    expect(told(handMadeGrid({ a: [0, 50, 40] }, []))).toEqual([
      'bounds',
      'a needs 50 bar, but may have at most 40 bar',
    ]);
  });

  test('adds up the entries and exits of an unbalanced network', () => {
    expect(told(handMadeGrid({ s: [80], t: [-100] }, [['pipe', 'p', 's', 't']]))).toEqual([
      'balance',
      't takes 100 thousand m³/h; in the network, the entries add up to 80 and the exits to 100',
    ]);
  });

  test('names the arcs of a flow cut, also where a decision closes one', () => {
    const grid = handMadeGrid(
      { s: [100], a: [0], t: [-100] },
      [
        ['pipe', 'p', 's', 'a'],
        ['shortPipe', 'meter', 'a', 't', { flow: { lower: 0, upper: 60 } }],
        ['valve', 'v', 'a', 't'],
      ],
      [{ id: 'g', decisions: [{ id: 'd', switches: [{ arc: 'v', open: false }] }] }],
    );
    expect(told(grid)).toEqual([
      'balance',
      't needs 100 thousand m³/h; at most 60 can get there, through meter and v',
      'meter lets at most 60 thousand m³/h pass towards t',
      'v lets no gas pass towards t',
    ]);
  });

  test('traces an exit’s lack of pressure back to a regulator’s outlet limit', () => {
    const grid = handMadeGrid({ s: [5, 40, 60], a: [0], b: [0], t: [-5, 3.1, 4] }, [
      ['controlValve', 'c', 's', 'a', { pressureOutMax: 4, internalBypass: false }],
      ['shortPipe', 'link', 'a', 'b'],
      ['pipe', 'p', 'b', 't', { diameter: 0.2, length: 8000 }],
    ]);
    const [argument, exit, ...others] = told(grid);
    expect(argument).toBe('propagation');
    expect(exit).toMatch(/^t needs 3.1 bar; at most 2\.\d bar can reach it, behind c at its outlet limit$/);
    expect(others).toEqual([
      'c may have at most 4 bar at its outlet',
      expect.stringMatching(/^p loses 1\.\d+ bar in carrying 5000 m³\/h$/),
    ]);
  });

  test('finds the farthest exit of a mesh', () => {
    expect(told(meshGrid(4, 59.5))[1]).toMatch(
      /^n15 needs 59.5 bar; at most 5\d(\.\d)? bar can reach it, with n0 at its limit of 60 bar$/,
    );
  });

  test('gives up at its deadline', () => {
    expect(explainConflict(meshGrid(4, 59.5), performance.now())).toBeUndefined();
  });

  test('names a pipe that cannot carry its flow at any pressure', () => {
    const grid = handMadeGrid({ s: [4000, 1, 60], t: [-4000, 2] }, [['pipe', 'p', 's', 't']]);
    expect(told(grid)).toContain('p cannot carry 4000 thousand m³/h with at most 60 bar at its inlet');
  });

  test('tells of an entry whose pressure is too high for an exit', () => {
    const grid = handMadeGrid({ s: [1, 60, 70], t: [-1, 1, 40] }, [['pipe', 'p', 's', 't']]);
    expect(told(grid)[1]).toBe(
      's must feed at 60 bar or more; at most 40 bar is possible there, with t at its limit of 40 bar',
    );
  });

  test('explains whatever propagation refutes, with real ids and figures', () => {
    let explained = 0;
    for (const seed of seeds(300)) {
      const { network, nomination } = plant(seed, { nodes: 8 + (seed % 20) });
      const { grid } = taskOf({ network, nomination: scaleFlows(network, nomination, seed % 2 ? 0.5 : 1.8) });
      if (tighten(grid)) continue;
      const ids = [...grid.nodes, ...grid.arcs, ...grid.groups].map(({ id }) => id);
      for (const { id, message } of explainConflict(grid).bottlenecks) {
        expect(ids, `seed ${seed}`).toContain(id);
        expect(message, `seed ${seed}`).not.toMatch(/NaN|Infinity|undefined/);
      }
      explained++;
    }
    expect(explained).toBeGreaterThan(100);
  });
});
