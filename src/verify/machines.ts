import type { CompressorUnit, Drive, StationMachines } from '../network/machines.js';
import type { ArcOperation, UnitOperation } from '../network/result.js';
import type { Inspection } from './inspection.js';
import { biquadratic, quadratic } from './laws.js';
import { BAR, FLOW, type Law, type Measure } from './violation.js';

const LEAST_EFFICIENCY = 0.01;

const SPEED: Measure = { unit: '/min' };
const HEAD: Measure = { unit: ' kJ/kg' };
const VOLUME_FLOW: Measure = { unit: ' m³/s' };
const POWER: Measure = { unit: ' kW' };
const TORQUE: Measure = { unit: ' kNm' };
const RATIO: Measure = { unit: '' };

/** Checks an active station's configuration between the pressures behind its losses. */
export function checkMachines(
  inspection: Inspection,
  machines: StationMachines,
  { id, flow, configuration: chosen, units = [] }: ArcOperation,
  stationInlet: number,
  stationOutlet: number,
): void {
  const { findings } = inspection;
  const configuration = machines.configurations.find((candidate) => candidate.id === chosen);
  if (!configuration) {
    const message =
      chosen === undefined ? 'is active without a configuration' : `has no configuration ${chosen}`;
    return findings.add(id, 'configuration', message);
  }
  if (!inspection.instance.availability.canRun(id, configuration))
    findings.add(id, 'restriction', `runs ${chosen}, which needs a unit that is out of service`);
  const points = new Map(units.map((point) => [point.id, point]));
  const needed = new Set(configuration.stages.flat().map((unit) => unit.id));
  if (units.length !== needed.size || ![...needed].every((unit) => points.has(unit))) {
    const listed = units.map((point) => point.id).join(', ') || 'no units';
    return findings.add(id, 'configuration', `lists ${listed}, but ${chosen} runs ${[...needed].join(', ')}`);
  }

  let inlet = stationInlet;
  configuration.stages.forEach((stage, number) => {
    const running = stage.map((unit) => points.get(unit.id)!);
    const outlet = number === configuration.stages.length - 1 ? stationOutlet : running[0].outletPressure;
    const stageFlow = running.reduce((sum, point) => sum + point.flow, 0);
    findings.equal(id, 'stage-flow', `has a flow through stage ${number + 1} of`, stageFlow, flow, FLOW);
    running.forEach((point, at) => checkUnit(inspection, id, stage[at], point, inlet, outlet));
    inlet = outlet;
  });
}

function checkUnit(
  { instance, laws, findings }: Inspection,
  station: string,
  unit: CompressorUnit,
  point: UnitOperation,
  stageInlet: number,
  stageOutlet: number,
): void {
  const { flow, inletPressure, outletPressure, speed } = point;
  if (![flow, inletPressure, outletPressure, speed].every(Number.isFinite)) {
    return findings.add(station, 'completeness', `lacks a finite flow, pressure or speed for ${unit.id}`);
  }
  const within = (law: Law, what: string, value: number, lower: number, upper: number, measure: Measure) =>
    findings.within(station, law, `runs ${unit.id} ${what}`, value, lower, upper, measure);

  within('stage-pressure', 'with an inlet pressure of', inletPressure, stageInlet, stageInlet, BAR);
  within('stage-pressure', 'with an outlet pressure of', outletPressure, stageOutlet, stageOutlet, BAR);
  within('active-direction', 'with a flow of', flow, 0, Infinity, FLOW);
  within(
    'pressure-increase',
    'with a pressure increase of',
    outletPressure - inletPressure,
    0,
    Infinity,
    BAR,
  );
  within('speed', 'at a speed of', speed, unit.speed.lower, unit.speed.upper, SPEED);

  const density = laws.density(inletPressure);
  const volumeFlow = laws.massFlow(flow) / density;
  const head = laws.head(inletPressure, outletPressure);
  const efficiency =
    unit.kind === 'turbo' ? biquadratic(unit.efficiencyIsolines, volumeFlow, speed) : unit.efficiency;
  within('efficiency', 'at an efficiency of', efficiency, LEAST_EFFICIENCY, Infinity, RATIO);

  if (unit.kind === 'turbo') {
    const isoline = biquadratic(unit.speedIsolines, volumeFlow, speed);
    within('speed-isoline', 'off its speed line, with a head of', head, isoline, isoline, HEAD);
    within('surge', 'in surge, with a head of', head, -Infinity, quadratic(unit.surgeLine, volumeFlow), HEAD);
    within('choke', 'in choke, with a head of', head, quadratic(unit.chokeLine, volumeFlow), Infinity, HEAD);
  } else {
    const swept = (unit.operatingVolume * speed) / 60;
    const torque = (unit.operatingVolume * head * density) / (2 * Math.PI * efficiency);
    const ratio = outletPressure / inletPressure;
    within('swept-volume', 'with a volume flow of', volumeFlow, swept, swept, VOLUME_FLOW);
    within('compression-ratio', 'at a pressure ratio of', ratio, 1, unit.maximalCompressionRatio, RATIO);
    within('torque', 'with a torque of', torque, 0, unit.maximalTorque, TORQUE);
  }

  const { drive } = unit;
  const power = (laws.massFlow(flow) * head) / Math.max(efficiency, LEAST_EFFICIENCY);
  const available = availablePower(drive, speed, instance.ambientCelsius.get(station) ?? NaN);
  within('drive-power', 'with a power of', power, drive.power.lower, available, POWER);

  const stated = (what: string, value: number | undefined, actual: number, measure: Measure) => {
    if (value !== undefined)
      within('reported-value', `with a stated ${what} of`, value, actual, actual, measure);
  };
  stated('power', point.power, power, POWER);
  stated('volume flow', point.volumeFlow, volumeFlow, VOLUME_FLOW);
  stated('head', point.head, head, HEAD);
  stated('efficiency', point.efficiency, efficiency, RATIO);
  if (drive.energyRateFunction.length > 0)
    stated('fuel', point.fuel, quadratic(drive.energyRateFunction, power), POWER);
}

function availablePower({ powerFunction, power }: Drive, speed: number, ambientCelsius: number): number {
  if (powerFunction.length === 9) return biquadratic(powerFunction, ambientCelsius, speed);
  return powerFunction.length === 3 ? quadratic(powerFunction, speed) : power.upper;
}
