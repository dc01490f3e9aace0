// Gases other than that of GasLib, and laws for them.

import type { GasProperties } from '../../src/network/network.js';
import { agaLaw } from '../../src/physics/gas-laws.js';
import { Gas } from '../../src/physics/gas.js';
import { realLaw } from '../../src/physics/real-gas.js';
import type { Random } from './planted/random.js';

const pure = (normDensity, molarMass, pseudocriticalPressure, pseudocriticalTemperature) => ({
  normDensity,
  molarMass,
  pseudocriticalPressure,
  pseudocriticalTemperature,
});
const NATURAL = { ...pure(0.8, 18, 46, 195), gasTemperature: 283 };
const ADMIXTURES = {
  hydrogen: pure(0.0899, 2.016, 12.96, 33.15),
  carbonDioxide: pure(1.977, 44.01, 73.77, 304.1),
};

/** By Kay's rule, from shares by volume. */
export function blended(shares, natural: GasProperties = NATURAL): GasProperties {
  const gas = { ...natural };
  for (const [name, share] of Object.entries(shares)) {
    for (const [property, value] of Object.entries(ADMIXTURES[name]))
      gas[property] += share * (value - natural[property]);
  }
  return gas;
}

/** Each draws the shares for `blended`. */
export const BLENDS = {
  'natural gas': () => ({}),
  hydrogen: () => ({ hydrogen: 1 }),
  'hydrogen blend': (random: Random) => ({ hydrogen: random.between(0.1, 0.8) }),
  'CO₂-rich gas': (random: Random) => ({ carbonDioxide: random.between(0.1, 0.9) }),
};

/** A law as a file may state it: z is constant, straight or bent, and not 1 in a vacuum. */
export function someGivenLaw(random: Random) {
  const ideal = random.pick([random.between(0.8, 1.1), random.between(0.8, 1.1), random.between(0.2, 2)]);
  const terms = [1, random.between(-0.004, 0.002), random.between(-2e-6, 2e-5), random.between(-3e-8, 3e-8)];
  return {
    compressibility: terms.slice(0, random.integer(1, 4)).map((term) => ideal * term),
    viscosity: random.between(8e-6, 2e-5),
    isentropicExponent: random.between(1.25, 1.41),
  };
}

/** Any gas under any law, in any units. A `real` law is fitted up to anything from 1 to 300 bar. */
export function someGas(random: Random): Gas {
  const properties = {
    ...blended(random.pick(Object.values(BLENDS))(random)),
    gasTemperature: random.between(270, 320),
  };
  const law = random.pick([
    () => agaLaw(properties),
    () => realLaw(properties, random.pick([300, 300, 150, random.between(1, 100)])),
    () => realLaw(properties, 300),
    () => ({ law: 'given', ...someGivenLaw(random) }),
  ])();
  const tolerances = { pressure: random.pick([1e-3, 1e-3, 5e-5]), flow: random.pick([1e-3, 1e-5]) };
  return new Gas(properties, law, tolerances);
}
