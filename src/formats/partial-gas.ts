// The properties of a gas belong together: a part of one gas with the rest of another describes no real gas.

import { TYPICAL_GAS } from '../network/join.js';
import type { GasProperties } from '../network/network.js';
import { covers, range, type Range } from '../network/range.js';
import type { Located } from './text.js';
import type { WarningList } from './warnings.js';

type Property = keyof GasProperties;

const UNITS: Record<Property, string> = {
  normDensity: 'kg/m³',
  molarMass: 'kg/kmol',
  pseudocriticalPressure: 'bar',
  pseudocriticalTemperature: 'K',
  gasTemperature: 'K',
};
/** From methane to a rich natural gas. */
const NATURAL_GAS = {
  normDensity: range(0.7, 0.95),
  molarMass: range(15.7, 21.3),
  pseudocriticalPressure: range(43, 49),
  pseudocriticalTemperature: range(175, 225),
} satisfies Partial<Record<Property, Range>>;
const PROPERTIES = Object.keys(TYPICAL_GAS) as Property[];
const OF_COMPOSITION = Object.keys(NATURAL_GAS) as (keyof typeof NATURAL_GAS)[];
/** Of an ideal gas at normal conditions, in m³/kmol. */
const MOLAR_VOLUME = 22.414;
/** Natural gases differ by less than this share in each property. */
const OTHER_GAS_SHARE = 0.2;

const stated = (name: Property, value: number) => `<${name}> ${Number(value.toPrecision(5))} ${UNITS[name]}`;

/** A source's gas, with natural gas's values for what the network does not give. */
export function completeGas(
  given: Partial<GasProperties>,
  id: string,
  at: Located,
  warnings: WarningList,
): GasProperties {
  const molarMass = given.normDensity ? given.normDensity * MOLAR_VOLUME : TYPICAL_GAS.molarMass;
  const gas = { ...TYPICAL_GAS, molarMass, ...given };
  const missing = PROPERTIES.filter((name) => given[name] === undefined);
  if (missing.length === 0) return gas;

  const odd = OF_COMPOSITION.find((name) => given[name] && !covers(NATURAL_GAS[name], range(gas[name])));
  const needed = missing.filter((name) => name !== 'normDensity' && name !== 'gasTemperature');
  if (odd && needed.length > 0) {
    const reason =
      `${stated(odd, gas[odd])} is not that of natural gas, so the defaults do not fit; ` +
      `give ${missing.flatMap((name) => (name === 'gasTemperature' ? [] : `<${name}>`)).join(', ')} too`;
    throw at.error('missing-value', reason);
  }
  const misfit =
    odd && missing.includes('normDensity')
      ? `, but this gas has about ${(gas.molarMass / MOLAR_VOLUME).toPrecision(3)} kg/m³: give that, or the result is wrong`
      : '';
  if (missing.length === 1 && missing[0] === 'normDensity') {
    warnings.add(
      'default-norm-density',
      `<normDensity> is missing; ${gas.normDensity} kg/m³ is used${misfit}`,
      id,
    );
  } else {
    const used = missing.map((name) =>
      name === 'molarMass' && given.normDensity
        ? '<molarMass> as <normDensity> implies'
        : stated(name, gas[name]),
    );
    warnings.add('default-gas', `gas data are missing, and these are used: ${used.join(', ')}${misfit}`, id);
  }
  return gas;
}

/** Warns where a nomination gives a source another kind of gas, but only a part of its properties. */
export function checkOverride(
  own: GasProperties,
  given: Partial<GasProperties>,
  id: string,
  warnings: WarningList,
): void {
  const kept = OF_COMPOSITION.filter((name) => given[name] === undefined);
  const isOtherGas = OF_COMPOSITION.some(
    (name) => Math.abs((given[name] ?? own[name]) - own[name]) > OTHER_GAS_SHARE * own[name],
  );
  if (!isOtherGas || kept.length === 0) return;
  const message = `the gas differs much from the network's, but keeps its ${kept.join(', ')}; give all its properties`;
  warnings.add('partial-gas', message, id);
}
