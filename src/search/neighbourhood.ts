import { copyArc, copyGrid, type Grid, type GridPoint } from '../grid/grid.js';
import { hasChoice, likeMode } from '../grid/modes.js';
import { connectedParts } from '../grid/partitions.js';
import { withModes } from '../grid/restrict.js';

/** The switches with a choice that are the fewest arcs away from some nodes, at most `count` for each. */
export function switchesNear({ nodes, arcs }: Grid, centres: readonly number[], count: number): Set<number> {
  const incident = nodes.map((): number[] => []);
  arcs.forEach(({ from, to }, arc) => [from, to].forEach((end) => incident[end].push(arc)));
  return new Set(
    centres.flatMap((centre) => {
      const found = new Set<number>();
      const reached = new Set([centre]);
      for (const node of reached) {
        for (const at of incident[node]) {
          const arc = arcs[at];
          if (hasChoice(arc)) found.add(at);
          reached.add(arc.from).add(arc.to);
        }
        if (found.size >= count) break;
      }
      return [...found];
    }),
  );
}

/** The switches with a choice next to an arc with this share of the greatest strain, and the switches next to those. */
export function switchesUnderStrain(
  grid: Grid,
  strains: ReadonlyMap<string, number>,
  share: number,
): number[] {
  const { arcs } = grid;
  const least = share * [...strains.values()].reduce((a, b) => Math.max(a, b), 1e-9);
  const reached = new Set(
    arcs.flatMap(({ id, from, to }) => ((strains.get(id) ?? 0) >= least ? [from, to] : [])),
  );
  const linked = connectedParts(grid, (at) => arcs[at].kind === 'switch');
  const parts = new Set([...reached].map((node) => linked[node]));
  return arcs.flatMap((arc, at) => (hasChoice(arc) && parts.has(linked[arc.from]) ? at : []));
}

/** The grid with a point's modes, except at the free switches and at those that share a decision with one. */
export function fixedExcept(grid: Grid, point: GridPoint, free: ReadonlySet<number>): Grid {
  const tied = new Set(
    grid.groups.flatMap(({ decisions }) => {
      const members = decisions.flatMap(({ demands }) => demands.map(({ arc }) => arc));
      return members.some((arc) => free.has(arc)) ? members : [];
    }),
  );
  const arcs = grid.arcs.map((arc, at) => {
    const mode = free.has(at) || tied.has(at) ? undefined : likeMode(arc, point.modes[at]);
    return mode ? copyArc(arc, arc.from, arc.to, arc.flow, [mode]) : arc;
  });
  return copyGrid(grid, { arcs });
}

/** The grid in which one switch must leave the mode that it has at a point. */
export function withoutModeOf(grid: Grid, point: GridPoint, index: number): Grid {
  const arc = grid.arcs[index];
  if (!hasChoice(arc)) return grid;
  const present = likeMode(arc, point.modes[index]);
  return withModes(
    grid,
    index,
    arc.modes.filter((mode) => mode !== present),
  );
}
