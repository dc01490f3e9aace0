import {
  copyArc,
  copyGrid,
  type Grid,
  type GridArc,
  type GridGroup,
  type GridNode,
} from '../../grid/grid.js';
import { groupsOn } from '../../grid/restrict.js';

/**
 * The grid with other arcs, and without the nodes at which none of them ends. `nodes` starts with the grid's own,
 * in their order. The decisions forget the arcs that went; `groups` are added, and index `arcs`.
 */
export function rewired(
  grid: Grid,
  arcs: readonly GridArc[],
  nodes: readonly GridNode[] = grid.nodes,
  groups: readonly GridGroup[] = [],
): Grid {
  const index = new Map(
    [...new Set(arcs.flatMap(({ from, to }) => [from, to]))].map((node, at) => [node, at]),
  );
  const arcIndex = new Map(arcs.map((arc, at) => [arc, at]));
  return copyGrid(grid, {
    nodes: [...index.keys()].map((node) => nodes[node]),
    arcs: arcs.map((arc) => copyArc(arc, index.get(arc.from)!, index.get(arc.to)!, arc.flow)),
    groups: [...groupsOn(grid, (arc) => arcIndex.get(grid.arcs[arc])), ...groups],
  });
}

/** The arcs at each node. */
export function arcsByNode({ nodes, arcs }: Grid): GridArc[][] {
  const incident = nodes.map((): GridArc[] => []);
  for (const arc of arcs) for (const end of new Set([arc.from, arc.to])) incident[end].push(arc);
  return incident;
}
