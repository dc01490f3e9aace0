import { describe, expect, test } from 'vitest';
import { taskOf, validateCase } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { isRefuted } from './support.js';

describe('a node without an upper limit', () => {
  /** Gas falls through five shafts of 1 km, and reaches the top of the next without losing pressure. */
  function shafts(kind, need) {
    const nodes = { top0: [10, 1, 50] };
    const arcs = [];
    for (const at of [0, 1, 2, 3, 4]) {
      nodes[`foot${at}`] = at < 4 ? [0, 1, Infinity] : [-10, need, Infinity];
      arcs.push(['pipe', `shaft${at}`, `top${at}`, `foot${at}`, { length: 1000 }]);
      if (at === 4) break;
      nodes[`top${at + 1}`] = [0, 1, Infinity];
      arcs.push([kind, `lift${at}`, `foot${at}`, `top${at + 1}`]);
    }
    const given = handMade(nodes, arcs);
    for (const node of given.network.nodes) if (node.id.startsWith('foot')) node.height = -1000;
    return given;
  }

  test.each(['shortPipe', 'valve'])('gains pressure in each descent, where a %s leads up again', (kind) => {
    expect(validateCase(shafts(kind, 76)).verdict).toBe('feasible');
    expect(isRefuted(taskOf(shafts(kind, 76)), 20)).toBe(false);
    expect(isRefuted(taskOf(shafts(kind, 79)), 20)).toBe(true);
  });
});

test.each([0.25, 0.05])('nothing is concluded from pressures where z is %d throughout', (z) => {
  const { network, nomination } = handMade({ s: [100], t: [-100] }, [['pipe', 'p', 's', 't']]);
  const gasLaw = { compressibility: [z], viscosity: 1e-5, isentropicExponent: 1.3 };
  const given = { network, nomination: { ...nomination, gasLaw } };
  expect(isRefuted(taskOf(given), 20)).toBe(false);
  expect(validateCase(given, { timeLimit: 0.2 }).verdict).not.toBe('infeasible');
});
