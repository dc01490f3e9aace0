import { expect, test } from 'vitest';
import { Examiner } from '../../src/proof/branching/examiner.js';
import { Whole } from '../../src/proof/journal/names.js';
import { finish } from '../../src/proof/steps.js';
import { fixedDraws } from '../../src/search/restarts.js';
import { seeds } from '../support/grids.js';
import { meshGrid, plantedGrid, proveAlone } from './support.js';

const draw = fixedDraws();
const wildHint = ({ arcs }) => ({
  strains: new Map(
    arcs.map(({ id }) => [id, [0, draw(), 1e9 * draw(), NaN, Infinity][Math.floor(4.1 * draw())]]),
  ),
});

test('no hint makes the prover refute a planted operation', () => {
  for (const seed of seeds(40)) {
    const { grid } = plantedGrid(seed);
    expect(proveAlone(grid, 20, wildHint(grid)).kind, `seed ${seed}`).not.toBe('refuted');
  }
});

test('no hint keeps it from a proof', () => {
  const grid = meshGrid(5, 59);
  for (const seed of seeds(5))
    expect(proveAlone(grid, 1000, wildHint(grid)).kind, `hint ${seed}`).toBe('refuted');
});

test('a squeeze narrows the strained flows, and a wider one then narrows the far ones', () => {
  const grid = meshGrid(6, 1);
  const examiner = new Examiner(grid, { work: 0 }, new Whole(grid, false), {
    strains: new Map([['across1', 3]]),
  });
  const { box, variables } = examiner.propagator;
  const widthOf = (id) => {
    const flow = variables.flow(grid.arcs.findIndex((arc) => arc.id === id));
    return box.upper[flow] - box.lower[flow];
  };
  expect(finish(examiner.check())).toBe(true);
  const before = widthOf('across1');
  expect(finish(examiner.squeeze(0.5))).toBe(true);
  expect(widthOf('across1')).toBeLessThan(0.9 * before);
  const between = widthOf('across35');
  expect(finish(examiner.squeeze())).toBe(true);
  expect(widthOf('across35')).toBeLessThan(0.9 * between);
});
