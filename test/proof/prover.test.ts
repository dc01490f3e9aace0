import { describe, expect, test } from 'vitest';
import { scaleFlows } from '../../src/network/adjust.js';
import { presolve } from '../../src/presolve/presolve.js';
import { CaseAnalysis } from '../../src/proof/case-analysis.js';
import { explainConflict, tighten } from '../../src/proof/index.js';
import { Whole } from '../../src/proof/journal/names.js';
import { Effort } from '../../src/search/effort.js';
import { polish } from '../../src/search/polish.js';
import { COMPRESSOR_MODELS, pointOf, seeds, taskOf, validateCase } from '../support/grids.js';
import { plant } from '../support/planted.js';
import { handMadeGrid, meshGrid, plantedGrid, proveAlone, RADII, radiusOfLoss } from './support.js';

/** Every step but the pauses, with the prover called in slices of some work. */
function story(grid, slice) {
  const prover = new CaseAnalysis(new Whole(grid, false));
  const steps = [];
  while (steps.length < 4 && !['refuted', 'exhausted'].includes(steps.at(-1)?.kind)) {
    const step = prover.run(slice, Infinity);
    if (step.kind !== 'open') steps.push({ ...step, work: prover.work });
  }
  return steps;
}

describe.each(COMPRESSOR_MODELS)('soundness with %s compressors', (compressors) => {
  test('the prover alone never refutes a planted operation, reduced or not', () => {
    for (const seed of seeds(60)) {
      const { grid } = plantedGrid(seed, compressors);
      expect(proveAlone(grid, 20).kind, `seed ${seed}`).not.toBe('refuted');
      expect(proveAlone(presolve(grid).grid, 20).kind, `seed ${seed}, reduced`).not.toBe('refuted');
      expect(explainConflict(grid), `seed ${seed}`).toBeUndefined();
    }
  });

  test('no argument loses a planted operation in any box around it', () => {
    for (const seed of seeds(120)) {
      const { grid, operation } = plantedGrid(seed + 1000, compressors);
      expect(radiusOfLoss(grid, pointOf(grid, operation), RADII, 1e-7), `seed ${seed}`).toBeUndefined();
    }
  });

  test('what the prover alone refutes is never found feasible', () => {
    const verdicts = seeds(30).flatMap((seed) => {
      const { network, nomination } = plant(seed, { nodes: 16, slack: 3 });
      const given = { network, nomination: scaleFlows(network, nomination, 1.05 + seed / 100) };
      if (proveAlone(taskOf(given, compressors).grid, 50).kind !== 'refuted') return [];
      return validateCase(given, { compressors, timeLimit: 0.5 }).verdict;
    });
    expect(verdicts.length).toBeGreaterThan(5);
    expect(verdicts).not.toContain('feasible');
  });
});

describe('CaseAnalysis', () => {
  test('decides a mesh to a hundredth of a bar, where propagation cannot', () => {
    let [kept, refuted] = [1, 60];
    while (refuted - kept > 0.005) {
      const need = (kept + refuted) / 2;
      if (proveAlone(meshGrid(5, need), 30).kind === 'refuted') refuted = need;
      else kept = need;
    }
    expect(tighten(meshGrid(5, refuted))).toBeDefined();
    // The prover's own point, which meets the laws, shows that the threshold is the true one.
    const exact = story(meshGrid(5, kept - 0.005), 100).findLast(({ kind }) => kind === 'candidate');
    expect(Math.min(...exact.point.pressure)).toBeGreaterThan(kept - 0.006);
    expect(exact.point.pressure[0]).toBeGreaterThan(59.9);
  });

  test('refutes a flow cut through a mesh, and names an element', () => {
    const narrow = { flow: { lower: -20, upper: 20 } };
    const grid = handMadeGrid({ s: [50], a: [0], b: [0], t: [-50] }, [
      ['shortPipe', 'sa', 's', 'a'],
      ['shortPipe', 'sa2', 's', 'a'],
      ['shortPipe', 'sb', 's', 'b', narrow],
      ['shortPipe', 'at', 'a', 't', narrow],
      ['shortPipe', 'bt', 'b', 't'],
      ['shortPipe', 'bt2', 'b', 't'],
    ]);
    expect(tighten(grid)).toBeDefined();
    expect(proveAlone(grid, 100)).toMatchObject({ kind: 'refuted', proof: { cases: 1 } });
  });

  test('lets gas circulate through a compressor', () => {
    const grid = handMadeGrid({ s: [1, 40, 40], t: [-1, 60, 60] }, [
      ['compressorStation', 'c', 's', 't'],
      ['pipe', 'back', 't', 's'],
    ]);
    const { point } = story(grid, 100).findLast(({ kind }) => kind === 'candidate');
    expect(point.modes[0].state).toBe('active');
    expect(point.flow[1]).toBeGreaterThan(100);
  });

  test('takes the same path however its work is sliced', () => {
    for (const seed of seeds(6)) {
      const { grid } = plantedGrid(seed, 'detailed', { nodes: 12, slack: 2 });
      expect(story(grid, 0.1), `seed ${seed}`).toEqual(story(grid, 1000));
    }
  });

  test('offers candidates with every decision, from which the polish finds every mode', () => {
    const { grid } = plantedGrid(5, 'detailed', { nodes: 20, slack: 2 });
    const [{ point }] = story(grid, 100);
    expect([...point.decisions.keys()].sort()).toEqual(grid.groups.map(({ id }) => id).sort());
    expect(
      polish(grid, point, {}, new Effort(Infinity)).point.modes.map((mode) => mode !== undefined),
    ).toEqual(grid.arcs.map(({ kind }) => kind === 'switch'));
  });

  test('does nothing after its deadline', () => {
    const prover = new CaseAnalysis(new Whole(meshGrid(5, 59), false));
    expect(prover.run(1000, performance.now() - 1)).toEqual({ kind: 'open' });
    expect(prover.work).toBe(0);
    expect(prover.run(1000, Infinity).kind).toBe('refuted');
  });
});
