import type { Gas } from '../../physics/gas.js';
import { potential } from '../../physics/potential.js';
import type { Box } from '../box.js';
import { ArcBounds, type Line } from '../laws/arc-bounds.js';
import type { Switching } from '../laws/switching.js';
import { Outline, type Cut } from './outline.js';

/** One side of the hull: sign · (π_to − slope · π_from) is at most a concave, broken line in the flow. */
interface Side {
  sign: number;
  slope: number;
  flows: number[];
  values: number[];
}

const SEGMENTS = 6;
const FLOW_SLICES = 4;

/** The hull of a switch's open modes, in the plane of its flow and a difference of its potentials. */
export class SwitchOutline extends Outline {
  private readonly sides: Side[] = [];
  private readonly isLink: boolean;
  readonly cost: number;

  constructor(
    private readonly gas: Gas,
    private readonly law: Switching,
    box: Box,
    index: number,
  ) {
    super(law, box, index);
    const modes = box.openOptions(law.choice).map((option) => law.modeOf(option));
    this.isLink = law.isLinkIn(box);
    const least = box.lower[law.flow];
    const width = box.upper[law.flow] - least;
    const pieces: ArcBounds[] = [];
    law.cost = 5;
    for (const mode of this.isLink ? [] : modes) {
      const slices = mode.interior && width > 1e-2 && width < Infinity ? FLOW_SLICES : 1;
      for (let slice = 0; slice < slices; slice++) {
        const piece = law.boundsIn(box, new ArcBounds());
        if (slices > 1)
          piece.meetFlow(least + (width * slice) / slices, least + (width * (slice + 1)) / slices);
        if (law.fit(mode, piece)) pieces.push(piece);
      }
    }
    this.cost = law.cost + 20 * pieces.length;
    if (pieces.length > 0) this.sides = [1, -1].map((sign) => this.sideOf(pieces, sign, modes.length === 1));
  }

  private sideOf(pieces: readonly ArcBounds[], sign: number, isSettled: boolean): Side {
    const slope = isSettled ? this.secantSlope(pieces[pieces.length >> 1], sign) : 1;
    const corners = pieces
      .flatMap((piece) => {
        const value = this.reach(piece, sign, slope);
        return [piece.flowLower, piece.flowUpper].map((flow) => ({ flow, value }));
      })
      .sort((a, b) => a.flow - b.flow || a.value - b.value);
    return { sign, slope, flows: corners.map(({ flow }) => flow), values: corners.map(({ value }) => value) };
  }

  /** The part of a piece's inlet range in which a line, and not the outlet's bound, limits the outlet. */
  private span(piece: ArcBounds, sign: number, { ratio, drop }: Line): [number, number] {
    const crossing = ((sign > 0 ? piece.toUpper : piece.toLower) + drop) / ratio;
    const kink = Math.min(Math.max(crossing, piece.fromLower), piece.fromUpper);
    return sign > 0 ? [piece.fromLower, kink] : [kink, piece.fromUpper];
  }

  private outlet(piece: ArcBounds, { ratio, drop }: Line, from: number): number {
    return Math.min(Math.max(ratio * from - drop, piece.toLower), piece.toUpper);
  }

  private secantSlope(piece: ArcBounds, sign: number): number {
    const line = sign > 0 ? piece.ceiling : piece.floor;
    const [low, high] = this.span(piece, sign, line);
    const rise = (from: number): number => potential(this.gas, this.outlet(piece, line, from));
    const slope = (rise(high) - rise(low)) / (potential(this.gas, high) - potential(this.gas, low));
    return high - low > 1e-3 && slope > 0 ? slope : 1;
  }

  /** An upper bound on sign · (π_to − slope · π_from) within a piece. */
  private reach(piece: ArcBounds, sign: number, slope: number): number {
    const { gas } = this;
    const line = sign > 0 ? piece.ceiling : piece.floor;
    const value = (from: number, to: number): number =>
      sign * (potential(gas, to) - slope * potential(gas, from));
    const atCorner = sign > 0 ? value(piece.fromLower, piece.toUpper) : value(piece.fromUpper, piece.toLower);
    if (!Number.isFinite(line.ratio + line.drop)) return atCorner;

    const [low, high] = this.span(piece, sign, line);
    const along = (from: number): number => value(from, this.outlet(piece, line, from));
    let most = Math.max(along(low), along(high));
    // π is convex, so a fixed drop changes it the more, the higher the pressure: the ends are the extremes.
    if (slope === 1 && line.ratio === 1) return most;
    const step = (high - low) / SEGMENTS;

    for (let segment = 0; segment < SEGMENTS; segment++) {
      const left = low + segment * step;
      const right = left + step;
      const outer = gas.densitySlopes(this.outlet(piece, line, left), this.outlet(piece, line, right));
      const inner = gas.densitySlopes(left, right);
      const outward = line.ratio ** 2 * (sign > 0 ? outer.lower : -outer.upper);
      const inward = slope * (sign > 0 ? inner.upper : -inner.lower);
      const sag = (Math.max(inward - outward, 0) * step * step) / 4;
      most = Math.max(most, Math.max(along(left), along(right)) + sag);
    }
    return Math.min(most, atCorner);
  }

  separate(point: Float64Array, cuts: Cut[]): void {
    const { from, to } = this.law.arc;
    if (from === to) return;
    const offer = (cut: Cut): void => {
      if (cut.miss(point) > cut.tolerance) cuts.push(cut);
    };
    if (this.isLink) return offer(this.cut(1, -1, 0, 0, 0));
    for (const side of this.sides) {
      const { sign, slope, flows, values } = side;
      const byFlow = hullSlope(side, point[this.law.flow]);
      let most = -Infinity;
      for (let at = 0; at < flows.length; at++) {
        most = Math.max(most, byFlow === 0 ? values[at] : values[at] - byFlow * flows[at]);
      }
      const value = sign * (point[to] - slope * point[from]) - byFlow * point[this.law.flow];
      if (value > most) offer(this.cut(sign * slope, -sign, byFlow, -most));
    }
  }
}

/** The slope of the upper hull of a side's corners at a flow. Any slope gives a valid cut. */
function hullSlope({ flows, values }: Side, flow: number): number {
  if (!(flows[flows.length - 1] - flows[0] < Infinity)) return 0;
  let slope = 0;
  for (let at = 0; flows[at] < flows[flows.length - 1] - 1e-3;) {
    let next = at;
    slope = -Infinity;
    for (let other = at + 1; other < flows.length; other++) {
      const rise = (values[other] - values[at]) / Math.max(flows[other] - flows[at], 1e-3);
      if (rise >= slope) [slope, next] = [rise, other];
    }
    if (next === at) return 0;
    at = next;
    if (flows[at] > flow) break;
  }
  return Math.abs(slope) > 1e-9 ? slope : 0;
}
