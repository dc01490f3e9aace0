import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distance } from '../../src/network/range.js';
import { ConduitLaw } from '../../src/physics/conduit.js';
import { describeLoss, pressureBefore, pressureBehind } from '../../src/physics/drag.js';
import { colebrookRoot, frictionTerm } from '../../src/physics/friction.js';
import { Gas } from '../../src/physics/gas.js';
import { PipeFormula } from '../../src/physics/pipe-formula.js';
import { describePipe, pipeInlet, pipeOutlet } from '../../src/physics/pipe.js';
import { someGas } from '../support/gases.js';
import { seeds } from '../support/grids.js';
import { Random } from '../support/planted.js';

const gas = new Gas({
  normDensity: 0.8,
  molarMass: 18,
  pseudocriticalPressure: 46,
  pseudocriticalTemperature: 195,
  gasTemperature: 283,
});
const between = (min, max) => fc.double({ min, max, noNaN: true });
const check = (property) => fc.assert(property, { seed: 1 });
const pipe = { length: 20_000, diameter: 0.6, roughness: 5e-5 };

test('the friction factor solves Prandtl–Colebrook to rounding', () => {
  check(
    fc.property(between(Math.log(2320), 20), between(0, 0.01), (logReynolds, roughness) => {
      const viscous = 2.51 / Math.exp(logReynolds);
      const root = colebrookRoot(viscous, roughness);
      expect(root + 2 * Math.log10(viscous * root + roughness)).toBeCloseTo(0, 11);
    }),
  );
});

test('friction jumps upward where the flow stops being laminar', () => {
  const law = describePipe(gas, pipe, 0);
  const lambda = (flow) => frictionTerm(law, flow) / flow ** 2;
  expect(lambda(law.criticalFlow)).toBeCloseTo(64 / 2320, 12);
  expect(lambda(law.criticalFlow * (1 + 1e-9))).toBeCloseTo(0.0472, 3);
});

test('the pipe law reads the same from either end', () => {
  check(
    fc.property(between(30, 200), between(-300, 300), between(-1500, 1500), (from, flow, rise) => {
      const law = describePipe(gas, pipe, rise);
      expect(pipeInlet(gas, law, pipeOutlet(gas, law, from, flow), flow)).toBeCloseTo(from, 8);
    }),
  );
});

test('a flow that no pressure can carry arrives with none', () => {
  expect(pipeOutlet(gas, describePipe(gas, pipe, 0), 10, 5000)).toBe(0);
});

test('the pressures before and behind a drag are inverses', () => {
  const loss = describeLoss(gas, { kind: 'drag', dragFactor: 30, diameter: 0.4 });
  check(
    fc.property(between(1, 100), between(0, 1000), (behind, flow) => {
      expect(pressureBehind(gas, loss, pressureBefore(gas, loss, behind, flow), flow)).toBeCloseTo(behind, 9);
    }),
  );
});

test('every form of the pipe law has the same solutions', () => {
  check(
    fc.property(between(30, 200), between(-300, 300), between(-1500, 1500), (from, flow, rise) => {
      const law = describePipe(gas, pipe, rise);
      const to = pipeOutlet(gas, law, from, flow);
      const conduit = new ConduitLaw(gas, { kind: 'pipe', law });
      expect(conduit.drive(from, to)).toBeCloseTo(conduit.loss(flow), 6);
      expect(new PipeFormula(law, gas, 0).value(Float64Array.of(from, to, flow))).toBeCloseTo(0, 6);
    }),
  );
});

describe('with any gas, up to where the proofs use it', () => {
  const samples = seeds(300)
    .map((seed) => new Random(seed))
    .map((random, seed) => ({ random, gas: someGas(random), name: `seed ${seed}` }))
    .filter(({ gas }) => gas.monotoneLimit > 0);

  test('z and the slope of the density lie within their enclosures', () => {
    for (const { random, gas, name } of samples) {
      const [low, at, high] = seeds(3)
        .map(() => random.between(0, gas.monotoneLimit))
        .sort((a, b) => a - b);
      const z = gas.z(at);
      expect(distance(z, gas.compressibility.between(low, high)), name).toBe(0);
      expect(distance((z - at * gas.zSlope(at)) / z ** 2, gas.densitySlopes(low, high)), name).toBeLessThan(
        1e-12,
      );
    }
  });

  test('the pressures before and behind a drag are inverses', () => {
    for (const { random, gas, name } of samples) {
      const before = random.pick([1, random.next()]) * gas.monotoneLimit;
      const behind = random.next() * before;
      const flow = Math.sqrt(((before - behind) * before) / gas.z(before));
      expect(pressureBefore(gas, { fixed: 0, drag: 1 }, behind, flow) / before, name).toBeCloseTo(1, 9);
    }
  });

  test('a pressure is found from its density, or not at all', () => {
    for (const { random, gas, name } of samples) {
      const [pressure, near] = [0, 1].map(() => random.between(0.01, gas.monotoneLimit));
      const density = (pressure * gas.pascal) / (gas.z(pressure) * gas.energy);
      expect(gas.pressureAtDensity(density, 0.99 * pressure) / pressure, name).toBeCloseTo(1, 8);
      expect((gas.pressureAtDensity(density, near) || pressure) / pressure, name).toBeCloseTo(1, 8);
    }
  });
});
