import {
  copyArc,
  copyGrid,
  emptyPoint,
  type Grid,
  type GridDecision,
  type GridGroup,
  type GridPoint,
  type Mode,
} from './grid.js';
import { likeMode } from './modes.js';

/** The grid with only these modes left to one of its switches. */
export function withModes(grid: Grid, index: number, modes: readonly Mode[]): Grid {
  const arc = grid.arcs[index];
  return copyGrid(grid, { arcs: grid.arcs.with(index, copyArc(arc, arc.from, arc.to, arc.flow, modes)) });
}

/** The grid with only these decisions left to one of its groups. */
export function withDecisions(grid: Grid, index: number, decisions: readonly GridDecision[]): Grid {
  return copyGrid(grid, { groups: grid.groups.with(index, { id: grid.groups[index].id, decisions }) });
}

/** The grid with only a point's modes and decisions left. */
export function withChoicesOf(
  grid: Grid,
  { modes, decisions }: Pick<GridPoint, 'modes' | 'decisions'>,
): Grid {
  return copyGrid(grid, {
    arcs: grid.arcs.map((arc, index) => {
      const mode = modes[index];
      return mode ? copyArc(arc, arc.from, arc.to, arc.flow, [mode]) : arc;
    }),
    groups: grid.groups.map((group) => ({
      id: group.id,
      decisions: group.decisions.filter(({ id }) => id === decisions.get(group.id)),
    })),
  });
}

/** A point of one unreduced grid of a network, on another. Either may have further nodes and arcs at its end. */
export function movedTo(grid: Grid, point: GridPoint, source: Grid): GridPoint {
  const moved = emptyPoint(grid);
  const [pressure, flow] = (['pressure', 'flow'] as const).map(
    (unit) => source.gas.units[unit] / grid.gas.units[unit],
  );
  source.nodes.forEach((_, node) => {
    moved.pressure[node] = pressure * point.pressure[node];
    moved.supply[node] = flow * point.supply[node];
  });
  source.arcs.forEach((_, at) => {
    moved.flow[at] = flow * point.flow[at];
    moved.modes[at] = likeMode(grid.arcs[at], point.modes[at]);
  });
  moved.decisions = point.decisions;
  if (pressure === 1 && flow === 1) moved.units = point.units;
  return moved;
}

/** A switch whose mode is not among the grid's gets its first. Undefined if one has none at all. */
export function withAllModes({ arcs }: Grid, point: GridPoint): GridPoint | undefined {
  const modes = arcs.map((arc, at) =>
    arc.kind === 'switch' ? (point.modes[at] ?? arc.modes[0]) : undefined,
  );
  return arcs.some((arc, at) => arc.kind === 'switch' && !modes[at]) ? undefined : { ...point, modes };
}

/** The groups for some of a grid's arcs, given their new indexes. One that asks nothing of them goes. */
export function groupsOn({ groups }: Grid, indexOf: (arc: number) => number | undefined): GridGroup[] {
  return groups
    .map(({ id, decisions }) => ({
      id,
      decisions: decisions.map((decision) => ({
        id: decision.id,
        demands: decision.demands.flatMap(({ arc, setting }) => {
          const at = indexOf(arc);
          return at === undefined ? [] : { arc: at, setting };
        }),
      })),
    }))
    .filter(({ decisions }) => decisions.some(({ demands }) => demands.length > 0));
}
