import type { GasProperties, Network } from '../../network/network.js';
import { FIRMNESSES, type Nomination } from '../../network/nomination.js';
import type { Range } from '../../network/range.js';
import type { ErrorList } from '../error-list.js';
import { stemOf } from '../input-file.js';
import { NominationBuilder, unbounded, type Blank } from '../nomination-builder.js';
import { ZERO_CELSIUS } from '../units.js';
import { readGasLaw } from './gas-law.js';
import { readRestrictions } from './restrictions.js';
import { arcSchema, gasSchema, nodeSchema, nominationSchema } from './schema.js';
import { readSetPoints } from './set-points.js';
import { required, type Field, type JsonValue } from './value.js';

const [, RANGE_SCHEMA] = nodeSchema.properties.flow.anyOf;

export type NominationFields = Partial<Record<keyof typeof nominationSchema.properties, Field>>;

export function readJsonNomination(
  root: JsonValue,
  file: string,
  network: Network,
  errors: ErrorList,
): Nomination {
  if (root.entries().some(([key]) => key === 'periods'))
    throw root.error('wrong-file-kind', 'expected a nomination, but this is a gas day, for `gasnova day`');
  return nominationFrom(root.fields(nominationSchema), root, file, network, errors);
}

export function nominationFrom(
  fields: NominationFields,
  root: JsonValue,
  file: string,
  network: Network,
  errors: ErrorList,
): Nomination {
  const nodes = required(fields.nodes, 'nodes', root).items();
  const nodeIds = () => errors.each(nodes, (node) => node.fields(nodeSchema).id?.text());
  const builder = new NominationBuilder(network, file, nodeIds);
  errors.each(nodes, (node) => readNode(node, builder, errors));
  errors.attempt(() => errors.each(fields.arcs?.items() ?? [], (arc) => readArc(arc, builder)));
  const own = {
    id: errors.attempt(() => fields.id?.text()) || stemOf(file),
    defaultPowerAndFlowZero: errors.attempt(() => fields.defaultPowerAndFlowZero?.flag()),
    ambientTemperature: errors.attempt(() => kelvin(fields.ambientTemperatureCelsius)),
    gasLaw: fields.gas ? readGasLaw(fields.gas) : undefined,
  };
  errors.stopIfAny();
  return {
    ...builder.finish(own),
    ...(fields.restrictions && { restrictions: readRestrictions(fields.restrictions, network) }),
    ...(fields.setPoints && { setPoints: readSetPoints(fields.setPoints, network) }),
  };
}

function readNode(value: JsonValue, builder: NominationBuilder, errors: ErrorList): void {
  const { id, type, flow, power, pressure, calorificValue, gas, firmness } = value.fields(nodeSchema);
  const node = builder.findNode(required(id, 'id', value).text(), id ?? value);
  const nominated = {
    type: type ? type.choice(nodeSchema.properties.type.enum) : undefined,
    flow: errors.attempt(() => readRange(flow)),
    power: errors.attempt(() => readRange(power)),
    pressure: errors.attempt(() => readRange(pressure)),
    calorificValue: calorificValue?.number(0),
    gas: gas ? readGas(gas) : undefined,
    firmness: firmness ? errors.attempt(() => firmness.choice(FIRMNESSES)) : undefined,
    blank: blankIn([flow, power]),
  };
  builder.addNode(node, nominated, value);
}

function readArc(value: JsonValue, builder: NominationBuilder): void {
  const { id, pressureMax, pressureSet, ambientTemperatureCelsius } = value.fields(arcSchema);
  const nominated = {
    pressureMax: pressureMax?.number(),
    pressureSet: pressureSet?.number(),
    ambientTemperature: kelvin(ambientTemperatureCelsius),
  };
  builder.addArc(required(id, 'id', value).text(), nominated, value);
}

function readRange(value: Field): Range {
  if (!value) return unbounded();
  if (!value.isObject) return { lower: value.number(), upper: value.number() };
  const { min, max } = value.fields(RANGE_SCHEMA);
  return { lower: min?.number() ?? -Infinity, upper: max?.number() ?? Infinity };
}

function blankIn(amounts: Field[]): Blank | undefined {
  const hasBlankLimit = (amount: Field) =>
    amount?.isObject && Object.values(amount.fields(RANGE_SCHEMA)).includes(null);
  if (amounts.some(hasBlankLimit)) return 'limit';
  return amounts.includes(null) ? 'value' : undefined;
}

function readGas(value: JsonValue): Partial<GasProperties> {
  const fields = value.fields(gasSchema);
  const gas: Partial<GasProperties> = {
    normDensity: fields.normDensity?.number(0),
    molarMass: fields.molarMass?.number(0),
    pseudocriticalPressure: fields.pseudocriticalPressure?.number(0),
    pseudocriticalTemperature: fields.pseudocriticalTemperatureKelvin?.number(0),
    gasTemperature: kelvin(fields.temperatureCelsius),
  };
  return Object.fromEntries(Object.entries(gas).filter(([, property]) => property !== undefined));
}

function kelvin(celsius: Field): number | undefined {
  return celsius ? celsius.number(-ZERO_CELSIUS) + ZERO_CELSIUS : undefined;
}
