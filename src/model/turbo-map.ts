import type { TurboCompressor } from '../network/machines.js';
import { biquadratic, LEAST_EFFICIENCY, quadratic } from '../physics/machines.js';
import { Polynomial } from '../physics/polynomial.js';

export interface MapPoint {
  volumeFlow: number;
  speed: number;
  head: number;
  efficiency: number;
}

const SPEEDS = 9;
const VOLUME_FLOWS = Array.from({ length: 600 }, (_, step) => 1e-3 * 1.025 ** step);
/** As a share of the head. A map may be no wider than a line. */
const ON_THE_LINE = 1e-6;
const cache = new WeakMap<TurboCompressor, MapPoint[]>();

/**
 * Sampled points between a turbo compressor's surge and choke lines, by rising speed. They give the solver
 * a start and a scale. For a map that no sample hits, it is the one sample that comes closest.
 */
export function sampleMap(unit: TurboCompressor): MapPoint[] {
  let points = cache.get(unit);
  if (!points) cache.set(unit, (points = sample(unit)));
  return points;
}

function sample(unit: TurboCompressor): MapPoint[] {
  const points: MapPoint[] = [];
  let closest = { miss: Infinity, point: { volumeFlow: 1, speed: unit.speed.upper, head: 1, efficiency: 1 } };
  for (let step = 0; step < SPEEDS; step++) {
    const speed = unit.speed.lower + ((unit.speed.upper - unit.speed.lower) * step) / (SPEEDS - 1);
    const before = points.length;
    const consider = (volumeFlow: number): void => {
      const head = biquadratic(unit.speedIsolines, volumeFlow, speed);
      const efficiency = biquadratic(unit.efficiencyIsolines, volumeFlow, speed);
      const beyondLines = Math.max(
        quadratic(unit.chokeLine, volumeFlow) - head,
        head - quadratic(unit.surgeLine, volumeFlow),
      );
      const miss = Math.max(beyondLines, -head, LEAST_EFFICIENCY - efficiency);
      if (miss <= ON_THE_LINE * head) points.push({ volumeFlow, speed, head, efficiency });
      else if (miss < closest.miss) closest = { miss, point: { volumeFlow, speed, head, efficiency } };
    };
    VOLUME_FLOWS.forEach(consider);
    if (points.length === before) crossings(unit, speed).forEach(consider);
  }
  return points.length > 0 ? points : [closest.point];
}

/** The volume flows at which a speed's line meets the surge or the choke line. */
function crossings({ speedIsolines, surgeLine, chokeLine }: TurboCompressor, speed: number): number[] {
  const head = [0, 3, 6].map((row) => quadratic(speedIsolines.slice(row, row + 3), speed));
  return [surgeLine, chokeLine].flatMap(
    (line) => new Polynomial(head.map((each, power) => each - line[power])).roots,
  );
}
