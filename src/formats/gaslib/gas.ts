import type { GasProperties } from '../../network/network.js';
import { DENSITY, MOLAR_MASS, PRESSURE, TEMPERATURE, type Dimension } from '../units.js';
import type { Values } from './xml/values.js';

const GAS_QUANTITIES: Readonly<Record<keyof GasProperties, Dimension>> = {
  normDensity: DENSITY,
  molarMass: MOLAR_MASS,
  pseudocriticalPressure: PRESSURE,
  pseudocriticalTemperature: TEMPERATURE,
  gasTemperature: TEMPERATURE,
};
const GAS_FIELDS = Object.keys(GAS_QUANTITIES) as (keyof GasProperties)[];

/** The properties that an element gives, or nothing if it gives none. */
export function readGasProperties(values: Values): Partial<GasProperties> | undefined {
  let gas: Partial<GasProperties> | undefined;
  for (const field of GAS_FIELDS) {
    const value = values.optional(field, GAS_QUANTITIES[field], 'positive');
    if (value !== undefined) (gas ??= {})[field] = value;
  }
  return gas;
}
