import { isLink } from '../grid/modes.js';
import {
  isPoint,
  add,
  clamp,
  covers,
  inside,
  intersect,
  range,
  subtract,
  type Range,
} from '../network/range.js';
import type { Reduction } from './reduction.js';

/**
 * Merges the ends of each arc that only equates their pressures, unless its flow limits can bind.
 * `cycleFlow` is what an arc on a cycle is taken to carry at most. Where gas circulates beyond it, a limit
 * is lost: that keeps refutations sound, and the verifier rejects what relied on it.
 */
export function mergeLinks(
  reduction: Reduction,
  bridgeFlows: readonly (Range | undefined)[],
  cycleFlow: Range,
): void {
  const { modes, isGone, isLocked, tail, head } = reduction;
  for (let arc = 0; arc < modes.length && !reduction.refuted; arc++) {
    if (isGone[arc] || isLocked[arc] || modes[arc].length !== 1 || tail[arc] === head[arc]) continue;
    const [mode] = modes[arc];
    const carried = bridgeFlows[arc] ?? cycleFlow;
    if (isLink(mode) && (isPoint(carried) || covers(mode.flow, carried))) merge(reduction, arc);
  }
}

function merge(reduction: Reduction, link: number): void {
  const { incident, tail, head, supply } = reduction;
  const [mode] = reduction.modes[link];
  reduction.removeArc(link);
  const keepsTail = incident[tail[link]]!.length >= incident[head[link]]!.length;
  const kept = keepsTail ? tail[link] : head[link];
  const merged = keepsTail ? head[link] : tail[link];
  const moved = incident[merged]!;
  // A loop is listed twice, and moves one end each time.
  const outward = moved.map((arc) => {
    const leaves = tail[arc] === merged;
    (leaves ? tail : head)[arc] = kept;
    incident[kept]!.push(arc);
    return leaves ? 1 : -1;
  });
  const keptSupply = supply[kept];
  const mergedSupply = supply[merged];
  incident[merged] = undefined;
  supply[kept] = add(keptSupply, mergedSupply);
  reduction.narrowPressure(kept, reduction.pressure[merged]);

  reduction.onRestore((point) => {
    const share = intersect(mergedSupply, subtract(range(point.supply[kept]), keptSupply));
    let surplus = clamp(inside(share), mergedSupply);
    point.pressure[merged] = point.pressure[kept];
    point.supply[merged] = surplus;
    point.supply[kept] -= surplus;
    moved.forEach((arc, position) => (surplus -= outward[position] * point.flow[arc]));
    point.flow[link] = keepsTail ? -surplus : surplus;
    point.modes[link] = mode;
  });
}
