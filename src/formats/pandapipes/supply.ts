import { DisjointSets } from '../../network/disjoint-sets.js';
import type { Junction } from './junctions.js';
import type { Branch } from './pipes.js';

/** The junctions that some of the branches join to an external grid. pandapipes solves for these alone. */
export function suppliedThrough(junctions: readonly Junction[], branches: readonly Branch[]): Set<Junction> {
  const parts = new DisjointSets(junctions.length);
  branches.forEach(({ from, to }) => parts.unite(from.at, to.at));
  const grids = junctions.filter(({ pressure }) => pressure !== undefined);
  const fed = new Set(grids.map(({ at }) => parts.find(at)));
  return new Set(junctions.filter(({ at }) => fed.has(parts.find(at))));
}
