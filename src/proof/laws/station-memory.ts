// Probing and looking ahead put the same bounds to a station again and again, and its machines are costly.

import type { Interior } from '../../grid/grid.js';
import type { Gas } from '../../physics/gas.js';
import type { ArcBounds } from './arc-bounds.js';
import { narrowStation } from './station.js';

const SLOTS = 256;
/** Six bounds as given, six as narrowed, and two lines. */
const WIDTH = 16;

const memories = new WeakMap<Interior, Float64Array>();

/** As `narrowStation`. An interior belongs to one grid and those made from it, and so to one gas. */
export function narrowRemembering(gas: Gas, interior: Interior, bounds: ArcBounds): number {
  if (!interior.configuration) return narrowStation(gas, interior, bounds);
  let memory = memories.get(interior);
  if (!memory) memories.set(interior, (memory = new Float64Array(SLOTS * WIDTH)));
  const { fromLower, fromUpper, toLower, toUpper, flowLower, flowUpper, floor, ceiling } = bounds;
  const mixed =
    1.1 * fromLower + 2.3 * fromUpper + 3.7 * toLower + 5.3 * toUpper + flowLower + 1.7 * flowUpper;
  const at = WIDTH * ((mixed * 1e6) & (SLOTS - 1));
  const isKnown =
    memory[at] === fromLower &&
    memory[at + 1] === fromUpper &&
    memory[at + 2] === toLower &&
    memory[at + 3] === toUpper &&
    memory[at + 4] === flowLower &&
    memory[at + 5] === flowUpper;
  if (isKnown) {
    bounds.fromLower = memory[at + 6];
    bounds.fromUpper = memory[at + 7];
    bounds.toLower = memory[at + 8];
    bounds.toUpper = memory[at + 9];
    bounds.flowLower = memory[at + 10];
    bounds.flowUpper = memory[at + 11];
    floor.ratio = memory[at + 12];
    floor.drop = memory[at + 13];
    ceiling.ratio = memory[at + 14];
    ceiling.drop = memory[at + 15];
    return 1;
  }
  const work = narrowStation(gas, interior, bounds);
  memory.set(
    [
      fromLower,
      fromUpper,
      toLower,
      toUpper,
      flowLower,
      flowUpper,
      bounds.fromLower,
      bounds.fromUpper,
      bounds.toLower,
      bounds.toUpper,
      bounds.flowLower,
      bounds.flowUpper,
      floor.ratio,
      floor.drop,
      ceiling.ratio,
      ceiling.drop,
    ],
    at,
  );
  return work;
}
