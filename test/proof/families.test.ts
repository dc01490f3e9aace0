import { describe, expect, test } from 'vitest';
import { buildGrid } from '../../src/grid/build-grid.js';
import { pipeOutlet } from '../../src/physics/pipe.js';
import { COMPRESSOR_MODELS, seeds, taskOf, validateCase } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { plantWidely, TRAITS } from '../support/planted/families.js';
import { inScope, isRefuted, RADII, radiusOfLoss } from './support.js';

const cases = (count, first, traits = {}) =>
  seeds(count).map((at) => {
    const planted = plantWidely(first + at, traits);
    const compressors = COMPRESSOR_MODELS[at % 2];
    const name = `seed ${first + at}: ${Object.values(planted.traits).join(', ')}`;
    return { planted, compressors, name, task: taskOf(planted, compressors) };
  });

describe.each(TRAITS.pressure)(
  'a planted operation at %s, with any gas, law, terrain and limits',
  (pressure) => {
    const first = 1000 * TRAITS.pressure.indexOf(pressure);

    test('is not refuted by the prover alone', () => {
      for (const { task, name } of cases(40, first, { pressure }))
        expect(isRefuted(task, 10), name).toBe(false);
    });

    test('is lost by no argument in any box around it', () => {
      for (const { planted, task, name } of cases(40, first + 100, { pressure })) {
        const { grid, point } = inScope(task, planted.operation);
        expect(radiusOfLoss(grid, point, RADII, 1e-7), name).toBeUndefined();
      }
    });

    test('is never called infeasible', () => {
      const verdicts = cases(15, first + 200, { pressure }).map(({ planted, compressors, name }) => {
        const { verdict } = validateCase(planted, { compressors, timeLimit: 0.5 });
        expect(verdict, name).not.toBe('infeasible');
        return verdict;
      });
      expect(verdicts).toContain('feasible');
    });
  },
);

test.each(['1000 bar', 'none'])(
  'a planted operation keeps the bounds that stand in for a limit of %s',
  (limits) => {
    let bounded = 0;
    for (const { planted, task, name } of cases(150, 5000, { limits })) {
      const { grid, point } = inScope(task, planted.operation);
      const beyond = grid.nodes.filter(({ pressure }, node) => point.pressure[node] > pressure.upper + 1e-9);
      expect(beyond, name).toEqual([]);
      const isDerived = ({ id, pressure }) =>
        grid.unlimited.has(id) && pressure.upper < 0.9 * grid.gas.monotoneLimit;
      bounded += Number(grid.nodes.some(isDerived));
    }
    expect(bounded).toBeGreaterThan(50);
  },
);

test('a planted operation keeps the bounds that follow from the flows of entries without a limit', () => {
  let bounded = 0;
  for (const { planted, task, name } of cases(300, 7000, { limits: 'none', law: 'given' })) {
    const { supplyUpper } = task.instance;
    // One node of the network keeps a limit, right at its pressure.
    const anchor = planted.operation.nodes.length >> 1;
    const pressureUpper = supplyUpper.map((_, node) =>
      node === anchor ? planted.operation.nodes[node].pressure : Infinity,
    );
    const instance = { ...task.instance, pressureUpper };
    const { grid, point } = inScope({ instance, grid: buildGrid(instance, 'idealized') }, planted.operation);
    const beyond = grid.nodes.filter(({ pressure }, node) => point.pressure[node] > pressure.upper + 1e-9);
    expect(beyond, name).toEqual([]);
    const isDerived = ({ id, pressure }, node) =>
      supplyUpper[node] > 0 && grid.unlimited.has(id) && pressure.upper < 0.9 * grid.gas.monotoneLimit;
    bounded += Number(grid.nodes.some(isDerived));
  }
  expect(bounded).toBeGreaterThan(50);
});

test('parallel pipes may have the laminar loss up to 1e-5 above the critical flow', () => {
  const sketch = (flow, need) =>
    handMade(
      { s: [flow, 1, 5], t: [-flow, need, 5] },
      ['one', 'two'].map((id) => ['pipe', id, 's', 't', { diameter: 0.05, length: 1e5 }]),
    );
  const { gas, arcs } = taskOf(sketch(0.01, 1)).grid;
  const { law } = arcs[0];
  const laminar = gas.units.pressure * pipeOutlet(gas, law, 5 / gas.units.pressure, law.criticalFlow);
  const beside = (widths) => 2 * gas.units.flow * (law.criticalFlow + widths * law.jumpWidth);
  expect(isRefuted(taskOf(sketch(beside(0.9), laminar)), 20)).toBe(false);
  expect(isRefuted(taskOf(sketch(beside(3), laminar)), 20)).toBe(true);
});

test.each([474, 542, 622])(
  'the envelopes keep a flow that lies beside the critical one (seed %i)',
  (seed) => {
    const planted = plantWidely(seed);
    const task = taskOf(planted, 'idealized');
    const { grid, point } = inScope(task, planted.operation);
    expect(isRefuted(task, 20)).toBe(false);
    expect(radiusOfLoss(grid, point, RADII, 1e-7)).toBeUndefined();
  },
);
