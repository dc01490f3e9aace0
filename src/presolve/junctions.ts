import type { Grid } from '../grid/grid.js';
import { connectedParts } from '../grid/partitions.js';
import type { Range } from '../network/range.js';
import { settleGroups } from './decisions.js';
import { mergeLinks } from './links.js';
import { Reduction, type Presolved } from './reduction.js';
import { settleSwitches } from './switches.js';

export interface Merged extends Presolved {
  /** By node of the given grid: its place in the smaller one. */
  junctions: Int32Array;
  /** The arcs that were merged. `restore` gives them the flows of a grid that stores nothing. */
  links: ReadonlySet<number>;
}

/** The rules of presolve that hold where nodes store gas, and so no flow follows from the supplies. */
export function mergeJunctions(grid: Grid, cycleFlow: Range): Merged | undefined {
  const reduction = new Reduction(grid);
  const links = new Set<number>();
  for (let seen = -1; seen !== reduction.progress && !reduction.refuted;) {
    seen = reduction.progress;
    settleGroups(reduction);
    settleSwitches(reduction);
    const wasGone = reduction.isGone.slice();
    mergeLinks(reduction, [], cycleFlow);
    wasGone.forEach((gone, arc) => gone !== reduction.isGone[arc] && links.add(arc));
  }
  if (reduction.refuted) return undefined;
  const small = reduction.finish();
  const parts = connectedParts(grid, (arc) => links.has(arc));
  const places = new Map(small.keptNodes.map((node, place) => [parts[node], place]));
  return { ...small, links, junctions: parts.map((part) => places.get(part)!) };
}
