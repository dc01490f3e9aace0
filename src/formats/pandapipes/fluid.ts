import { TYPICAL_GAS } from '../../network/join.js';
import type { GasProperties } from '../../network/network.js';
import type { Nomination } from '../../network/nomination.js';
import { quote } from '../text.js';
import type { SavedNet } from './document.js';
import { classOf, contentOf, fieldsOf, numberOf, type Fields } from './python.js';

const NORMAL_TEMPERATURE = 273.15;
/** J/(kmol K) */
const GAS_CONSTANT = 8314.462618;
/** m³/kmol of an ideal gas. With this, p M/(R z T) is pandapipes' ρ_N (p/p_N)(T_N/T)/K. */
const NORMAL_MOLAR_VOLUME = (GAS_CONSTANT * NORMAL_TEMPERATURE) / 101_325;
const TYPICAL_EXPONENT = 1.296;
/** The files have no pseudocritical point. Only the laws `aga` and `real` need one. */
const HYDROGEN = { pseudocriticalPressure: 12.96, pseudocriticalTemperature: 33.15 };
const HEAVIEST_HYDROGEN = 3;

export interface Fluid {
  gas: GasProperties;
  gasLaw: NonNullable<Nomination['gasLaw']>;
  /** MJ/m³ */
  calorificValue?: number;
}

/** The fluid's properties, if it is a gas. */
export function gasPropertiesOf(net: SavedNet): Fields {
  const { name, is_gas: isGas, all_properties: properties } = fieldsOf(net.entries.fluid);
  if (properties === undefined) throw net.error('fluid', 'missing-value', 'the network has no fluid');
  if (contentOf(isGas) === true) return fieldsOf(properties);
  const reason = `${typeof name === 'string' ? quote(name) : 'it'} is a liquid; gasnova models gases only`;
  throw net.error('fluid', 'unsupported-feature', reason);
}

export function fluidAt(net: SavedNet, properties: Fields, gasTemperature: number): Fluid {
  const needed = (name: string, temperature: number, least: number, most: number): number => {
    if (!properties[name]) throw net.error('fluid', 'missing-value', `${name} is missing`);
    const value = valueAt(properties[name], temperature);
    if (value === undefined) {
      const reason = `${name} is a ${quote(classOf(properties[name]))}, which cannot be evaluated`;
      throw net.error('fluid', 'unsupported-feature', reason);
    }
    if (value >= least && value <= most) return value;
    throw net.error(
      'fluid',
      'invalid-value',
      `${name} must be between ${least} and ${most}, but is ${value}`,
    );
  };
  const normDensity = needed('density', NORMAL_TEMPERATURE, 0.01, 10);
  const viscosity = needed('viscosity', gasTemperature, 1e-6, 1e-3);
  const molarMass = normDensity * NORMAL_MOLAR_VOLUME;
  const heatCapacity = valueAt(properties.heat_capacity, gasTemperature) ?? NaN;
  const exponent = heatCapacity / (heatCapacity - GAS_CONSTANT / molarMass);
  const kilowattHoursPerKilogram = valueAt(properties.hhv, NORMAL_TEMPERATURE) ?? NaN;
  return {
    gas: {
      ...TYPICAL_GAS,
      ...(molarMass < HEAVIEST_HYDROGEN && HYDROGEN),
      normDensity,
      molarMass,
      gasTemperature,
    },
    gasLaw: {
      compressibility: compressibilityOf(net, properties.compressibility),
      viscosity,
      // Some files state the heat capacity in kJ.
      isentropicExponent: exponent > 1.05 && exponent < 1.7 ? exponent : TYPICAL_EXPONENT,
    },
    ...(kilowattHoursPerKilogram > 0 && { calorificValue: 3.6 * kilowattHoursPerKilogram * normDensity }),
  };
}

/** Of the absolute pressure in bar, in pandapipes as here. */
function compressibilityOf(net: SavedNet, property: unknown): number[] {
  if (!property) throw net.error('fluid', 'missing-value', 'compressibility is missing');
  const line = lineOf(property);
  if (!line) throw net.error('fluid', 'unsupported-feature', 'compressibility must be constant or linear');
  if (line[0] >= 0.2 && line[0] <= 2 && Math.abs(line[1]) < 0.1) return line;
  const reason = `no gas has a compressibility of ${line[0]} with a slope of ${line[1]} per bar`;
  throw net.error('fluid', 'invalid-value', reason);
}

/** The offset and the slope of a property that is a straight line. */
function lineOf(property: unknown): [number, number] | undefined {
  const { value, offset, slope } = fieldsOf(property);
  if (classOf(property) === 'FluidPropertyConstant') return [numberOf(value), 0];
  return classOf(property) === 'FluidPropertyLinear' ? [numberOf(offset), numberOf(slope)] : undefined;
}

/** Undefined for a property of an unknown class. */
function valueAt(property: unknown, temperature: number): number | undefined {
  const fields = fieldsOf(property);
  if (classOf(property) === 'FluidPropertyInterExtra')
    return interpolated(numbersOf(fields.x), numbersOf(fields.y), temperature);
  if (classOf(property) === 'FluidPropertySutherland') {
    const [viscosity, reference, constant] = [fields.eta0, fields.t0, fields.t_sutherland].map(numberOf);
    return (
      ((viscosity * (reference + constant)) / (temperature + constant)) * (temperature / reference) ** 1.5
    );
  }
  const line = lineOf(property);
  return line && line[0] + line[1] * temperature;
}

function numbersOf(array: unknown): number[] {
  const items = contentOf(array);
  return Array.isArray(items) ? items.map(numberOf) : [];
}

/** The first and the last piece go on beyond the table. */
function interpolated(xs: readonly number[], ys: readonly number[], x: number): number {
  let right = 1;
  while (right < xs.length - 1 && xs[right] < x) right++;
  return ys[right - 1] + ((ys[right] - ys[right - 1]) * (x - xs[right - 1])) / (xs[right] - xs[right - 1]);
}
