import { describe, expect, test } from 'vitest';
import { biquadratic, quadratic } from '../../src/physics/machines.js';
import { Duty } from '../../src/proof/laws/duty.js';
import { narrowOnMap } from '../../src/proof/laws/turbo-map.js';
import { seeds } from '../support/grids.js';
import { Random } from '../support/planted.js';

const DENSITY = 40;

/** A machine with maps of no particular shape, whose limits all pass through or near one point. */
function machineAround(random) {
  const point = {
    volume: random.between(0.2, 5),
    speed: random.between(3000, 9000),
    head: random.between(5, 80),
  };
  const slack = random.pick([0, 0.1]);
  const map = (value) => {
    const terms = seeds(9).map(
      (at) => (value * random.between(-1, 1)) / (3 ** Math.floor(at / 3) * 6000 ** (at % 3)),
    );
    return terms.with(0, terms[0] + value - biquadratic(terms, point.volume, point.speed));
  };
  const curve = (value, at) => {
    const terms = [0, 1, 2].map((power) => (value * random.between(-1, 1)) / at ** power);
    return terms.with(0, terms[0] + value - quadratic(terms, at));
  };
  const efficiency = random.between(0.3, 0.9);
  const unit = {
    speedIsolines: map(point.head),
    efficiencyIsolines: map(efficiency),
    surgeLine: curve(point.head * (1 + slack), point.volume),
    chokeLine: curve(point.head * (1 - slack), point.volume),
    drive: { power: { lower: 0 } },
  };
  const power = curve(((1 + slack) * DENSITY * point.volume * point.head) / efficiency, point.speed);
  return { point, unit, power };
}

function dutyAround({ volume, head }, reach) {
  const [less, more] = [Math.max(1 - reach, 0), 1 + reach];
  return Object.assign(new Duty(), {
    ...{
      volumeLower: less * volume,
      volumeUpper: more * volume,
      headLower: less * head,
      headUpper: more * head,
    },
    ...{ massLower: less * DENSITY * volume, massUpper: more * DENSITY * volume },
    ...{ speedLower: 3000, speedUpper: 9000, leastDensity: DENSITY, mostDensity: DENSITY },
  });
}

describe('the enclosure of a turbo map', () => {
  test('keeps a point of the map, whatever the polynomials', () => {
    for (const seed of seeds(3000)) {
      const random = new Random(seed);
      const { point, unit, power } = machineAround(random);
      const duty = dutyAround(point, 10 ** random.between(-6, 2));
      narrowOnMap(unit, power, duty);
      const kept = Object.entries({ ...point, mass: DENSITY * point.volume }).every(
        ([name, value]) => duty[`${name}Lower`] <= value && value <= duty[`${name}Upper`],
      );
      expect(kept, `seed ${seed}`).toBe(true);
    }
  });

  test('refutes a point in surge or beyond the drive, but not within the verifier’s tolerance', () => {
    const unit = {
      speedIsolines: [0, 0.01, 0, 0, 0, 0, -2, 0, 0],
      efficiencyIsolines: [0.8, 0, 0, 0, 0, 0, 0, 0, 0],
      surgeLine: [0, 40, 0],
      chokeLine: [0, 5, 0],
      drive: { power: { lower: 0 } },
    };
    const fits = (volume, head, available) => {
      const duty = dutyAround({ volume, head }, 1e-6);
      narrowOnMap(unit, [0, available / 5800, 0], duty);
      return !duty.isEmpty;
    };
    // At 2 m³/s and 50 kJ/kg the speed is 5800/min and the power 5000 kW.
    expect([5000, 4996, 4950].map((available) => fits(2, 50, available))).toEqual([true, true, false]);
    expect([1.25, 1.249, 1.24].map((volume) => fits(volume, 50, 9000))).toEqual([true, true, false]);
  });
});
