// A configuration's units always run somewhere on their maps. What may be missed is that this fits the
// station: the heads, the flows of the stages, and the limits that depend on the pressures.

import type { GridSwitch, Interior } from '../grid/grid.js';
import type {
  CompressorUnit,
  Configuration,
  PistonCompressor,
  TurboCompressor,
} from '../network/machines.js';
import { clamp, NOT_NEGATIVE, NOT_POSITIVE, range, ZERO } from '../network/range.js';
import type { UnitOperation } from '../network/result.js';
import { pressureBefore, pressureBehind } from '../physics/drag.js';
import type { Gas } from '../physics/gas.js';
import {
  adiabaticHead,
  headScale,
  LEAST_EFFICIENCY,
  powerLimit,
  quadratic,
  volumeFlow,
} from '../physics/machines.js';
import { Biquadratic, Compressibility, monomial } from './algebra/formulas.js';
import {
  affine,
  apply,
  constant,
  linear,
  scaled,
  valueAt,
  type Quantity,
  type Term,
} from './algebra/terms.js';
import { flowUnit, type ModelContext } from './context.js';
import { sampleMap } from './turbo-map.js';
import type { Soften, SoftRow } from './violations.js';

export const LEAST_INNER_PRESSURE = 1e-2;
/** In bar for each kJ/kg, as at about 50 bar. */
const HEAD_WEIGHT = 0.5;
/** In J/kg. A gas with a greater R_s T needs more head for the same pressures. */
const LIGHT_GAS = 2e5;
/** In bar for a limit that is exceeded by all of its size. */
const LIMIT_WEIGHT = 20;

export type ReadUnits = (x: Float64Array) => UnitOperation[];

/** A stage, or the whole of a station between its losses. */
export interface StageContext {
  context: ModelContext;
  arc: GridSwitch;
  index: number;
  interior: Interior;
  inlet: Quantity;
  outlet: Quantity;
  soften: Soften;
}

interface OperatingPoint {
  volumeFlow: Quantity;
  speed: Quantity;
  head: Quantity;
  efficiency: Quantity;
}

interface UnitModel extends OperatingPoint {
  unit: CompressorUnit;
  flow: Quantity;
}

export function addConfiguration(
  station: StageContext,
  { stages }: Configuration,
): { rows: SoftRow[]; readUnits: ReadUnits } {
  const { context, arc, index, inlet, outlet, soften } = station;
  const { builder } = context;
  const ratio = Math.max(builder.startOf(outlet) / builder.startOf(inlet), 1);
  const between = range(LEAST_INNER_PRESSURE, 2 * context.grid.nodes[arc.to].pressure.upper);
  const pressures = stages.map((_, stage) =>
    stage === 0
      ? inlet
      : builder.variable(between, builder.startOf(inlet) * ratio ** (stage / stages.length)),
  );
  pressures.push(outlet);

  const rows: SoftRow[] = [];
  const models = stages.map((units, stage) => {
    const passage = { ...station, inlet: pressures[stage], outlet: pressures[stage + 1] };
    const running = units.map((unit) =>
      addUnit(passage, unit, builder.startOf(context.flows[index]) / units.length, rows),
    );
    const surplus = [...running.map(({ flow }) => linear(1, flow)), linear(-1, context.flows[index])];
    rows.push(soften(scaled(1 / flowUnit(context, arc.flow), surplus), ZERO));
    return running;
  });
  return { rows, readUnits: (x) => readUnits(station, models, pressures, x) };
}

function addUnit(stage: StageContext, unit: CompressorUnit, flowShare: number, rows: SoftRow[]): UnitModel {
  const { context, inlet, outlet, soften } = stage;
  const { builder } = context;
  const { gas } = context.grid;
  const volumePerFlow = volumeFlow(gas, builder.startOf(inlet), 1);
  const wanted = {
    volumeFlow: flowShare * volumePerFlow,
    head: adiabaticHead(gas, builder.startOf(inlet), builder.startOf(outlet)),
  };
  const point =
    unit.kind === 'turbo' ? addTurbo(context, unit, wanted) : addPiston(stage, unit, wanted, rows);

  const z = compressibilityAt(context, inlet);
  const typicalFlow = builder.startOf(point.volumeFlow) / volumePerFlow || 1;
  const flow = builder.variable(NOT_NEGATIVE, typicalFlow, typicalFlow / 10);
  const flowPerVolume = gas.pascal / (gas.energy * gas.massPerFlow);
  const passed = monomial(flowPerVolume, [point.volumeFlow, 1], [inlet, 1], [z, -1]);
  builder.row(scaled(10 / typicalFlow, [passed, linear(-1, flow)]), ZERO);

  rows.push(
    soften(
      scaled(HEAD_WEIGHT * Math.min(1, LIGHT_GAS / gas.energy), [
        ...headTerms(gas, z, inlet, outlet),
        linear(-1, point.head),
      ]),
      ZERO,
    ),
  );

  const power = monomial(gas.massPerFlow, [flow, 1], [point.head, 1], [point.efficiency, -1]);
  if (stage.arc.modes.length === 1) context.running.push({ unit, power });
  const limit = powerLimit(unit.drive, stage.interior.ambientCelsius);
  if (limit[0] < Infinity) {
    const size = Math.max(Math.abs(quadratic(limit, unit.speed.upper)), 1);
    rows.push(
      soften(
        scaled(LIMIT_WEIGHT / size, [power, ...scaled(-1, quadraticTerms(limit, point.speed))]),
        NOT_POSITIVE,
      ),
    );
  }
  const least = unit.drive.power.lower;
  if (least > 0) rows.push(soften(scaled(LIMIT_WEIGHT / least, [power]), range(LIMIT_WEIGHT, Infinity)));
  return { ...point, unit, flow };
}

/** The adiabatic head, given z at the inlet. */
export function headTerms(gas: Gas, z: Quantity, inlet: Quantity, outlet: Quantity): Term[] {
  const lift = monomial(1, [z, 1], [outlet, gas.headExponent], [inlet, -gas.headExponent]);
  return scaled(headScale(gas), [lift, linear(-1, z)]);
}

export function compressibilityAt({ builder, grid: { gas } }: ModelContext, pressure: Quantity): Quantity {
  if (gas.isStraight) return affine(pressure, gas.zSlope(0), gas.z(0));
  const z = builder.variable(range(0.05, Infinity), gas.z(builder.startOf(pressure)), 0.01);
  builder.row([apply(100, new Compressibility(gas), pressure), linear(-100, z)], ZERO);
  return z;
}

function quadraticTerms(b: readonly number[], x: Quantity): Term[] {
  return [linear(b[0], constant(1)), linear(b[1], x), monomial(b[2], [x, 2])];
}

interface Wanted {
  volumeFlow: number;
  head: number;
}

function addTurbo({ builder }: ModelContext, unit: TurboCompressor, wanted: Wanted): OperatingPoint {
  const samples = sampleMap(unit);
  const centre = samples[samples.length >> 1];
  let start = centre;
  let nearest = Infinity;
  let largest = 0;
  for (const sample of samples) {
    const gap =
      ((sample.volumeFlow - wanted.volumeFlow) / centre.volumeFlow) ** 2 +
      ((sample.head - wanted.head) / centre.head) ** 2;
    if (gap < nearest) [start, nearest] = [sample, gap];
    largest = Math.max(largest, sample.volumeFlow);
  }
  const volume = builder.variable(range(0, 1.5 * largest), start.volumeFlow, centre.volumeFlow / 10);
  const speed = builder.variable(unit.speed, start.speed, unit.speed.upper / 10);
  const head = builder.variable(NOT_NEGATIVE, start.head);
  const efficiency = builder.variable(range(LEAST_EFFICIENCY, Infinity), start.efficiency, 0.1);
  builder.row([apply(1, new Biquadratic(unit.speedIsolines), volume, speed), linear(-1, head)], ZERO);
  builder.row(
    [apply(10, new Biquadratic(unit.efficiencyIsolines), volume, speed), linear(-10, efficiency)],
    ZERO,
  );
  builder.row([...quadraticTerms(unit.surgeLine, volume), linear(-1, head)], NOT_NEGATIVE);
  builder.row([...quadraticTerms(unit.chokeLine, volume), linear(-1, head)], NOT_POSITIVE);
  return { volumeFlow: volume, speed, head, efficiency };
}

function addPiston(
  { context, inlet, outlet, soften }: StageContext,
  unit: PistonCompressor,
  wanted: Wanted,
  rows: SoftRow[],
): OperatingPoint {
  const { builder } = context;
  const { gas } = context.grid;
  const sweptPerSpeed = unit.operatingVolume / 60;
  const speed = builder.variable(unit.speed, wanted.volumeFlow / sweptPerSpeed, unit.speed.upper / 10);
  const head = builder.variable(NOT_NEGATIVE, Math.max(wanted.head, 1));
  if (unit.maximalCompressionRatio < Infinity) {
    rows.push(soften([linear(1, outlet), linear(-unit.maximalCompressionRatio, inlet)], NOT_POSITIVE));
  }
  if (unit.maximalTorque < Infinity) {
    const share =
      (gas.pascal * unit.operatingVolume) / (2 * Math.PI * unit.efficiency * gas.energy * unit.maximalTorque);
    const torque = monomial(
      LIMIT_WEIGHT * share,
      [head, 1],
      [inlet, 1],
      [compressibilityAt(context, inlet), -1],
    );
    rows.push(soften([torque], range(-Infinity, LIMIT_WEIGHT)));
  }
  return { volumeFlow: affine(speed, sweptPerSpeed), speed, head, efficiency: constant(unit.efficiency) };
}

/** The figures follow from the station's own pressures and flow, so that they fit them exactly. */
function readUnits(
  station: StageContext,
  stages: readonly UnitModel[][],
  between: readonly Quantity[],
  x: Float64Array,
): UnitOperation[] {
  const { context, arc, interior } = station;
  const { gas } = context.grid;
  const total = clamp(valueAt(context.flows[station.index], x), NOT_NEGATIVE);
  const pressures = between.map((pressure) => valueAt(pressure, x));
  pressures[0] = pressureBehind(gas, interior.inletLoss, valueAt(context.pressures[arc.from], x), total);
  pressures[stages.length] = pressureBefore(
    gas,
    interior.outletLoss,
    valueAt(context.pressures[arc.to], x),
    total,
  );
  return stages.flatMap((models, stage) => {
    const [inletPressure, outletPressure] = [pressures[stage], pressures[stage + 1]];
    const sum = models.reduce((passed, { flow }) => passed + valueAt(flow, x), 0);
    const head = adiabaticHead(gas, inletPressure, outletPressure);
    return models.map(({ unit, ...model }) => {
      const flow = sum > 0 ? (valueAt(model.flow, x) * total) / sum : 0;
      const efficiency = valueAt(model.efficiency, x);
      const power = (flow * gas.massPerFlow * head) / efficiency;
      const curve = unit.drive.energyRateFunction;
      return {
        id: unit.id,
        flow,
        inletPressure,
        outletPressure,
        speed: valueAt(model.speed, x),
        power,
        ...(curve.length > 0 && { fuel: quadratic(curve, power) }),
        volumeFlow: volumeFlow(gas, inletPressure, flow),
        head,
        efficiency,
      };
    });
  });
}
