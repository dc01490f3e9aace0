// Where a compressor unit can work: the area of its characteristic map.

import type { Point } from '../../../map/geometry.js';
import type { CompressorUnit, PistonCompressor, TurboCompressor } from '../../../network/machines.js';
import type { GasLaw, UnitOperation } from '../../../network/result.js';
import { biquadratic, quadratic } from '../../../physics/machines.js';

/** x is the volume flow at the inlet, in m³/s. */
export interface WorkArea {
  /** What y is. */
  quantity: string;
  outline: Point[];
  /** Lines of equal speed, the slowest first. */
  isolines: { speed: number; points: Point[] }[];
  point: Point;
}

const OUTLINE_SPEEDS = 25;
const SPEEDS_PER_ISOLINE = 6;
const ISOLINE_POINTS = 17;
/** A stored result that states no gas holds under `aga`. */
const UNSTATED_EXPONENT = 1.296;

export const workAreaOf = (unit: CompressorUnit, operation: UnitOperation, gas?: GasLaw): WorkArea =>
  unit.kind === 'turbo'
    ? turboWorkArea(unit, operation)
    : pistonWorkArea(unit, operation, 1 - 1 / (gas?.isentropicExponent ?? UNSTATED_EXPONENT));

const evenly = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));

function speedsOf({ speed: { lower, upper } }: CompressorUnit, operation: UnitOperation): number[] {
  return evenly(Math.max(lower, 0), Number.isFinite(upper) ? upper : 1.5 * operation.speed, OUTLINE_SPEEDS);
}

function turboWorkArea(unit: TurboCompressor, operation: UnitOperation): WorkArea {
  const lines = speedsOf(unit, operation).map((speed) => ({
    speed,
    points: isoline(unit, speed, operation),
  }));
  return {
    quantity: 'Head, kJ/kg',
    ...between(lines),
    point: { x: operation.volumeFlow, y: operation.head },
  };
}

/** The area that the lines sweep, and a few of them. */
function between(all: WorkArea['isolines']): Pick<WorkArea, 'outline' | 'isolines'> {
  const lines = all.filter(({ points }) => points.length > 0);
  if (lines.length === 0) return { outline: [], isolines: [] };
  const last = lines.length - 1;
  const outline = [
    ...lines.map(({ points }) => points[0]),
    ...lines[last].points,
    ...lines.map(({ points }) => points[points.length - 1]).reverse(),
    ...lines[0].points.toReversed(),
  ];
  return {
    outline,
    isolines: lines.filter((_, index) => index % SPEEDS_PER_ISOLINE === 0 || index === last),
  };
}

/** The part of a speed's curve between the surge and the choke line. */
function isoline(unit: TurboCompressor, speed: number, { volumeFlow }: UnitOperation): Point[] {
  const head = [0, 3, 6].map((row) => quadratic(unit.speedIsolines.slice(row, row + 3), speed));
  const crossings = [unit.surgeLine, unit.chokeLine, [0, 0, 0]]
    .flatMap((line) => roots(head.map((coefficient, power) => coefficient - line[power])))
    .filter((volume) => volume > 0);
  const ends = [0, ...crossings.sort((a, b) => a - b), 1.5 * Math.max(volumeFlow, ...crossings)];
  const allowed = (volume: number) => {
    const value = quadratic(head, volume);
    return (
      value >= Math.max(0, quadratic(unit.chokeLine, volume)) && value <= quadratic(unit.surgeLine, volume)
    );
  };
  // Far outside the measured range, the fitted parabolas may enclose further stretches.
  const remoteness = ([from, to]: number[]) => Math.max(from - volumeFlow, volumeFlow - to);
  const stretch = ends
    .slice(1)
    .map((to, index) => [ends[index], to])
    .filter(([from, to]) => allowed((from + to) / 2))
    .sort((a, b) => remoteness(a) - remoteness(b))
    .at(0);
  if (!stretch) return [];
  return evenly(stretch[0], stretch[1], ISOLINE_POINTS).map((x) => ({
    x,
    y: biquadratic(unit.speedIsolines, x, speed),
  }));
}

function roots([constant, linear, square]: number[]): number[] {
  const pivot = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(linear ** 2 - 4 * square * constant)) / 2;
  return [pivot / square, constant / pivot].filter(Number.isFinite);
}

function pistonWorkArea(unit: PistonCompressor, operation: UnitOperation, exponent: number): WorkArea {
  const ratio = operation.outletPressure / operation.inletPressure;
  // At the same inlet pressure the torque grows with the head, that is, with ratio^exponent − 1.
  const torque = operation.power / ((2 * Math.PI * operation.speed) / 60);
  const byTorque = (1 + ((ratio ** exponent - 1) * unit.maximalTorque) / torque) ** (1 / exponent);
  const limit = Math.min(unit.maximalCompressionRatio, torque > 0 ? byTorque : Infinity);
  const top = Number.isFinite(limit) ? limit : 1.5 * ratio;
  const lines = speedsOf(unit, operation).map((speed) => ({
    speed,
    points: [top, 1].map((y) => ({ x: (unit.operatingVolume * speed) / 60, y })),
  }));
  return { quantity: 'Pressure ratio', ...between(lines), point: { x: operation.volumeFlow, y: ratio } };
}
