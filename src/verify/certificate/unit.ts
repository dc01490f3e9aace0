// One compressor, on ranges. Volume flow is in m³/s, head in kJ/kg, mass flow in kg/s.

import type { CompressorUnit, TurboCompressor } from '../../network/machines.js';
import { covers, hull, range, type Range } from '../../network/range.js';
import type { ArcBox, RangedGas } from './gas.js';
import { isEmpty, meet as meetRounded } from './intervals.js';

const LEAST_EFFICIENCY = 0.01;
/** A turbo compressor's map is halved this often, by turns in volume flow and speed, in each of some sweeps. */
const HALVINGS = 8;
const MOST_SWEEPS = 10;

/** `ratio` bounds p_to/p_from. */
export interface Lift extends ArcBox {
  ratio: Range;
}

interface Duty {
  volume: Range;
  speed: Range;
  head: Range;
  mass: Range;
}

/** A map's terms cancel, so its figures give away more than others. */
const meet = (known: Range, lower: number, upper: number) =>
  meetRounded(known, lower - 1e-9, upper + 1e-9, 1e-9);
const unlessEmpty = <Ranges extends object>(all: Ranges) =>
  (Object.values(all) as Range[]).some(isEmpty) ? undefined : all;

/** Brings the pressures and their ratio into line. */
export function settled({ from, to, flow, ratio }: Lift): Lift | undefined {
  ratio = meetRounded(ratio, to.lower / from.upper, to.upper / from.lower);
  to = meetRounded(to, from.lower * ratio.lower, from.upper * ratio.upper);
  return unlessEmpty({
    from: meetRounded(from, to.lower / ratio.upper, to.upper / ratio.lower),
    to,
    flow,
    ratio,
  });
}

/** What is left of the bounds across a running unit. */
export function throughUnit(
  gas: RangedGas,
  unit: CompressorUnit,
  ambientCelsius: number,
  lift: Lift,
): Lift | undefined {
  const { from, flow, ratio } = lift;
  if (!(from.lower > 0 && from.upper < gas.limit)) return lift;
  const density = range(gas.density(from.lower), gas.density(from.upper));
  const exponent = 1 - 1 / gas.law.isentropicExponent;
  const z = gas.zOn(from);
  const [leastScale, mostScale] = [z.lower, z.upper].map(
    (each) => (each * gas.specificEnergy) / exponent / 1000,
  );
  const positive = range(0, Infinity);
  const mass = meet(positive, gas.massFlow(flow.lower), gas.massFlow(flow.upper));
  const head = meet(
    positive,
    leastScale * (ratio.lower ** exponent - 1),
    mostScale * (ratio.upper ** exponent - 1),
  );
  const volume = meet(positive, mass.lower / density.upper, mass.upper / density.lower);

  const { powerFunction: curve, power } = unit.drive;
  const bySpeed =
    curve.length === 9 ? curve : [...(curve.length === 3 ? curve : [power.upper, 0, 0]), 0, 0, 0, 0, 0, 0];
  /** Narrows a duty by its mass flow and its drive. */
  const driven = (duty: Duty, efficiency: Range): Duty | undefined => {
    const available =
      bySpeed[0] === Infinity ? Infinity : enclose(bySpeed, range(ambientCelsius), duty.speed).upper;
    const [least, most] = [power.lower * efficiency.lower, available * efficiency.upper];
    const carried = meet(duty.mass, duty.volume.lower * density.lower, duty.volume.upper * density.upper);
    if (available < 0 || isEmpty(duty.head) || isEmpty(carried)) return undefined;
    const needed = meet(carried, least / duty.head.upper, most / duty.head.lower);
    return unlessEmpty({
      ...duty,
      mass: needed,
      head: meet(duty.head, least / needed.upper, most / needed.lower),
    });
  };

  let duty: Duty | undefined = { volume, speed: unit.speed, head, mass };
  let [mostDensity, mostRatio] = [density.upper, Infinity];
  if (unit.kind === 'turbo') duty = onMap(unit, duty, driven);
  else {
    const swept = unit.operatingVolume / 60;
    const headTimesDensity = (unit.maximalTorque * 2 * Math.PI * unit.efficiency) / unit.operatingVolume;
    const speed = meet(unit.speed, volume.lower / swept, volume.upper / swept);
    const own = {
      volume: meet(volume, swept * speed.lower, swept * speed.upper),
      speed,
      head: meet(head, 0, headTimesDensity / density.lower),
      mass,
    };
    duty = driven(own, range(unit.efficiency));
    mostDensity = Math.min(mostDensity, headTimesDensity / (duty?.head.lower ?? 0));
    mostRatio = unit.maximalCompressionRatio;
  }
  if (!duty) return undefined;

  const densities = meet(
    range(0, mostDensity * (1 + 1e-9)),
    duty.mass.lower / duty.volume.upper,
    duty.mass.upper / duty.volume.lower,
  );
  const ratioAt = (each: number, scale: number) => (1 + each / scale) ** (1 / exponent);
  return settled({
    from: withDensities(gas, from, densities),
    to: lift.to,
    flow: meet(flow, duty.mass.lower / gas.massFlow(1), duty.mass.upper / gas.massFlow(1)),
    ratio: meet(
      ratio,
      ratioAt(duty.head.lower, mostScale),
      Math.min(ratioAt(duty.head.upper, leastScale), mostRatio),
    ),
  });
}

/** The pressures of a range at which the density lies in another. */
function withDensities(gas: RangedGas, pressures: Range, densities: Range): Range {
  const crossing = (density: number): Range => {
    let { lower, upper } = pressures;
    while (upper - lower > 1e-9 * upper) {
      const middle = (lower + upper) / 2;
      if (gas.density(middle) < density) lower = middle;
      else upper = middle;
    }
    return range(lower, upper);
  };
  const [least, most] = [gas.density(pressures.lower), gas.density(pressures.upper)];
  if (densities.lower > most || densities.upper < least) return range(Infinity, -Infinity);
  return meet(
    pressures,
    densities.lower > least ? crossing(densities.lower).lower : 0,
    densities.upper < most ? crossing(densities.upper).upper : Infinity,
  );
}

/** The hull of the map's cells that can serve a duty. */
function onMap(
  unit: TurboCompressor,
  given: Duty,
  driven: (duty: Duty, efficiency: Range) => Duty | undefined,
): Duty | undefined {
  const [choke, surge] = [unit.chokeLine, unit.surgeLine].map((line) => line.flatMap((each) => [each, 0, 0]));
  const area = ({ volume, speed }: Duty) =>
    (volume.upper - volume.lower + 1e-6) * (speed.upper - speed.lower + 1e-2);
  const sweep = (duty: Duty): Duty | undefined => {
    let found: Duty | undefined;
    const visit = (volume: Range, speed: Range, depth: number): void => {
      const [isoline, efficiency] = [
        enclose(unit.speedIsolines, volume, speed),
        enclose(unit.efficiencyIsolines, volume, speed),
      ];
      const head = meet(
        meet(duty.head, isoline.lower, isoline.upper),
        enclose(choke, volume, speed).lower,
        enclose(surge, volume, speed).upper,
      );
      const possible = meet(range(LEAST_EFFICIENCY, Infinity), efficiency.lower, efficiency.upper);
      const cell = isEmpty(possible) ? undefined : driven({ volume, speed, head, mass: duty.mass }, possible);
      const sofar = found;
      if (!cell || (sofar && PARTS.every((part) => covers(sofar[part], cell[part])))) return;
      if (depth === 0) {
        found = { ...cell };
        if (sofar) for (const part of PARTS) found[part] = hull([sofar[part], cell[part]]);
        return;
      }
      const { lower, upper } = depth % 2 === 0 ? volume : speed;
      for (const half of [range(lower, (lower + upper) / 2), range((lower + upper) / 2, upper)])
        visit(depth % 2 === 0 ? half : volume, depth % 2 === 0 ? speed : half, depth - 1);
    };
    visit(duty.volume, duty.speed, HALVINGS);
    return found;
  };
  let duty = given;
  for (let count = 0; count < MOST_SWEEPS && area(duty) < Infinity; count++) {
    const next = sweep(duty);
    if (!next || !(area(next) < 0.5 * area(duty))) return next;
    duty = next;
  }
  return duty;
}

const PARTS = ['volume', 'speed', 'head', 'mass'] as const;

/** On a rectangle, a biquadratic lies between the least and the greatest of its nine Bernstein coefficients. */
function enclose(a: readonly number[], x: Range, speed: Range): Range {
  const values = range(Infinity, -Infinity);
  for (let at = 0; at < 9; at++) {
    const [x1, x2] = [at < 6 ? x.lower : x.upper, at < 3 ? x.lower : x.upper];
    const [n1, n2] = [at % 3 < 2 ? speed.lower : speed.upper, at % 3 < 1 ? speed.lower : speed.upper];
    const [n, nn] = [(n1 + n2) / 2, n1 * n2];
    const value =
      a[0] +
      a[1] * n +
      a[2] * nn +
      ((x1 + x2) / 2) * (a[3] + a[4] * n + a[5] * nn) +
      x1 * x2 * (a[6] + a[7] * n + a[8] * nn);
    values.lower = Math.min(values.lower, value);
    values.upper = Math.max(values.upper, value);
  }
  return values;
}
