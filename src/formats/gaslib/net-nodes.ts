import type { GasProperties, NetworkNode } from '../../network/network.js';
import { CALORIFIC_VALUE, DENSITY, LENGTH, PRESSURE } from '../units.js';
import type { WarningList } from '../warnings.js';
import type { FlowLimits } from './flow-limits.js';
import { DEFAULT_NORM_DENSITY, GAS_QUANTITIES } from './gas.js';
import type { XmlElement } from './xml/element.js';
import { optionalNumber, Values } from './xml/values.js';

export const NODE_KINDS: readonly string[] = ['source', 'sink', 'innode'] satisfies NetworkNode['kind'][];

export function readNode(
  id: string,
  element: XmlElement,
  flowLimits: FlowLimits,
  warnings: WarningList,
): NetworkNode {
  const kind = element.name as NetworkNode['kind'];
  const values = new Values(element);
  const node: NetworkNode = {
    id,
    kind,
    height: values.optional('height', LENGTH) ?? 0,
    pressure: {
      lower: values.required('pressureMin', PRESSURE, 'limit'),
      upper: values.required('pressureMax', PRESSURE, 'limit'),
    },
    flow: kind === 'innode' ? { lower: 0, upper: 0 } : flowLimits.read(values),
  };
  if (kind === 'source') node.gas = readGas(id, values, warnings);
  const calorificValue = values.optional('calorificValue', CALORIFIC_VALUE, 'nonnegative');
  if (calorificValue !== undefined) node.calorificValue = calorificValue;
  values.warnOfUnread(warnings);

  const [x, y] = [optionalNumber(element, 'x'), optionalNumber(element, 'y')];
  if (x !== undefined && y !== undefined) node.position = { x, y };
  const latitude = optionalNumber(element, 'geoWGS84Lat');
  const longitude = optionalNumber(element, 'geoWGS84Long');
  if (latitude !== undefined && longitude !== undefined) node.location = { latitude, longitude };
  return node;
}

function readGas(id: string, values: Values, warnings: WarningList): GasProperties {
  const required = (field: keyof GasProperties) => values.required(field, GAS_QUANTITIES[field], 'positive');
  const normDensity = values.optional('normDensity', DENSITY, 'positive');
  if (normDensity === undefined) {
    warnings.add(
      'default-norm-density',
      `<normDensity> is missing; ${DEFAULT_NORM_DENSITY} kg/m³ is used`,
      id,
    );
  }
  return {
    normDensity: normDensity ?? DEFAULT_NORM_DENSITY,
    molarMass: required('molarMass'),
    pseudocriticalPressure: required('pseudocriticalPressure'),
    pseudocriticalTemperature: required('pseudocriticalTemperature'),
    gasTemperature: required('gasTemperature'),
  };
}
