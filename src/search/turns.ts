import type { GridPoint } from '../grid/grid.js';
import type { Prover, Root } from '../proof/index.js';
import type { Effort } from './effort.js';
import type { GridSize } from './grid-size.js';
import { withStrongerMachines } from './machine-leeway.js';
import { polish, TOLERANCE } from './polish.js';
import { SearchTree, type SearchOptions } from './tree.js';
import { POLISH, TURNS } from './tuning.js';

/** The search and the prover, by turns. Whichever is behind goes next. Points are on the unreduced grid. */
export class Turns {
  private readonly tree: SearchTree;
  private searchWork = 0;
  private proverWork = 0;
  private stretchedMiss = Infinity;

  constructor(
    private readonly root: Root,
    private readonly prover: Prover,
    private readonly options: SearchOptions,
    private readonly effort: Effort,
    private readonly size: GridSize,
  ) {
    this.tree = new SearchTree(root.grid, { ...options, size }, effort);
  }

  get isOver(): boolean {
    return this.prover.refutation !== undefined || (this.tree.isExhausted && this.prover.isExhausted);
  }

  get closest(): GridPoint | undefined {
    return this.tree.closest && this.root.restore(this.tree.closest.point);
  }

  /** At that point, as in `MpccPoint`. */
  get missed(): ReadonlyMap<string, number> | undefined {
    return this.tree.closest?.missed;
  }

  /** Returns a point that seems to meet all laws, if this turn has found one. */
  next(): GridPoint | undefined {
    const { effort } = this;
    const before = effort.work;
    if (this.tree.isExhausted || (this.isProverDue && !this.prover.isExhausted)) {
      const point = this.stretchClosest() ?? this.prove();
      if (this.size !== 'small') this.tree.sweepDecisions();
      this.proverWork += effort.work - before;
      return point;
    }
    const point = this.tree.step();
    this.searchWork += effort.work - before;
    return point && this.root.restore(point);
  }

  private get isProverDue(): boolean {
    const { headStart, proverShare, late } = TURNS;
    const head = headStart.base + headStart.perArc * this.root.grid.arcs.length;
    const lateWork = this.size === 'provable' ? Math.max(this.searchWork - late.headStarts * head, 0) : 0;
    return this.proverWork < proverShare * (this.searchWork - lateWork - head) + late.proverShare * lateWork;
  }

  /** The tree's closest point may lack only the tolerances. A verified operation goes before a proof at that edge. */
  private stretchClosest(): GridPoint | undefined {
    const { closest } = this.tree;
    // A point without strains was simulated at the highest pressures, which the prover judges far sooner than a solve.
    if (!closest?.strains) return undefined;
    const reach = closest.point.units.size > 0 ? TURNS.machineMiss : TURNS.limitMiss;
    if (closest.miss >= Math.min(reach, TURNS.closer * this.stretchedMiss)) return undefined;
    this.stretchedMiss = closest.miss;
    return this.polishLeniently(this.root.restore(closest.point));
  }

  private prove(): GridPoint | undefined {
    const candidate = this.prover.run(TURNS.proverTurn, this.tree.closest?.strains);
    return candidate && this.polishLeniently(candidate);
  }

  private polishLeniently(near: GridPoint): GridPoint | undefined {
    const { prover, options, effort } = this;
    let polished = polish(prover.lenient, near, options, effort);
    if (
      polished &&
      polished.miss >= TOLERANCE &&
      polished.miss < TURNS.machineMiss &&
      polished.point.units.size > 0
    ) {
      const { point } = polished;
      const stronger = { ...point, modes: point.modes.map((mode) => mode && withStrongerMachines(mode)) };
      const second = polish(prover.lenient, stronger, options, effort);
      if (second && second.miss < polished.miss) polished = second;
    }
    return polished && polished.miss < POLISH.nearMiss ? polished.point : undefined;
  }
}
