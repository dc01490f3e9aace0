import type { GridPoint } from '../grid/grid.js';
import { Prover } from '../proof/index.js';
import { isRoot, type Refutation, type Root } from '../proof/root.js';
import type { Effort } from './effort.js';
import { NEAR_MISS, polish } from './polish.js';
import { SearchTree, type SearchOptions } from './tree.js';

/** Most operations are found within this much work, and the prover would only delay them. */
const HEAD_START = { base: 10, perArc: 0.2 };
/** The prover's work for each further unit of the search's. */
const PROVER_SHARE = 3;
const PROVER_TURN = 20;

/**
 * The search and the prover, each on its own root. Whichever is behind in its share of the work goes next.
 * Points come back on the unreduced grid.
 */
export class Contest {
  refutation?: Refutation;
  private readonly tree: SearchTree;
  private proving?: { root: Root; prover: Prover };
  private isProverDone = false;
  private searchWork = 0;
  private proverWork = 0;

  /** The prover's root is only made when its first turn comes. */
  constructor(
    private readonly root: Root,
    private readonly proverRoot: () => Root | Refutation,
    private readonly options: SearchOptions,
    private readonly effort: Effort,
  ) {
    this.tree = new SearchTree(root.grid, options, effort);
  }

  get isOver(): boolean {
    return this.refutation !== undefined || (this.tree.isExhausted && this.isProverDone);
  }

  get closest(): GridPoint | undefined {
    return this.tree.closest && this.root.restore(this.tree.closest.point);
  }

  /** Returns a point that seems to meet all laws, if this turn has found one. */
  turn(): GridPoint | undefined {
    const { effort } = this;
    const before = effort.work;
    const headStart = HEAD_START.base + HEAD_START.perArc * this.root.grid.arcs.length;
    const isProverDue = this.proverWork < PROVER_SHARE * (this.searchWork - headStart);
    if (this.tree.isExhausted || (isProverDue && !this.isProverDone)) {
      const point = this.prove();
      this.proverWork += effort.work - before;
      return point;
    }
    const point = this.tree.step();
    this.searchWork += effort.work - before;
    return point && this.root.restore(point);
  }

  private prove(): GridPoint | undefined {
    const { effort } = this;
    if (!this.proving) {
      const root = this.proverRoot();
      if (!isRoot(root)) {
        this.refutation = root;
        return undefined;
      }
      this.proving = { root, prover: new Prover(root.grid) };
    }
    const { root, prover } = this.proving;
    const before = prover.work;
    const step = prover.run(PROVER_TURN, effort.deadline);
    effort.work += prover.work - before;
    if (step.kind === 'refuted') this.refutation = { proof: step.proof, suspects: step.suspects };
    if (step.kind === 'exhausted') this.isProverDone = true;
    const polished =
      step.kind === 'candidate' ? polish(root.grid, step.point, this.options, effort) : undefined;
    return polished && polished.miss < NEAR_MISS ? root.restore(polished.point) : undefined;
  }
}
