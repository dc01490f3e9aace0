import type { Network } from '../../network/network.js';
import { FIRMNESSES, type Nomination } from '../../network/nomination.js';
import type { Range } from '../../network/range.js';
import type { ErrorList } from '../error-list.js';
import { stemOf } from '../input-file.js';
import { checkLowPressure } from '../low-pressures.js';
import { NominationBuilder, unbounded } from '../nomination-builder.js';
import { CALORIFIC_VALUE, POWER, PRESSURE, SCENARIO_FLOW, TEMPERATURE, type Measure } from '../units.js';
import { quotedList } from '../warnings.js';
import { readGasProperties } from './gas.js';
import { ARC_KINDS } from './net-arcs.js';
import type { XmlElement } from './xml/element.js';
import { choiceOf, everydayUnitOf, flagOf, Values } from './xml/values.js';

const BOUNDS = ['both', 'lower', 'upper'] as const;
const BOUNDED = [
  ['flow', SCENARIO_FLOW],
  ['power', POWER],
  ['pressure', PRESSURE],
] as const;
const TYPES = ['entry', 'exit'] as const;

const isNode = ({ name }: XmlElement): boolean => name === 'node' || name === 'innode';
const isBound = ({ name }: XmlElement): boolean => name === 'flow' || name === 'power' || name === 'pressure';

/** Reads a .scn file. */
export function readScenario(
  root: XmlElement,
  file: string,
  network: Network,
  errors: ErrorList,
): Nomination {
  const scenario = onlyScenario(root);
  const nodeIds = () => scenario.children.filter(isNode).flatMap((node) => node.attribute('id') ?? []);
  const builder = new NominationBuilder(network, file, nodeIds);
  errors.each(scenario.children, (element) => {
    if (isNode(element)) readNode(new Values(element, errors), builder);
    else if (ARC_KINDS.includes(element.name)) readArc(new Values(element, errors), builder);
    else refuseBounds(element);
  });
  const values = new Values(scenario, errors);
  const ambientTemperature = values.optional('ambientTemperature', TEMPERATURE, 'positive');
  values.warnOfUnread(builder.warnings);
  const id = scenario.attribute('id') ?? stemOf(file);
  const defaultPowerAndFlowZero = flagOf(scenario, 'defaultPowerAndFlowZero', false);
  errors.stopIfAny();
  return builder.finish({ id, defaultPowerAndFlowZero, ambientTemperature });
}

function onlyScenario(root: XmlElement): XmlElement {
  const scenarios = root.all('scenario');
  if (scenarios.length === 0) throw root.error('missing-value', '<scenario> is missing');
  if (scenarios.length > 1) {
    const ids = quotedList(scenarios.map((scenario) => scenario.attribute('id') ?? ''));
    const reason = `the file holds several scenarios (${ids}); save each in a file of its own`;
    throw scenarios[1].error('several-nominations', reason);
  }
  root.children.filter((child) => child !== scenarios[0]).forEach(refuseBounds);
  return scenarios[0];
}

/** Extra elements are passed over, unless that would drop a nominated value. */
function refuseBounds(element: XmlElement): void {
  if (isBound(element) || element.children.some(isBound)) {
    throw element.error(
      'unknown-kind',
      'flows and pressures belong in a <node> or <innode> of the <scenario>',
    );
  }
  element.children.forEach(refuseBounds);
}

function readNode(values: Values, builder: NominationBuilder): void {
  const { element } = values;
  const node = builder.findNode(element.requiredAttribute('id'), element);
  const nominated = {
    type: element.name === 'innode' ? ('innode' as const) : choiceOf(element, 'type', TYPES),
    ...readBounds(values),
    contractPressure: {
      lower: values.optional('contractPressureMin', PRESSURE) ?? -Infinity,
      upper: values.upperLimit('contractPressureMax', PRESSURE),
    },
    calorificValue: values.optional('calorificValue', CALORIFIC_VALUE, 'nonnegative'),
    gas: readGasProperties(values),
    firmness: choiceOf(element, 'firmness', FIRMNESSES),
  };
  builder.addNode(node, nominated, element);
  for (const pressure of values.lowPressures) checkLowPressure(pressure, node, builder.warnings);
  values.warnOfUnread(builder.warnings);
}

/** A `<flow>` counts as the flow, mass flow or power that its unit makes it. */
function readBounds(values: Values): Record<Measure, Range> {
  const ranges = { flow: unbounded(), mass: unbounded(), power: unbounded(), pressure: unbounded() };
  for (const [name, quantity] of BOUNDED) {
    for (const element of values.all(name)) {
      const bound = choiceOf(element, 'bound', BOUNDS) ?? 'both';
      const value = values.read(element, quantity, bound === 'both' ? 'finite' : 'limit');
      const range = ranges[everydayUnitOf(element, quantity)?.measure ?? name];
      if (bound !== 'upper') range.lower = Math.max(range.lower, value);
      if (bound !== 'lower') range.upper = Math.min(range.upper, value);
    }
  }
  return ranges;
}

function readArc(values: Values, builder: NominationBuilder): void {
  const { element } = values;
  const pressureMax = Math.min(
    values.upperLimit('contractPressureMax', PRESSURE),
    values.upperLimit('physicalPressureMax', PRESSURE),
  );
  const given = {
    pressureMax: pressureMax < Infinity ? pressureMax : undefined,
    pressureSet: values.optional('pressureSet', PRESSURE),
    ambientTemperature: values.optional('ambientTemperature', TEMPERATURE, 'positive'),
  };
  values.warnOfUnread(builder.warnings);
  // Published nominations give soil temperatures, which the model does not use, for pipes that do not exist.
  if (Object.values(given).some((value) => value !== undefined)) {
    builder.addArc(element.requiredAttribute('id'), given, element, values.lowPressures);
  }
}
