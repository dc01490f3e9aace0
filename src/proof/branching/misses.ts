import type { Mode } from '../../grid/grid.js';
import { distance } from '../../network/range.js';
import { ArcBounds } from '../laws/arc-bounds.js';
import type { Conduit } from '../laws/conduit.js';
import type { Switching } from '../laws/switching.js';

/** How many thousand m³/h count as one bar. */
export const FLOW_PER_BAR = 10;
const LEAST_RADIUS = 1e-4;
const RADII = 10;

const bounds = new ArcBounds();

/** How far, in about bar, a point of pressures and flows is from a conduit's law. */
export function conduitMiss(conduit: Conduit, point: Float64Array): number {
  const from = point[conduit.arc.from];
  const to = point[conduit.arc.to];
  return Math.abs(conduit.drive(from, to) - conduit.loss(point[conduit.flow])) / (from + to);
}

/** The same for a mode. Machines are measured coarsely, by the first box around the point that they fit. */
export function modeMiss(law: Switching, mode: Mode, point: Float64Array): number {
  const from = point[law.arc.from];
  const to = point[law.arc.to];
  const flow = point[law.flow];
  const plain = Math.max(
    distance(from, mode.from),
    distance(to, mode.to),
    distance(from - to, mode.drop),
    distance(flow, mode.flow) / FLOW_PER_BAR,
  );
  if (!mode.interior) return plain;
  const radius = (step: number): number => (step < 0 ? 0 : LEAST_RADIUS * 4 ** step);
  let fails = -1;
  let fits = RADII;
  while (fits - fails > 1) {
    const step = (fails + fits) >> 1;
    const reach = radius(step);
    bounds.open();
    bounds.meetFrom(Math.max(from - reach, from / 2), from + reach);
    bounds.meetTo(Math.max(to - reach, to / 2), to + reach);
    bounds.meetFlow(flow - FLOW_PER_BAR * reach, flow + FLOW_PER_BAR * reach);
    if (law.fit(mode, bounds)) fits = step;
    else fails = step;
  }
  return Math.max(plain, 2 * radius(fails));
}
