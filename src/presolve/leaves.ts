import type { GridDrag, GridPipe, Mode } from '../grid/grid.js';
import { isMonotone } from '../grid/monotone.js';
import {
  isPoint,
  add,
  clamp,
  distance,
  hull,
  intersect,
  middle,
  negate,
  range,
  width,
  ZERO,
  type Range,
} from '../network/range.js';
import { ConduitLaw } from '../physics/conduit.js';
import { isAtJump } from '../physics/friction.js';
import { overlaps, type Reduction } from './reduction.js';

/** Folds each tree with known flows into the pressure range of its root, leaf by leaf. */
export function foldLeaves(reduction: Reduction): void {
  for (let node = 0; node < reduction.incident.length; node++) {
    let next: number | undefined = node;
    while (next !== undefined && !reduction.refuted) next = fold(reduction, next);
  }
}

/** Removes a node if it can, and returns its neighbour. */
function fold(reduction: Reduction, leaf: number): number | undefined {
  const arcs = reduction.incident[leaf];
  if (arcs?.length === 0) removeLoneNode(reduction, leaf);
  if (arcs?.length !== 1) return undefined;

  const [arc] = arcs;
  const isTail = reduction.tail[arc] === leaf;
  const signed = (flow: Range): Range => (isTail ? flow : negate(flow));
  reduction.narrowSupply(leaf, signed(reduction.flow[arc]));
  if (!isPoint(reduction.supply[leaf]) || reduction.isLocked[arc]) return undefined;

  const root = isTail ? reduction.head[arc] : reduction.tail[arc];
  const leafArc = { arc, leaf, root, isTail, flow: signed(reduction.supply[leaf]).lower };
  const element = reduction.grid.arcs[arc];
  const folded =
    element.kind === 'switch' ? foldSwitch(reduction, leafArc) : foldPassive(reduction, leafArc, element);
  if (!folded) return undefined;
  reduction.incident[leaf] = undefined;
  return root;
}

function removeLoneNode(reduction: Reduction, node: number): void {
  const pressure = middle(reduction.pressure[node]);
  if (!overlaps(reduction.supply[node], ZERO)) reduction.refuted = true;
  reduction.incident[node] = undefined;
  reduction.onRestore((point) => (point.pressure[node] = pressure));
}

interface LeafArc {
  arc: number;
  leaf: number;
  root: number;
  /** Whether the arc starts at the leaf. */
  isTail: boolean;
  flow: number;
}

function foldPassive(reduction: Reduction, leafArc: LeafArc, element: GridPipe | GridDrag): boolean {
  const { arc, leaf, root, isTail, flow } = leafArc;
  // At the friction jump, a flow does not fix the loss.
  if (element.kind === 'pipe' && isAtJump(element.law, flow)) return false;
  const { gas } = reduction.grid;
  const limits = reduction.pressure[leaf];
  if (!isMonotone(gas, element, Math.max(limits.upper, reduction.pressure[root].upper))) return false;
  const law = new ConduitLaw(gas, element);
  const atRoot = (pressure: number): number => law[isTail ? 'outlet' : 'inlet'](pressure, flow);
  reduction.narrowPressure(root, range(atRoot(limits.lower), atRoot(limits.upper)));
  reduction.detach(arc, flow);
  reduction.onRestore(({ pressure }) => {
    pressure[leaf] = clamp(law[isTail ? 'inlet' : 'outlet'](pressure[root], flow), limits);
  });
  return true;
}

/** A mode as seen from a leaf: the pressures that it allows there and at the root, and root − leaf. */
interface Reach {
  mode: Mode;
  atLeaf: Range;
  atRoot: Range;
  rise: Range;
}

/** Folds a switch if its modes together allow one unbroken range at the root. */
function foldSwitch(reduction: Reduction, { arc, leaf, root, isTail, flow }: LeafArc): boolean {
  const reaches: Reach[] = [];
  for (const mode of reduction.modes[arc]) {
    const [leafLimits, rootLimits] = isTail ? [mode.from, mode.to] : [mode.to, mode.from];
    if (!overlaps(mode.flow, range(flow)) || !overlaps(leafLimits, reduction.pressure[leaf])) continue;
    if (mode.interior) return false;
    const atLeaf = intersect(leafLimits, reduction.pressure[leaf]);
    const rise = isTail ? negate(mode.drop) : mode.drop;
    const atRoot = intersect(rootLimits, add(atLeaf, rise));
    if (overlaps(atRoot, reduction.pressure[root])) reaches.push({ mode, atLeaf, atRoot, rise });
  }
  if (reaches.length === 0) reduction.refuted = true;
  const allowed = reaches.map(({ atRoot }) => atRoot);
  if (!isUnbroken(allowed)) return false;

  const limits = reduction.pressure[leaf];
  reduction.narrowPressure(root, hull(allowed));
  reduction.detach(arc, flow);
  reduction.onRestore((point) => {
    const pressure = point.pressure[root];
    const miss = ({ atRoot }: Reach): number => Math.max(distance(pressure, atRoot), 1e-9);
    const best = reaches.reduce((a, b) => (miss(b) < miss(a) ? b : a));
    const options = intersect(best.atLeaf, add(range(pressure), negate(best.rise)));
    point.pressure[leaf] = clamp(middle(options), limits);
    point.modes[arc] = best.mode;
  });
  return true;
}

function isUnbroken(ranges: readonly Range[]): boolean {
  if (ranges.length === 0) return false;
  const [first, ...others] = ranges.toSorted((a, b) => a.lower - b.lower);
  let reached = first;
  for (const next of others) {
    if (width(intersect(reached, next)) < -1e-9) return false;
    reached = hull([reached, next]);
  }
  return true;
}
