import type { Grid, GridPoint } from '../grid/grid.js';
import type { Proof } from '../network/result.js';
import { presolve, type PresolveOptions } from '../presolve/presolve.js';
import { tighten } from './index.js';

export interface Refutation {
  proof: Proof;
  /** The elements that took most part in the proof. */
  suspects: readonly string[];
}

/** A grid as a search or a proof starts from it: presolved and tightened. */
export interface Root {
  grid: Grid;
  restore(point: GridPoint): GridPoint;
}

const byPropagation = (): Refutation => ({ proof: { argument: 'propagation', cases: 1 }, suspects: [] });

export function findRoot(unreduced: Grid, options: PresolveOptions = {}): Root | Refutation {
  const small = presolve(unreduced, options);
  if (!small) return byPropagation();
  const grid = tighten(small.grid, { probeDecisions: true });
  if (grid) return { grid, restore: (point) => small.restore(point) };
  if (!tighten(small.grid)) return byPropagation();
  const { groups } = small.grid;
  const cases = groups.reduce((sum, { decisions }) => sum + decisions.length, 0);
  return { proof: { argument: 'branching', cases }, suspects: groups.map(({ id }) => id) };
}

export function isRoot(found: Root | Refutation): found is Root {
  return 'grid' in found;
}
