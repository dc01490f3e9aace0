// A turbo compressor's map is an arbitrary polynomial, so nothing is assumed about its shape: the plane
// of volume flow and speed is cut into cells, and each cell is enclosed by its Bernstein coefficients.

import type { TurboCompressor } from '../../network/machines.js';
import { LEAST_EFFICIENCY } from '../../physics/machines.js';
import { leastAllowed } from '../margins.js';
import { Duty, quadraticLeast, quadraticMost } from './duty.js';

/** Halvings of a rectangle in one sweep, by turns in volume flow and speed. */
const DEPTH = 6;
const MOST_SWEEPS = 12;
/** Sweeps go on while one cuts the rectangle to less than this share of its area. */
const USEFUL_SHRINKING = 0.4;

const cell = new Duty();
const hull = new Duty();
const enclosure = { least: 0, most: 0 };
let cellsSeen = 0;

/** Narrows a duty to the hull of the cells that can serve it. Returns the work done. */
export function narrowOnMap(unit: TurboCompressor, power: readonly number[], duty: Duty): number {
  cellsSeen = 0;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const before = area(duty);
    if (!Number.isFinite(before)) break;
    hull.copy(duty);
    hull.clear();
    visit(unit, power, duty, duty.volumeLower, duty.volumeUpper, duty.speedLower, duty.speedUpper, DEPTH);
    duty.copy(hull);
    if (duty.isEmpty || !(area(duty) < USEFUL_SHRINKING * before)) break;
    if (duty.speedUpper - duty.speedLower < 1e-4 * duty.speedUpper && sweep > 2) break;
  }
  return cellsSeen;
}

function area(duty: Duty): number {
  return (duty.volumeUpper - duty.volumeLower + 1e-4) * (duty.speedUpper - duty.speedLower + 1);
}

function visit(
  unit: TurboCompressor,
  power: readonly number[],
  duty: Duty,
  left: number,
  right: number,
  slow: number,
  fast: number,
  depth: number,
): void {
  cellsSeen++;
  cell.copy(duty);
  cell.speedLower = slow;
  cell.speedUpper = fast;
  cell.meetVolume(left, right);
  const { chokeLine: choke, surgeLine: surge } = unit;
  cell.meetHead(
    quadraticLeast(choke[0], choke[1], choke[2], left, right),
    quadraticMost(surge[0], surge[1], surge[2], left, right),
  );
  if (cell.isEmpty || hull.covers(cell)) return;
  enclose(unit.speedIsolines, left, right, slow, fast);
  cell.meetHead(enclosure.least, enclosure.most);
  if (cell.isEmpty || hull.covers(cell)) return;
  enclose(unit.efficiencyIsolines, left, right, slow, fast);
  if (enclosure.most < leastAllowed(LEAST_EFFICIENCY)) return;
  cell.meetPower(
    unit.drive.power.lower * Math.max(enclosure.least, LEAST_EFFICIENCY),
    quadraticMost(power[0], power[1], power[2], slow, fast) * enclosure.most,
  );
  if (cell.isEmpty || hull.covers(cell)) return;

  if (depth === 0) return hull.include(cell);
  if (depth % 2 === 0) {
    const middle = (left + right) / 2;
    visit(unit, power, duty, left, middle, slow, fast, depth - 1);
    visit(unit, power, duty, middle, right, slow, fast, depth - 1);
  } else {
    const middle = (slow + fast) / 2;
    visit(unit, power, duty, left, right, slow, middle, depth - 1);
    visit(unit, power, duty, left, right, middle, fast, depth - 1);
  }
}

/** On a rectangle, a biquadratic lies between the least and the greatest of its nine Bernstein coefficients. */
function enclose(a: readonly number[], left: number, right: number, slow: number, fast: number): void {
  enclosure.least = Infinity;
  enclosure.most = -Infinity;
  for (let at = 0; at < 3; at++) {
    const first = at < 2 ? left : right;
    const second = at < 1 ? left : right;
    const linear = (first + second) / 2;
    const square = first * second;
    const b0 = a[0] + a[3] * linear + a[6] * square;
    const b1 = a[1] + a[4] * linear + a[7] * square;
    const b2 = a[2] + a[5] * linear + a[8] * square;
    const atSlow = b0 + slow * (b1 + b2 * slow);
    const between = b0 + (b1 * (slow + fast)) / 2 + b2 * slow * fast;
    const atFast = b0 + fast * (b1 + b2 * fast);
    enclosure.least = Math.min(enclosure.least, atSlow, between, atFast);
    enclosure.most = Math.max(enclosure.most, atSlow, between, atFast);
  }
}
