import { findRoot, type CloseUp, type Prover } from '../proof/index.js';
import type { Effort } from './effort.js';
import type { GridSize } from './grid-size.js';
import { SearchTree, type SearchOptions } from './tree.js';
import { CLOSE_UPS, REPAIR, THOROUGH, TURNS } from './tuning.js';

/**
 * For a grid with too many switches to be refuted whole. The part around a pipe that the closest point misses is
 * searched alone. If no operation turns up even there, the prover gets most of the work to refute that part.
 */
export class CloseUps {
  private dueAt: number;
  /** The arcs of the parts that were looked at. */
  private readonly seen = new Set<string>();
  private turns?: Generator<number, void>;

  constructor(
    private readonly prover: Prover,
    private readonly options: SearchOptions,
    private readonly effort: Effort,
    size: GridSize,
  ) {
    this.dueAt = size === 'large' ? effort.work + CLOSE_UPS.delay : Infinity;
  }

  /** Whether they are behind their share of the work. */
  get isDue(): boolean {
    return this.effort.work >= this.dueAt;
  }

  /** `missed` is of the closest point, as in `MpccPoint`. */
  step(missed: ReadonlyMap<string, number> = new Map()): void {
    const { effort } = this;
    const before = effort.work;
    const turn = (this.turns ??= this.lookAtWorst(missed)).next();
    if (turn.done) this.turns = undefined;
    this.dueAt += turn.done
      ? effort.work - before + CLOSE_UPS.delay
      : (effort.work - before) * (1 + 1 / turn.value);
  }

  /** Yields the share that each turn has. */
  private *lookAtWorst(missed: ReadonlyMap<string, number>): Generator<number, void> {
    const { prover, effort } = this;
    const closeUp = this.worstUnseen(missed);
    if (!closeUp) return;
    for (const { id } of closeUp.part.arcs) this.seen.add(id);

    const root = findRoot(closeUp.part, this.options);
    const options = { ...this.options, approach: THOROUGH, leak: REPAIR.leak.first };
    const tree = root && new SearchTree(root.grid, options, effort);
    while (tree && !tree.isExhausted && tree.branches < CLOSE_UPS.branches) {
      tree.step();
      if (tree.closest && tree.closest.miss < CLOSE_UPS.leastMiss) return;
      yield CLOSE_UPS.share.search;
    }
    for (let work = 0; !closeUp.isOver && work < CLOSE_UPS.mostWork;) {
      const before = effort.work;
      prover.runOn(closeUp, TURNS.proverTurn);
      work += effort.work - before;
      yield CLOSE_UPS.share.proof;
    }
  }

  private worstUnseen(missed: ReadonlyMap<string, number>): CloseUp | undefined {
    for (const [id] of [...missed].sort((a, b) => b[1] - a[1])) {
      const closeUp = this.seen.has(id) ? undefined : this.prover.closeUp(id);
      if (closeUp) return closeUp;
    }
    return undefined;
  }
}
