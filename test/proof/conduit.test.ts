import { describe, expect, test } from 'vitest';
import { isMonotone } from '../../src/grid/monotone.js';
import { describeLoss } from '../../src/physics/drag.js';
import { Gas } from '../../src/physics/gas.js';
import { describePipe } from '../../src/physics/pipe.js';
import { pressureAt, potential } from '../../src/physics/potential.js';
import { Conduit } from '../../src/proof/laws/conduit.js';
import { Propagator } from '../../src/proof/propagator.js';
import { ConduitOutline } from '../../src/proof/relaxation/conduit-outline.js';
import { seeds } from '../support/grids.js';
import { Random } from '../support/planted.js';

/** Any pipe or drag that the prover reasons about, in natural gas, an ideal gas or hydrogen. */
function sample(seed) {
  const random = new Random(seed);
  const magnitude = (least, most) => 10 ** random.between(least, most);
  const slope = random.pick([-0.004, -0.0025, 0, 0.0006]);
  const gas = new Gas({
    normDensity: 0.79,
    molarMass: 18,
    gasTemperature: 283,
    pseudocriticalPressure: 46,
    pseudocriticalTemperature: (283 * (0.257 - 46 * slope)) / 0.533,
  });
  const diameter = random.between(0.05, 1.4);
  const size = {
    length: random.chance(0.05) ? 0 : magnitude(1, 5.3),
    diameter,
    roughness: diameter * magnitude(-7, -0.5),
  };
  const law = random.chance(0.2)
    ? { kind: 'drag', law: describeLoss(gas, { kind: 'drag', dragFactor: magnitude(0, 4), diameter }) }
    : { kind: 'pipe', law: describePipe(gas, size, random.pick([0, 1, -1]) * magnitude(0, 3.5)) };
  const arc = { id: 'arc', from: 0, to: 1, ...law };
  return { random, magnitude, gas, arc, conduit: new Conduit(gas, arc, 2) };
}

describe('what the proofs assume of pipes and drags', () => {
  test('the drive rises with the inlet pressure and falls with the outlet pressure', () => {
    for (const seed of seeds(20_000)) {
      const { random, gas, arc, conduit } = sample(seed);
      const top = [1000, 230, 175, 150, 120, 90].find((highest) => isMonotone(gas, arc, highest));
      const [from, to] = [0, 1].map(
        () => 0.01 + random.pick([1, random.next(), random.next() ** 3]) * (top - 0.02),
      );
      const drive = conduit.drive(from, to);
      expect(
        conduit.drive(from + 0.01, to) > drive && conduit.drive(from, to + 0.01) < drive,
        `seed ${seed}`,
      ).toBe(true);
    }
  });

  test('flowAt inverts the loss, and gives the laminar jump to the critical flow', () => {
    for (const seed of seeds(2000)) {
      const { random, magnitude, arc, conduit } = sample(seed);
      if (conduit.resistance === 0) continue;
      const flow = random.pick([1, -1]) * magnitude(-5, 4);
      expect(conduit.flowAt(conduit.loss(flow)) / flow, `seed ${seed}`).toBeCloseTo(1, 10);
      const { criticalFlow } = arc.law;
      if (criticalFlow) expect(conduit.flowAt(1.2 * conduit.loss(criticalFlow))).toBe(criticalFlow);
    }
  });

  test('the smooth loss lies above its tangents', () => {
    for (const seed of seeds(5000)) {
      const { magnitude, conduit } = sample(seed);
      const touching = magnitude(-4, 4);
      const other = touching * magnitude(-1, 1);
      const tangent = conduit.smoothLoss(touching) + conduit.smoothSlope * (other - touching);
      expect(conduit.smoothLoss(other) * (1 + 1e-11), `seed ${seed}`).toBeGreaterThanOrEqual(tangent);
    }
  });

  test('pressureAt inverts the potential', () => {
    for (const seed of seeds(500)) {
      const { magnitude, gas } = sample(seed);
      const pressure = magnitude(-2, 2.1);
      expect(pressureAt(gas, potential(gas, pressure)) / pressure).toBeCloseTo(1, 9);
    }
  });

  test('no cut of an outline removes a point of the law', () => {
    let checked = 0;
    for (const seed of seeds(6000)) {
      const { random, magnitude, gas, arc, conduit } = sample(seed);
      const [from, flow] = [magnitude(0, 2.1), random.pick([1, -1]) * magnitude(-3, 3.5)];
      const to = conduit.outlet(from, flow);
      if (to < 0.1 || to > 130) continue;
      const reach = magnitude(-4, 0.5);
      const around = (value, least, most) => ({
        lower: Math.max(value - random.pick([0, 1, 1]) * reach * random.next() * Math.abs(value), least),
        upper: Math.min(value + random.pick([0, 1, 1]) * reach * random.next() * Math.abs(value), most),
      });
      const nodes = [from, to].map((pressure) => ({
        pressure: around(pressure, 0.01, 140),
        supply: around(0, 0, 0),
      }));
      const { box } = new Propagator({
        gas,
        nodes,
        arcs: [{ ...arc, flow: around(flow, -1e4, 1e4) }],
        groups: [],
      });
      const outline = new ConduitOutline(gas, conduit, box, 0);
      const cuts = [];
      for (let trial = 0; trial < 8; trial++) {
        const probe = Float64Array.of(
          random.between(0, 2e4),
          random.between(0, 2e4),
          random.between(box.lower[2], box.upper[2]),
        );
        outline.separate(probe, cuts);
      }
      const point = Float64Array.of(potential(gas, from), potential(gas, to), flow);
      expect(Math.max(...cuts.map((cut) => cut.miss(point))), `seed ${seed}`).toBeLessThanOrEqual(0);
      checked += cuts.length;
    }
    expect(checked).toBeGreaterThan(10_000);
  });
});
