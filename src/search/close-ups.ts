import type { Grid } from '../grid/grid.js';
import { findRoot, type CloseUp, type Prover } from '../proof/index.js';
import type { Effort } from './effort.js';
import type { GridSize } from './grid-size.js';
import { SearchTree, type SearchOptions } from './tree.js';
import { CLOSE_UPS, REPAIR, THOROUGH, TURNS } from './tuning.js';

/** Work in turns. Each yields the share of the work that it is to have. */
type Shares<Result = void> = Generator<number, Result>;

/**
 * For a grid with too many switches to be refuted whole. The part around a pipe that the closest point misses is
 * searched alone. If no operation turns up even there, the prover gets most of the work to refute that part.
 */
export class CloseUps {
  private dueAt: number;
  /** The arcs of the parts that were looked at. */
  private readonly seen = new Set<string>();
  private turns?: Shares;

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

  private *lookAtWorst(missed: ReadonlyMap<string, number>): Shares {
    const [fewest] = CLOSE_UPS.nodes;
    for (const [id] of [...missed].sort((a, b) => b[1] - a[1])) {
      const first = this.seen.has(id) ? undefined : this.prover.closeUp(id, fewest);
      if (!first) continue;
      for (const arc of first.part.arcs) this.seen.add(arc.id);
      if (first.isOver || (yield* this.seemsFeasible(first.part))) return;
      for (const nodes of CLOSE_UPS.nodes)
        yield* this.refute(
          nodes === fewest ? first : this.prover.closeUp(id, nodes)!,
          CLOSE_UPS.workPerNode * nodes,
        );
      return;
    }
  }

  private *seemsFeasible(part: Grid): Shares<boolean> {
    const root = findRoot(part, this.options);
    const options = { ...this.options, approach: THOROUGH, leak: REPAIR.leak.first };
    const tree = root && new SearchTree(root.grid, options, this.effort);
    while (tree && !tree.isExhausted && tree.branches < CLOSE_UPS.branches) {
      tree.step();
      if (tree.closest && tree.closest.miss < CLOSE_UPS.leastMiss) return true;
      yield CLOSE_UPS.share.search;
    }
    return false;
  }

  private *refute(closeUp: CloseUp, mostWork: number): Shares {
    const { prover, effort } = this;
    for (let work = 0; !closeUp.isOver && work < mostWork;) {
      const before = effort.work;
      prover.runOn(closeUp, TURNS.proverTurn);
      work += effort.work - before;
      yield CLOSE_UPS.share.proof;
    }
  }
}
