import type { Block, Plan } from './plan.js';

/** One block's arithmetic, on the matrix [A Bᵀ; B C] of its pivots and its border. */
export interface Elimination {
  /** Leaves C − B A⁻¹ Bᵀ in the block's slot. Returns A's negative eigenvalues, or -1 if it has no factors. */
  factor(): number;
  /** Passes the pivots' right-hand side on to the border. */
  reduce(): void;
  /** Solves for the pivots, once the border is solved. */
  substitute(): void;
}

/** Sets `places` to each unknown's place in the block: pivots first, then the border. */
export function markPlaces({ pivots, border }: Block, places: Int32Array): void {
  pivots.forEach((unknown, at) => (places[unknown] = at));
  border.forEach((unknown, at) => (places[unknown] = pivots.length + at));
}

export const positiveCount = ({ variableCount }: Plan, { pivots }: Block) =>
  pivots.filter((unknown) => unknown < variableCount).length;
