import type { CompressorUnit, Drive, StationMachines } from '../../network/machines.js';
import type { Arc } from '../../network/network.js';
import type { ErrorList } from '../error-list.js';
import { unknownId } from '../nearest.js';
import { quote } from '../text.js';
import { POWER, SPEED, TORQUE, VOLUME } from '../units.js';
import type { WarningList } from '../warnings.js';
import { byId, type XmlElement } from './xml/element.js';
import { optionalNumber, Values } from './xml/values.js';

/** Reads a .cs file into the `machines` of the network's compressor stations. */
export function attachMachines(
  root: XmlElement,
  arcs: readonly Arc[],
  warnings: WarningList,
  errors: ErrorList,
): void {
  const stations = new Map(
    arcs.filter((arc) => arc.kind === 'compressorStation').map((arc) => [arc.id, arc]),
  );
  errors.each(byId(root.all('compressorStation'), errors), ([id, element]) => {
    const station = stations.get(id);
    if (!station) throw unknownId(element, 'the network has no such compressor station', id, stations.keys());
    const machines = readMachines(element, errors);
    if (machines.configurations.length > 0) station.machines = machines;
  });
  for (const { id, machines } of stations.values()) {
    if (!machines) warnings.add('station-idealized', 'a station without configurations stays idealized', id);
  }
}

function readMachines(station: XmlElement, errors: ErrorList): StationMachines {
  const drives = mapValues(byId(station.within('drives').filter(isMachine), errors), (element, id) =>
    readDrive(new Values(element, errors), id),
  );
  const units = mapValues(byId(station.within('compressors').filter(isMachine), errors), (element, id) =>
    readUnit(new Values(element, errors), id, resolve(element, 'drive', 'drive', drives)),
  );
  const configurations = station.all('configurations').flatMap((holder) => holder.all('configuration'));
  return {
    units: [...units.values()],
    configurations: errors.each(byId(configurations, errors, 'confId'), ([id, element]) => ({
      id,
      stages: readStages(element, units, errors),
    })),
  };
}

/** Tells drives and compressors, of whatever kind, from remarks among them. */
function isMachine(element: XmlElement): boolean {
  return element.children.length > 0 || element.attribute('id') !== undefined;
}

function readDrive(values: Values, id: string): Drive {
  const highest = (name: string) =>
    values.element.children.reduce(
      (most, child) => Math.max(most, Number(child.name.split(`${name}_coeff_`)[1]) || 0),
      0,
    );
  const powerTerms = highest('power_fun');
  return {
    id,
    powerFunction: powerTerms === 0 ? [] : coefficients(values, 'power_fun', powerTerms > 3 ? 9 : 3),
    power: {
      lower: values.optional('powerMin', POWER) ?? -Infinity,
      upper: values.upperLimit('powerMax', POWER),
    },
    energyRateFunction: highest('energy_rate_fun') === 0 ? [] : coefficients(values, 'energy_rate_fun', 3),
  };
}

function readUnit(values: Values, id: string, drive: Drive): CompressorUnit {
  const { element } = values;
  if (element.name !== 'turboCompressor' && element.name !== 'pistonCompressor') {
    throw element.error(
      'unknown-kind',
      'unknown kind of compressor; known are turboCompressor, pistonCompressor',
    );
  }
  const speed = {
    lower: values.required('speedMin', SPEED, 'nonnegative'),
    upper: values.required('speedMax', SPEED, 'nonnegative'),
  };
  if (element.name === 'turboCompressor') {
    return {
      kind: 'turbo',
      id,
      speed,
      drive,
      speedIsolines: coefficients(values, 'n_isoline', 9),
      efficiencyIsolines: coefficients(values, 'eta_ad_isoline', 9),
      surgeLine: coefficients(values, 'surgeline', 3),
      chokeLine: coefficients(values, 'chokeline', 3),
    };
  }
  return {
    kind: 'piston',
    id,
    speed,
    drive,
    operatingVolume: values.required('operatingVolume', VOLUME, 'positive'),
    efficiency: values.required('adiabaticEfficiency', undefined, 'positive'),
    // In GasLib, 0 stands for no limit.
    maximalCompressionRatio: values.optional('maximalCompressionRatio', undefined, 'nonnegative') || Infinity,
    maximalTorque: values.optional('maximalTorque', TORQUE, 'nonnegative') || Infinity,
  };
}

function coefficients(values: Values, name: string, count: number): number[] {
  return Array.from({ length: count }, (_, index) => values.required(`${name}_coeff_${index + 1}`));
}

function readStages(
  configuration: XmlElement,
  units: ReadonlyMap<string, CompressorUnit>,
  errors: ErrorList,
): CompressorUnit[][] {
  const stages = configuration.all('stage');
  if (stages.length === 0) throw configuration.error('missing-value', '<stage> is missing');
  // A unit runs at one point, so it cannot stand twice in a configuration.
  byId(
    stages.flatMap((stage) => stage.all('compressor')),
    errors,
  );
  if (stages.length > 1) byId(stages, errors, 'stageNr');
  return stages
    .sort((left, right) => stageNumber(left) - stageNumber(right))
    .map((stage) => {
      const members = stage.all('compressor');
      if (members.length === 0) throw stage.error('missing-value', '<compressor> is missing');
      return members.map((member) => resolve(member, 'id', 'compressor', units));
    });
}

function stageNumber(stage: XmlElement): number {
  const number = optionalNumber(stage, 'stageNr');
  if (number !== undefined) return number;
  throw stage.error('invalid-number', `stageNr ${quote(stage.requiredAttribute('stageNr'))} is not a number`);
}

function resolve<Part>(
  element: XmlElement,
  attribute: string,
  what: string,
  parts: ReadonlyMap<string, Part>,
): Part {
  const id = element.requiredAttribute(attribute);
  const part = parts.get(id);
  if (part) return part;
  throw unknownId(element, `the station has no ${what} ${quote(id)}`, id, parts.keys());
}

function mapValues<Part>(
  elements: ReadonlyMap<string, XmlElement>,
  read: (element: XmlElement, id: string) => Part,
): Map<string, Part> {
  return new Map(Array.from(elements, ([id, element]) => [id, read(element, id)]));
}
