import type { Nomination } from '../../network/nomination.js';
import { gasLawSchema } from './schema.js';
import { required, type JsonValue } from './value.js';

const { properties: LIMITS } = gasLawSchema;
const FIRST_COEFFICIENT = { minimum: 0.2, maximum: 2 };

export function readGasLaw(value: JsonValue): Nomination['gasLaw'] {
  const fields = value.fields(gasLawSchema);
  const field = (name: keyof typeof fields) => required(fields[name], name, value);
  return {
    compressibility: readCoefficients(field('compressibility')),
    viscosity: within(field('viscosity'), LIMITS.viscosity, ' kg/(m s)'),
    isentropicExponent: within(field('isentropicExponent'), LIMITS.isentropicExponent),
  };
}

function readCoefficients(list: JsonValue): number[] {
  const { minItems, maxItems } = LIMITS.compressibility;
  const items = list.items();
  if (items.length < minItems || items.length > maxItems) {
    const reason = `expected ${minItems} to ${maxItems} coefficients, but found ${items.length}`;
    throw list.error('invalid-value', reason);
  }
  return items.map((item, power) => (power === 0 ? within(item, FIRST_COEFFICIENT) : item.number()));
}

function within(value: JsonValue, { minimum, maximum }: typeof FIRST_COEFFICIENT, unit = ''): number {
  const number = value.number();
  if (number >= minimum && number <= maximum) return number;
  throw value.error('invalid-value', `must be between ${minimum} and ${maximum}${unit}, but is ${number}`);
}
