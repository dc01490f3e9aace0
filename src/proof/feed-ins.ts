// An entry without an upper pressure limit raises the pressure only as far as its flow needs to get away.
// docs/proofs.md has the argument.

import type { Grid, GridArc } from '../grid/grid.js';
import { isSettledLink } from '../grid/modes.js';
import { connectedParts } from '../grid/partitions.js';
import { intersect, width, type Range } from '../network/range.js';
import { ConduitLaw } from '../physics/conduit.js';

/** What the entries of one region without limits can add to its pressures. */
export interface FeedIn {
  /** The highest of the regulators' outlet limits that the argument starts from. */
  start: number;
  /** The sum and the greatest of the arcs' losses, each at the entries' whole flow. Times z, they are in bar². */
  allLosses: number;
  greatestLoss: number;
}

export const NO_FEED_IN: FeedIn = { start: 0, allLosses: 0, greatestLoss: 0 };

/** For each zone of arcs that are always open, a pressure that one of its nodes never exceeds. */
export class Anchors {
  private readonly zones: ArrayLike<number>;
  private readonly limits = new Map<number, number>();

  /** `flows` holds a range for each arc that every operation keeps. */
  constructor(grid: Grid, isHigh: readonly boolean[], flows: readonly Range[]) {
    const { arcs } = grid;
    const zones = (this.zones = connectedParts(
      grid,
      (at) => arcs[at].kind !== 'switch' || isSettledLink(arcs[at]),
    ));
    arcs.forEach((arc, at) => {
      if (arc.kind !== 'switch') return;
      const possible = arc.modes.filter(({ flow }) => width(intersect(flow, flows[at])) > -1e-6);
      const limit = Math.max(0, ...possible.map(({ to }) => to.upper));
      this.limits.set(zones[arc.to], Math.min(this.limitAt(arc.to), limit));
    });
    // A node with a limit borders on the region, and is counted there.
    isHigh.forEach((high, node) => high || this.limits.set(zones[node], 0));
  }

  limitAt(node: number): number {
    return this.limits.get(this.zones[node]) ?? Infinity;
  }
}

/** Undefined where nothing bounds it. `arcs` touch the region in which the `entries` lie. */
export function feedInOf(
  { gas, nodes }: Grid,
  entries: readonly number[],
  arcs: readonly GridArc[],
  anchors: Anchors,
): FeedIn | undefined {
  const feedIn = { ...NO_FEED_IN };
  let inflow = 0;
  for (const node of entries) {
    inflow += nodes[node].supply.upper;
    feedIn.start = Math.max(feedIn.start, anchors.limitAt(node));
  }
  if (inflow + feedIn.start === Infinity) return undefined;
  for (const arc of arcs) {
    if (arc.kind === 'switch') continue;
    const loss = (arc.kind === 'drag' ? 2 : 1) * new ConduitLaw(gas, arc).extremeLoss(inflow, 1);
    feedIn.allLosses += loss;
    feedIn.greatestLoss = Math.max(feedIn.greatestLoss, loss);
  }
  return feedIn;
}
