import { copyArc, copyGrid, type Grid, type GridDecision, type GridPoint, type Mode } from './grid.js';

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
