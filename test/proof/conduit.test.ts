import { describe, expect, test } from 'vitest';
import { NONE } from '../../src/grid/grid.js';
import { isMonotone } from '../../src/grid/monotone.js';
import { describeLoss } from '../../src/physics/drag.js';
import { jumpTop } from '../../src/physics/friction.js';
import { describePipe } from '../../src/physics/pipe.js';
import { potential, potentialSlope, pressureAt } from '../../src/physics/potential.js';
import { Conduit } from '../../src/proof/laws/conduit.js';
import { Propagator } from '../../src/proof/propagator.js';
import { ConduitOutline } from '../../src/proof/relaxation/conduit-outline.js';
import { someGas } from '../support/gases.js';
import { seeds } from '../support/grids.js';
import { Random } from '../support/planted.js';

const GASES = seeds(200)
  .map((seed) => someGas(new Random(seed)))
  .filter(({ monotoneLimit }) => monotoneLimit > 0);

/** Any pipe or drag that the prover reasons about, and the highest pressure at which it does. */
function sample(seed) {
  const random = new Random(seed);
  const magnitude = (least, most) => 10 ** random.between(least, most);
  for (;;) {
    const gas = random.pick(GASES);
    const diameter = random.between(0.05, 1.4);
    const size = {
      length: random.chance(0.05) ? 0 : magnitude(1, 5.3),
      diameter,
      roughness: diameter * magnitude(-7, -0.5),
    };
    if (seed % 3 === 2) size.lossCoefficient = magnitude(-1, 4);
    const rise = random.pick([0, 1, -1]) * random.pick([magnitude(0, 3.5), random.between(1000, 10_000)]);
    const law = random.chance(0.2)
      ? { kind: 'drag', law: describeLoss(gas, { kind: 'drag', dragFactor: magnitude(0, 4), diameter }) }
      : { kind: 'pipe', law: describePipe(gas, size, rise) };
    const arc = { id: 'arc', from: 0, to: 1, ...law };
    const top = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.3, 0.1]
      .map((share) => share * gas.monotoneLimit)
      .find((highest) => isMonotone(gas, arc, highest));
    const pressure = () => 0.02 + random.pick([1, random.next(), random.next() ** 3]) * (top - 0.04);
    if (top) return { random, magnitude, gas, arc, top, pressure, conduit: new Conduit(gas, arc, 2) };
  }
}

/** A point of the law, a third of them in the friction jump, and a box around it. Undefined if none was hit. */
function boxedPoint({ random, magnitude, gas, arc, top, pressure, conduit }) {
  const from = pressure();
  let [to, flow] = [pressure(), random.pick([1, -1]) * magnitude(-3, 3.5)];
  if (arc.kind === 'pipe' && random.chance(0.3)) {
    const { criticalFlow, jumpWidth } = arc.law;
    const within = () => random.pick([0, 1, random.next()]);
    const [laminar, turbulent] = [conduit.loss(criticalFlow), conduit.resistance * jumpTop(arc.law)];
    to = outletAt(conduit, from, Math.sign(flow) * (laminar + within() * (turbulent - laminar)), top);
    flow = Math.sign(flow) * (criticalFlow + (2 * within() - 1) * 0.9999 * jumpWidth);
  } else if (conduit.resistance > 0 && random.chance(0.4)) {
    flow = conduit.flowAt(conduit.drive(from, to));
  } else {
    to = outletAt(conduit, from, conduit.loss(flow), top);
  }
  if (!(to > 0.02 && to < top - 0.01)) return undefined;

  const reach = magnitude(-6, 0.5);
  const around = (value, least, most) => ({
    lower: Math.max(value - random.pick([0, 1, 1]) * reach * random.next() * Math.abs(value), least),
    upper: Math.min(value + random.pick([0, 1, 1]) * reach * random.next() * Math.abs(value), most),
  });
  const nodes = [from, to].map((each) => ({ pressure: around(each, 0.01, top), supply: around(0, 0, 0) }));
  const arcs = [{ ...arc, flow: around(flow, -Infinity, Infinity) }];
  return { from, to, flow, box: new Propagator({ gas, nodes, arcs, groups: [], unlimited: NONE }).box };
}

/** By bisection. */
function outletAt(conduit, from, loss, top) {
  let [low, high] = [0, top];
  for (let round = 0; round < 64; round++) {
    const half = (low + high) / 2;
    [low, high] = conduit.drive(from, half) > loss ? [half, high] : [low, half];
  }
  return low;
}

/** The seeds whose sample does not have a property. */
const exceptions = (count, holds) => seeds(count).filter((seed) => !holds(sample(seed)));

describe('what the proofs assume of pipes and drags', () => {
  test('the drive rises with the inlet pressure and falls with the outlet pressure', () => {
    const isMonotoneThere = ({ pressure, conduit }) => {
      const [from, to] = [pressure(), pressure()];
      const drive = conduit.drive(from, to);
      return conduit.drive(from + 0.01, to) > drive && conduit.drive(from, to + 0.01) < drive;
    };
    expect(exceptions(50_000, isMonotoneThere)).toEqual([]);
  });

  test('inlet and outlet solve the law', () => {
    const solve = ({ pressure, conduit }) => {
      const [from, to] = [pressure(), pressure()];
      const flow = conduit.flowAt(conduit.drive(from, to));
      if (!(Math.abs(flow) > (conduit.arc.law.criticalFlow ?? 0) && conduit.resistance > 0)) return true;
      const gaps = [conduit.outlet(from, flow) ** 2 - to ** 2, conduit.inlet(to, flow) ** 2 - from ** 2];
      return gaps.every((gap) => Math.abs(gap) < 1e-9 * Math.max(from, to) ** 2);
    };
    expect(exceptions(20_000, solve)).toEqual([]);
  });

  test('flowAt inverts the loss, and gives the laminar jump to the critical flow', () => {
    for (const seed of seeds(2000)) {
      const { random, magnitude, arc, conduit } = sample(seed);
      if (conduit.resistance === 0) continue;
      const flow = random.pick([1, -1]) * magnitude(-5, 4);
      expect(conduit.flowAt(conduit.loss(flow)) / flow, `seed ${seed}`).toBeCloseTo(1, 10);
      const { criticalFlow } = arc.law;
      if (!(arc.law.wallShare > 0)) continue;
      const inJump = (conduit.loss(criticalFlow) + conduit.resistance * jumpTop(arc.law)) / 2;
      expect(conduit.flowAt(inJump)).toBe(criticalFlow);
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

  test('the potential has the slope 2p/z, which rises, and pressureAt inverts it', () => {
    for (const seed of seeds(1000)) {
      const { pressure, gas, top } = sample(seed);
      const at = pressure();
      const step = 1e-5 * at;
      const slope = (potential(gas, at + step) - potential(gas, at - step)) / (2 * step);
      expect((slope * gas.z(at)) / (2 * at), `seed ${seed}`).toBeCloseTo(1, 6);
      expect(potentialSlope(gas, at + step), `seed ${seed}`).toBeGreaterThan(potentialSlope(gas, at));
      expect(pressureAt(gas, potential(gas, at), top) / at, `seed ${seed}`).toBeCloseTo(1, 9);
    }
  });

  test('propagation keeps every point of the law', () => {
    const keeps = (sampled) => {
      const { box, from, to, flow } = boxedPoint(sampled) ?? {};
      if (!box) return true;
      sampled.conduit.revise(box);
      const isInside = (value, at) => box.lower[at] <= value && value <= box.upper[at];
      return !box.empty && [from, to, flow].every(isInside);
    };
    expect(exceptions(10_000, keeps)).toEqual([]);
  });

  test('no cut of an outline removes a point of the law', () => {
    let checked = 0;
    const keeps = (sampled) => {
      const { random, gas, conduit } = sampled;
      const { box, from, to, flow } = boxedPoint(sampled) ?? {};
      if (!box) return true;
      const outline = new ConduitOutline(gas, conduit, box, 0);
      const cuts = [];
      for (const drive of [1e9, -1e9]) {
        for (const near of [flow, random.between(box.lower[2], box.upper[2])])
          outline.separate(Float64Array.of(drive, 0, near), cuts);
      }
      checked += cuts.length;
      const point = Float64Array.of(potential(gas, from), potential(gas, to), flow);
      return cuts.every((cut) => cut.miss(point) <= 0);
    };
    expect(exceptions(20_000, keeps)).toEqual([]);
    expect(checked).toBeGreaterThan(40_000);
  });
});
