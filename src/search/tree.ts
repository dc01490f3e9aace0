import type { Grid, GridPoint } from '../grid/grid.js';
import type { MpccPoint } from '../model/gas-model.js';
import { presolve, project, type Presolved, type PresolveOptions } from '../presolve/presolve.js';
import { tighten } from '../proof/index.js';
import { branchesOf, decisionBranches } from './branching.js';
import type { Effort } from './effort.js';
import type { GridSize } from './grid-size.js';
import { leastMiss, solveMpcc } from './mpcc.js';
import { polish, TOLERANCE, type Polished } from './polish.js';
import { attempt, type ProblemOptions } from './problem.js';
import { simulateHighest } from './simulate.js';
import { MPCC, POLISH, QUICK, REPAIR, THOROUGH, TREE, type Approach } from './tuning.js';

/** The work of setting up the propagation and of presolving, in the units of `Effort`. */
const WORK_PER_ARC = 0.01;

export interface SearchOptions extends ProblemOptions, PresolveOptions {
  /** Replaces the quick and the thorough approach, for comparisons. */
  approach?: Approach;
  /** Of the unreduced grid; by default, small. */
  size?: GridSize;
}

/** The search's grid with some choices made. Its nodes and arcs keep their indexes. */
interface Branch {
  grid: Grid;
  start?: GridPoint;
  isCrowded?: boolean;
  /** One of a sweep through the decisions. */
  isSwept?: boolean;
  /** Grows with the depth, and with each option that was taken although another was nearer. */
  detours: number;
  /** The lowest goes first. */
  rank: number;
}

/** A best-first search around the MPCC: propagate, solve, reweight, and branch on what is still missed. */
export class SearchTree {
  /** The point that has come closest so far. */
  closest?: Polished;
  /** How many branches have been worked on. */
  branches = 0;
  private readonly open: Branch[];
  private unswept?: () => Grid[];

  /** The root is taken to be tightened already. */
  constructor(
    root: Grid,
    private readonly options: SearchOptions,
    private readonly effort: Effort,
    start?: GridPoint,
  ) {
    this.open = [{ grid: root, start, detours: 0, rank: 0 }];
  }

  get isExhausted(): boolean {
    return this.open.length === 0;
  }

  /**
   * Puts each decision of the root next in line, once the first branches have failed. The tree keeps to those
   * near its first point, and a quick solve takes a trickle through a closed switch for a way past a bottleneck.
   */
  sweepDecisions(): void {
    if (this.branches < TREE.beforeSweep && !this.isExhausted) return;
    for (const grid of this.unswept?.() ?? []) this.open.push({ grid, isSwept: true, detours: 0, rank: -1 });
    this.unswept = undefined;
  }

  /** Works on one branch, and returns a point if it has found one that seems to meet all laws. */
  step(): GridPoint | undefined {
    const { options, effort } = this;
    const branch = this.open.pop()!;
    const { isSwept } = branch;
    const isEasy = ++this.branches <= TREE.easyBranches;
    const isProbed = !isSwept && this.branches > TREE.unprobedBranches[options.size ?? 'small'];
    const probing = { probeDecisions: true, probeModes: isProbed, effort };
    const grid = this.branches === 1 ? branch.grid : tighten(branch.grid, probing);
    const small = grid && presolve(grid, options);
    effort.work += WORK_PER_ARC * branch.grid.arcs.length;
    if (!small) return undefined;

    const simulated = options.objective ? undefined : simulateHighest(small.grid, effort);
    if (simulated) {
      this.record(small, simulated);
      if (simulated.miss < TOLERANCE / 2) return small.restore(simulated.point);
      // The prover sees at once what the highest pressures cannot do, and offers a point if it is wrong.
      if (simulated.isStarved) return undefined;
    }

    const approach = options.approach ?? (this.branches <= TREE.quickBranches && !isSwept ? QUICK : THOROUGH);
    const start = (isEasy || branch.isCrowded) && branch.start ? project(small, branch.start) : undefined;
    const leak = isSwept ? REPAIR.leak.first : options.leak;
    const found = attempt(() => solveMpcc(small.grid, { ...options, start, leak }, approach, effort));
    if (!found) return undefined;
    if (this.branches === 1) this.unswept = () => decisionBranches(grid, small, found.choices);
    const misses = [found.lawMiss, ...found.choices.map(leastMiss)];
    const miss = misses.reduce((sum, each) => sum + (each > MPCC.smallMiss ? each : 0));
    const isNear = misses.every((each) => each < TREE.worthPolishing);
    const polished = isNear ? polish(small.grid, found.point, options, effort) : undefined;
    this.record(
      small,
      polished ?? { point: found.point, miss, strains: found.strains, missed: found.missed },
    );
    const isCrowded = found.choices.length > MPCC.manyChoices;
    const detours = branch.detours + (isNear && !isCrowded ? TREE.detour.perFailedPolish : 0);
    this.branchOn({ grid, isCrowded, detours }, small, found, miss);
    return polished && polished.miss < POLISH.nearMiss ? small.restore(polished.point) : undefined;
  }

  private record(small: Presolved, found: Polished): void {
    if (found.miss < (this.closest?.miss ?? Infinity))
      this.closest = { ...found, point: small.restore(found.point) };
  }

  private branchOn(
    parent: Omit<Branch, 'rank'>,
    small: Presolved,
    { choices, point, lawMiss }: MpccPoint,
    miss: number,
  ): void {
    const start = small.restore(point);
    // A missed law counts twice: no choice that is still open is likely to mend it.
    const promise = Math.log1p(miss) + Math.log1p(lawMiss);
    branchesOf(parent.grid, small, choices).forEach((grid, place) => {
      const detours = parent.detours + TREE.detour.perLevel + TREE.detour.perPlace * place;
      this.open.push({ grid, start, isCrowded: parent.isCrowded, detours, rank: detours + promise });
    });
    this.open.sort((a, b) => b.rank - a.rank).splice(0, this.open.length - TREE.mostOpenBranches);
  }
}
