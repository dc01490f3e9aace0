import type { NetworkNode } from '../../network/network.js';
import { NOT_NEGATIVE } from '../../network/range.js';
import { checkLowPressure } from '../low-pressures.js';
import { completeGas } from '../partial-gas.js';
import { CALORIFIC_VALUE, LENGTH, PRESSURE } from '../units.js';
import type { WarningList } from '../warnings.js';
import type { FlowLimits } from './flow-limits.js';
import { readGasProperties } from './gas.js';
import { optionalNumber, type Values } from './xml/values.js';

export const NODE_KINDS: readonly string[] = ['source', 'sink', 'innode'] satisfies NetworkNode['kind'][];

export function readNode(
  id: string,
  values: Values,
  flowLimits: FlowLimits,
  warnings: WarningList,
): NetworkNode {
  const { element } = values;
  const kind = element.name as NetworkNode['kind'];
  const node: NetworkNode = {
    id,
    kind,
    height: values.optional('height', LENGTH) ?? 0,
    pressure: {
      lower: values.required('pressureMin', PRESSURE, 'limit'),
      upper: values.required('pressureMax', PRESSURE, 'limit'),
    },
    flow: kind === 'innode' ? { lower: 0, upper: 0 } : flowLimits.read(values, NOT_NEGATIVE),
  };
  if (kind === 'source') node.gas = completeGas(readGasProperties(values) ?? {}, id, element, warnings);
  const calorificValue = values.optional('calorificValue', CALORIFIC_VALUE, 'nonnegative');
  if (calorificValue !== undefined) node.calorificValue = calorificValue;
  values.warnOfUnread(warnings);
  for (const pressure of values.lowPressures) checkLowPressure(pressure, node, warnings);

  const [x, y] = [optionalNumber(element, 'x'), optionalNumber(element, 'y')];
  if (x !== undefined && y !== undefined) node.position = { x, y };
  const latitude = optionalNumber(element, 'geoWGS84Lat');
  const longitude = optionalNumber(element, 'geoWGS84Long');
  if (latitude !== undefined && longitude !== undefined) node.location = { latitude, longitude };
  return node;
}
