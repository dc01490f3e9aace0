import { expect, test } from 'vitest';
import { potential } from '../../src/physics/potential.js';
import { Switching } from '../../src/proof/laws/switching.js';
import { Propagator } from '../../src/proof/propagator.js';
import { SwitchOutline } from '../../src/proof/relaxation/switch-outline.js';
import { COMPRESSOR_MODELS, seeds, taskOf } from '../support/grids.js';
import { Random } from '../support/planted.js';
import { plantWidely } from '../support/planted/families.js';
import { inScope } from './support.js';

/** The cuts of a switch's outline in some box around a point, half the time with its other states ruled out. */
function cutsAround(random, { grid, box }, law, values, state) {
  const size = box.size;
  const reach = 10 ** random.between(-5, 0.5);
  for (const at of law.variables.slice(0, 3)) {
    const [down, up] = [0, 1].map(
      () => random.pick([0, 1, 1]) * reach * random.next() * Math.abs(values[at]),
    );
    box.narrow(at, values[at] - down, values[at] + up);
  }
  if (random.chance(0.5))
    for (const option of box.openOptions(law.choice))
      if (law.modeOf(option).state !== state) box.ruleOut(option);
  const outline = new SwitchOutline(grid.gas, law, box, 0);
  const cuts = [];
  for (const far of [1e9, -1e9]) {
    const probe = Float64Array.from(values);
    probe[law.arc.to] = far;
    outline.separate(probe, cuts);
  }
  box.undo(size);
  return cuts;
}

test('no cut of a switch’s outline removes a planted operation, whatever the gas', () => {
  let checked = 0;
  for (const seed of seeds(200)) {
    const [planted, random] = [plantWidely(seed + 2000), new Random(seed)];
    const { grid, point } = inScope(taskOf(planted, COMPRESSOR_MODELS[seed % 2]), planted.operation);
    const propagator = new Propagator(grid);
    const values = [...point.pressure, ...point.flow];
    const kept = Float64Array.of(...point.pressure.map((each) => potential(grid.gas, each)), ...point.flow);
    propagator.laws.arcs.forEach((law, arc) => {
      if (!(law instanceof Switching)) return;
      const { state = 'open' } = planted.operation.arcs[arc];
      const cuts = seeds(8).flatMap(() => cutsAround(random, propagator, law, values, state));
      expect(
        Math.max(...cuts.map((cut) => cut.miss(kept))),
        `seed ${seed}, ${law.arc.id}`,
      ).toBeLessThanOrEqual(0);
      checked += cuts.length;
    });
  }
  expect(checked).toBeGreaterThan(5000);
});
