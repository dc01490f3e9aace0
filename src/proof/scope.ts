// The prover's arguments hold up to the gas's `monotoneLimit`, and a user's limits may lie beyond it. To cut them
// there would lose operations. So such a node gets a bound that every operation is shown to keep, or else its
// arcs lose their laws. docs/proofs.md has the argument.

import { copyGrid, withPressure, type Grid, type GridArc, type Mode } from '../grid/grid.js';
import { boxMode, isSettledLink } from '../grid/modes.js';
import { connectedParts, meshedParts } from '../grid/partitions.js';
import type { Instance } from '../network/instance.js';
import { ANY, excludesZero, hull, range, type Range } from '../network/range.js';
import type { Gas } from '../physics/gas.js';
import { liftOf, meanPressure } from '../physics/pipe.js';
import { Anchors, feedInOf, NO_FEED_IN, type FeedIn } from './feed-ins.js';
import { Propagator } from './propagator.js';

/** Keeps a derived bound clear of every margin, and of the pressures that it bounds. */
const CLEARANCE = 1.05;

/** A grid that has every operation of the instance, and no pressure at which the arguments fail. */
export function withinScope({ network, pressureUpper }: Instance, grid: Grid): Grid {
  const { gas, nodes, arcs } = grid;
  // The arguments may hold at no pressure at all, and a node without laws still needs a range.
  const top = Math.max(gas.monotoneLimit - 0.01, 0.01);
  const isHigh = nodes.map((_, node) => !(pressureUpper[node] / gas.units.pressure <= top));
  if (!isHigh.includes(true)) return grid;

  const flows = flowRanges(withoutLaws(grid, isHigh, top));
  const isFed = fedNodes(grid, isHigh, flows);
  const regions = connectedParts(grid, (arc) => isHigh[arcs[arc].from] && isHigh[arcs[arc].to]);
  const borders = nodes.map((): GridArc[] => []);
  for (const arc of arcs)
    if (isHigh[arc.from] || isHigh[arc.to]) borders[regions[isHigh[arc.from] ? arc.from : arc.to]].push(arc);
  const entries = nodes.map((): number[] => []);
  nodes.forEach(({ supply }, node) => isHigh[node] && supply.upper > 0 && entries[regions[node]].push(node));
  let anchors: Anchors | undefined;
  const bounds = borders.map((own, region) => {
    const feedIn =
      entries[region].length > 0
        ? feedInOf(grid, entries[region], own, (anchors ??= new Anchors(grid, isHigh, flows)))
        : NO_FEED_IN;
    return feedIn ? boundOn(grid, own, feedIn, isHigh, (node) => network.nodes[node].height, top) : Infinity;
  });

  const derived = nodes.map((each, node) => {
    const { lower } = each.pressure;
    return isHigh[node]
      ? withPressure(each, range(lower, CLEARANCE * Math.max(bounds[regions[node]], lower)))
      : each;
  });
  const unlimited = new Set(nodes.filter((_, node) => isHigh[node]).map(({ id }) => id));
  const isUnknown = derived.map(
    ({ pressure }, node) => isHigh[node] && !(isFed[node] && pressure.upper <= top),
  );
  return withoutLaws(copyGrid(grid, { nodes: derived, unlimited }), isUnknown, top);
}

/** Nothing speaks of these nodes' pressures any more. Their arcs keep their states and flow limits. */
function withoutLaws(grid: Grid, isUnknown: readonly boolean[], top: number): Grid {
  const nodes = grid.nodes.map((each, node) =>
    isUnknown[node] ? withPressure(each, range(Math.min(each.pressure.lower, top / 2), top)) : each,
  );
  const arcs = grid.arcs.map((arc): GridArc => {
    const { id, from, to, flow } = arc;
    if (!isUnknown[from] && !isUnknown[to]) return arc;
    const modes = (arc.kind === 'switch' ? arc.modes : [boxMode('open', flow, ANY)]).map((mode): Mode => ({
      state: mode.state,
      flow: mode.flow,
      drop: ANY,
      from: isUnknown[from] ? ANY : mode.from,
      to: isUnknown[to] ? ANY : mode.to,
      interior: undefined,
    }));
    return { kind: 'switch', id, from, to, flow, modes, fixedLoss: undefined };
  });
  return copyGrid(grid, { nodes, arcs });
}

/** What the balances leave of each arc's flow. */
function flowRanges(lawless: Grid): Range[] {
  const propagator = new Propagator(lawless);
  const isConsistent = propagator.propagate();
  return lawless.arcs.map((_, arc) =>
    isConsistent ? propagator.box.range(propagator.variables.flow(arc)) : ANY,
  );
}

/** The nodes that no switching can cut off from every limit: a zone that is cut off may hold any pressure. */
function fedNodes(grid: Grid, isHigh: readonly boolean[], flows: readonly Range[]): boolean[] {
  const { nodes, arcs } = grid;
  const zones = connectedParts(grid, (arc) => arcs[arc].kind !== 'switch' || isSettledLink(arcs[arc]));
  const fed = new Set(zones.filter((_, node) => !isHigh[node] || excludesZero(nodes[node].supply)));
  const meshes = meshedParts(grid, () => true);
  arcs.forEach(({ from, to }, arc) => {
    if (excludesZero(flows[arc]) && meshes[from] !== meshes[to]) fed.add(zones[from]).add(zones[to]);
  });
  return nodes.map((_, node) => fed.has(zones[node]));
}

/** Along its flow, gas gains pressure only in a compressor and by its weight. `arcs` touch one high region. */
function boundOn(
  { gas, nodes }: Grid,
  arcs: readonly GridArc[],
  { start, allLosses, greatestLoss }: FeedIn,
  isHigh: readonly boolean[],
  heightOf: (node: number) => number,
  top: number,
): number {
  if (arcs.length === 0) return Infinity;
  let [entering, steepest, allLifts, freeClimbs] = [start, 0, 0, 0];
  for (const arc of arcs) {
    for (const end of [arc.from, arc.to])
      if (!isHigh[end]) entering = Math.max(entering, nodes[end].pressure.upper);
    if (arc.kind === 'pipe') {
      steepest = Math.max(steepest, Math.abs(arc.law.lift));
      allLifts += Math.abs(arc.law.lift);
      continue;
    }
    // Only a pipe pays for a climb. Behind any other arc, the gas can fall through the same heights again.
    freeClimbs += Math.abs(heightOf(arc.to) - heightOf(arc.from));
    if (arc.kind === 'switch' && isHigh[arc.to]) {
      for (const { flow, drop, to } of arc.modes)
        if (flow.upper > 0 && drop.lower < 0) entering = Math.max(entering, to.upper);
    }
  }
  const heights = hull(arcs.flatMap(({ from, to }) => [range(heightOf(from)), range(heightOf(to))]));
  const descent = Math.min(liftOf(gas, heights.upper - heights.lower + freeClimbs), allLifts);

  // If one end of a pipe stays below the assumed bound, the other stays below `reach`, and z within its range.
  for (const assumed of [Math.min(1.5 * Math.hypot(entering, Math.sqrt(allLosses)), top), top]) {
    let reach = gas.positiveLimit;
    for (let round = 0; round < 4; round++) {
      const least = gas.compressibility.between(
        0,
        reach < Infinity ? meanPressure(assumed, reach) : reach,
      ).lower;
      const growth = Math.exp(steepest / (2 * least));
      reach = Math.min(reach, upstreamOf(gas, assumed, greatestLoss, growth, reach));
    }
    const z = gas.compressibility.between(0, reach);
    const pushed = allLosses > 0 ? Math.sqrt(entering ** 2 + allLosses * z.upper) : entering;
    const bound = pushed * Math.exp((descent / z.lower + allLifts * (1 / z.lower - 1 / z.upper)) / 2);
    if (z.lower > 0 && CLEARANCE * bound <= assumed) return bound;
  }
  return Infinity;
}

/** A bound on p where p² ≤ growth² (near² + loss · z), with z taken at no more than p, and p below `reach`. */
function upstreamOf(gas: Gas, near: number, loss: number, growth: number, reach: number): number {
  if (loss === 0) return near * growth;
  if (!gas.isStraight || gas.zSlope(0) <= 0)
    return growth * Math.sqrt(near ** 2 + loss * gas.compressibility.between(0, reach).upper);
  // The z of hydrogen rises without end, but more slowly than p².
  return growth * Math.sqrt(near ** 2 + loss * gas.z(0)) + growth ** 2 * loss * gas.zSlope(0);
}
