import { describe, expect, test } from 'vitest';
import { describeOperation } from '../../src/grid/operation.js';
import { scaleFlows } from '../../src/network/adjust.js';
import { CaseAnalysis } from '../../src/proof/case-analysis.js';
import { Whole } from '../../src/proof/journal/names.js';
import { Effort } from '../../src/search/effort.js';
import { solveExactly } from '../../src/search/polish.js';
import { poseProblem } from '../../src/search/problem.js';
import { checkOperation } from '../../src/verify/index.js';
import { COMPRESSOR_MODELS, seeds, taskOf, validateCase } from '../support/grids.js';
import { plant, Random, renameIds, reorderElements, reversePipes } from '../support/planted.js';

/** A planted case with its flows scaled, which leaves about half of them feasible. */
function disturbed(seed, options) {
  const { network, nomination } = plant(seed, options);
  return { network, nomination: scaleFlows(network, nomination, new Random(seed).between(0.6, 1.6)) };
}

const combinations = (lists) =>
  lists.reduce((all, list) => all.flatMap((one) => list.map((item) => [...one, item])), [[]]);

/** Tries every switching and every decision on the unreduced network, with neither presolve nor propagation. */
function isFeasibleByEnumeration({ grid, instance, compressors }) {
  const switchings = combinations(
    grid.arcs.map((arc) => (arc.modes ? arc.modes.map((mode) => ({ ...arc, modes: [mode] })) : [arc])),
  );
  const decisions = combinations(
    grid.groups.map((group) => group.decisions.map((decision) => ({ ...group, decisions: [decision] }))),
  );
  return switchings.some((arcs) =>
    decisions.some((groups) => {
      const demands = groups.flatMap(({ decisions: [only] }) => only.demands);
      const directed = arcs.map((arc, at) => {
        const signs = demands.filter((demand) => demand.arc === at).map(({ setting }) => setting.direction);
        if (signs.length === 0) return arc;
        const [mode] = arc.modes;
        const lower = signs.includes('forward') ? Math.max(mode.flow.lower, 0) : mode.flow.lower;
        const upper = signs.includes('backward') ? Math.min(mode.flow.upper, 0) : mode.flow.upper;
        return { ...arc, modes: [{ ...mode, flow: { lower, upper } }] };
      });
      const posed = poseProblem({ ...grid, arcs: directed, groups: [] }, { exact: true });
      const { point } = solveExactly(posed, false, new Effort(Infinity));
      point.decisions = new Map(groups.map(({ id, decisions: [only] }) => [id, only.id]));
      return checkOperation(instance, describeOperation(instance, point), compressors).length === 0;
    }),
  );
}

function proverRefutes(grid) {
  const prover = new CaseAnalysis(new Whole(grid, false));
  for (let round = 0; round < 5; round++) if (prover.run(10, Infinity).kind === 'refuted') return true;
  return false;
}

describe.each(COMPRESSOR_MODELS)('%s compressors', (compressors) => {
  test('on tiny networks the verdict is that of enumerating all states', () => {
    const verdicts = seeds(60).map((seed) => {
      const given = disturbed(seed, { nodes: 5, maxSwitches: 2, switchShare: 0.5 });
      const task = taskOf(given, compressors);
      const expected = isFeasibleByEnumeration(task) ? 'feasible' : 'infeasible';
      expect(validateCase(given, { compressors }).verdict, `seed ${seed}`).toBe(expected);
      if (expected === 'feasible') expect(proverRefutes(task.grid), `seed ${seed}`).toBe(false);
      return expected;
    });
    expect(new Set(verdicts)).toEqual(new Set(['feasible', 'infeasible']));
  });

  test('renaming, reordering and reversing pipes never turn one definite verdict into the other', () => {
    const seen = seeds(40).flatMap((seed) => {
      const given = disturbed(seed, { nodes: 14, slack: 4 });
      const variants = [
        given,
        ...[renameIds, reorderElements, reversePipes].map((change) => change(given, seed)),
      ];
      const verdicts = variants.map(
        (variant) => validateCase(variant, { compressors, timeLimit: 2 }).verdict,
      );
      const definite = [...new Set(verdicts)].filter((verdict) => verdict !== 'undecided');
      expect(definite.length, `seed ${seed}`).toBeLessThan(2);
      return definite;
    });
    expect(new Set(seen)).toEqual(new Set(['feasible', 'infeasible']));
  });
});
