import type { GridPoint } from '../grid/grid.js';
import type { Prover, Root } from '../proof/index.js';
import type { Effort } from './effort.js';
import { polish } from './polish.js';
import { SearchTree, type SearchOptions } from './tree.js';
import { POLISH, TURNS } from './tuning.js';

/** The search and the prover, by turns. Whichever is behind goes next. Points are on the unreduced grid. */
export class Turns {
  private readonly tree: SearchTree;
  private searchWork = 0;
  private proverWork = 0;

  constructor(
    private readonly root: Root,
    private readonly prover: Prover,
    private readonly options: SearchOptions,
    private readonly effort: Effort,
  ) {
    this.tree = new SearchTree(root.grid, options, effort);
  }

  get isOver(): boolean {
    return this.prover.refutation !== undefined || (this.tree.isExhausted && this.prover.isExhausted);
  }

  get closest(): GridPoint | undefined {
    return this.tree.closest && this.root.restore(this.tree.closest.point);
  }

  /** Returns a point that seems to meet all laws, if this turn has found one. */
  next(): GridPoint | undefined {
    const { effort } = this;
    const before = effort.work;
    const headStart = TURNS.headStart.base + TURNS.headStart.perArc * this.root.grid.arcs.length;
    const isProverDue = this.proverWork < TURNS.proverShare * (this.searchWork - headStart);
    if (this.tree.isExhausted || (isProverDue && !this.prover.isExhausted)) {
      const point = this.prove();
      this.proverWork += effort.work - before;
      return point;
    }
    const point = this.tree.step();
    this.searchWork += effort.work - before;
    return point && this.root.restore(point);
  }

  private prove(): GridPoint | undefined {
    const candidate = this.prover.run(TURNS.proverTurn);
    const polished = candidate && polish(this.prover.lenient, candidate, this.options, this.effort);
    return polished && polished.miss < POLISH.nearMiss ? polished.point : undefined;
  }
}
