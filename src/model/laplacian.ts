import { SparseLdl } from '../solver/linear/ldl.js';

/** A grid as a linear network, in which each arc carries its weight times the difference of its ends' levels. */
export class Laplacian {
  private readonly ldl: SparseLdl;
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;

  constructor(nodeCount: number, arcs: readonly { from: number; to: number }[]) {
    this.tails = new Int32Array(arcs.length);
    this.heads = new Int32Array(arcs.length);
    arcs.forEach(({ from, to }, arc) => {
      this.tails[arc] = from;
      this.heads[arc] = to;
    });
    this.ldl = new SparseLdl(nodeCount, { rows: this.tails, columns: this.heads }, nodeCount);
  }

  /** Of the factors, as a measure of the work. */
  get entryCount(): number {
    return this.ldl.entryCount;
  }

  /**
   * The levels at which each node passes on its supply. An arc also carries its `carried`, and a node loses its
   * positive `leak` times its level. All are 0 where the data are not finite.
   */
  levels(
    weights: Float64Array,
    carried: Float64Array,
    leaks: Float64Array,
    supplies?: Float64Array,
  ): Float64Array {
    const { tails, heads, ldl } = this;
    const diagonal = leaks.slice();
    const offDiagonal = new Float64Array(weights.length);
    const levels = supplies?.slice() ?? new Float64Array(leaks.length);
    for (let arc = 0; arc < weights.length; arc++) {
      if (tails[arc] === heads[arc]) continue;
      offDiagonal[arc] = -weights[arc];
      diagonal[tails[arc]] += weights[arc];
      diagonal[heads[arc]] += weights[arc];
      levels[tails[arc]] -= carried[arc];
      levels[heads[arc]] += carried[arc];
    }
    if (ldl.factor(offDiagonal, diagonal) !== 0) return levels.fill(0);
    ldl.solve(levels);
    return levels.every(Number.isFinite) ? levels : levels.fill(0);
  }
}
