import { copyArc, copyGrid, type Grid } from '../../grid/grid.js';
import { boxMode, hasMachines } from '../../grid/modes.js';
import { connectedParts } from '../../grid/partitions.js';
import { ANY, clamp, range } from '../../network/range.js';
import type { Bottleneck } from '../../network/result.js';
import { ArcBounds } from '../laws/arc-bounds.js';
import { Switching } from '../laws/switching.js';
import { Propagator } from '../propagator.js';
import { flows, MOST_NAMED, pressures, someOf } from './wording.js';

/** Beyond this share of the most flow, machines give little head. */
const NEAR_LIMIT = 0.8;

export interface Misfit extends Bottleneck {
  /** The nodes whose flows the machines do not fit, the largest first. */
  nodes: number[];
  /** The factor by which they miss it; below 1 where they only just fit. */
  shortfall: number;
}

/** The stations whose machines cannot lift what the zone on one of their sides is left with, or not so little. */
export function misfitMachines(grid: Grid, isSuspect: (id: string) => boolean): Misfit[] {
  if (!grid.arcs.some((arc) => hasMachines(arc) && isSuspect(arc.id))) return [];
  // The stations' own laws would narrow their inlets to what suits them.
  const unruled = grid.arcs.map((arc) =>
    hasMachines(arc) ? copyArc(arc, arc.from, arc.to, ANY, [boxMode('active', ANY, ANY)]) : arc,
  );
  const propagator = new Propagator(copyGrid(grid, { arcs: unruled, groups: [] }));
  const { box, variables } = propagator;
  if (!propagator.propagate()) return [];
  const zones = connectedParts(grid, (at) => {
    const arc = grid.arcs[at];
    return arc.kind !== 'switch' || arc.modes.every(({ state }) => state === 'open');
  });
  return grid.arcs.flatMap((arc, at) => {
    if (arc.kind !== 'switch' || !hasMachines(arc) || !isSuspect(arc.id)) return [];
    const law = new Switching(grid.gas, arc, variables.flow(at), variables.modes[at]!);
    const { id, from, to, modes } = arc;
    const size = box.size;
    box.narrow(law.flow, 0, Infinity);
    const inlet = propagator.propagate() && box.range(from);
    propagator.undo(size);
    if (!inlet) return [];
    const lifted = new ArcBounds().clear();
    for (const mode of modes.filter(({ interior }) => interior?.configuration)) {
      const bounds = new ArcBounds().open();
      bounds.meetFrom(inlet.lower, inlet.upper);
      bounds.meetTo(0, law.highestPressure);
      if (law.fit(mode, bounds)) lifted.include(bounds);
    }
    if (lifted.isEmpty) return [];
    return (
      [
        [from, 1],
        [to, -1],
      ] as const
    ).flatMap(([end, sign]): Misfit[] => {
      const members = grid.nodes.flatMap((_, node) => (zones[node] === zones[end] ? node : []));
      const total = (side: 'lower' | 'upper') =>
        members.reduce((sum, node) => sum + sign * grid.nodes[node].supply[side], 0);
      const load = sign > 0 ? range(total('lower'), total('upper')) : range(total('upper'), total('lower'));
      const isTooSmall = load.lower > NEAR_LIMIT * lifted.flowUpper;
      if (zones[from] === zones[to] || !(isTooSmall || (load.lower > 0 && load.upper < lifted.flowLower)))
        return [];
      const nodes = largestFirst(grid, members, sign);
      const [given, limit] = isTooSmall
        ? flows(grid).contrast(load.lower, lifted.flowUpper)
        : flows(grid).contrast(load.upper, lifted.flowLower);
      const what = `the ${given} ${flows(grid).unit} ${sign > 0 ? 'from' : 'for'} ${someOf(nodes.map((node) => grid.nodes[node].id))}`;
      const message = isTooSmall
        ? `is ${load.lower > lifted.flowUpper ? 'too small for' : 'near its limit with'} ${what}: with at most ${pressures(grid).amount(inlet.upper)} at its inlet, its machines lift at most ${limit}`
        : `cannot run on as little as ${what}: with at least ${pressures(grid).amount(inlet.lower)} at its inlet, its machines need ${limit}`;
      const shortfall = isTooSmall ? load.lower / lifted.flowUpper : lifted.flowLower / load.upper;
      return [{ id, message, shortfall, nodes: nodes.slice(0, MOST_NAMED) }];
    });
  });
}

/** Those of the nodes that must feed (sign 1) or take (−1) gas. */
function largestFirst({ nodes }: Grid, among: readonly number[], sign: number): number[] {
  const size = (node: number) => sign * clamp(0, nodes[node].supply);
  return among.filter((node) => size(node) > 0).sort((a, b) => size(b) - size(a));
}
