import { layoutOf } from '../grid/build-grid.js';
import type { Grid, GridPoint } from '../grid/grid.js';
import { describeOperation } from '../grid/operation.js';
import { presolve, project } from '../presolve/presolve.js';
import { findRoot } from '../proof/index.js';
import { checkOperation, type Violation } from '../verify/index.js';
import type { Effort } from './effort.js';
import { finishes } from './finish.js';
import { sizeOf, type GridSize } from './grid-size.js';
import { fixedExcept, switchesNear, switchesUnderStrain, withoutModeOf } from './neighbourhood.js';
import { between, fixedDraws, scatteredStart, withCeiling } from './restarts.js';
import type { Task } from './task.js';
import { SearchTree, type SearchOptions } from './tree.js';
import { FINISH, REPAIR, THOROUGH } from './tuning.js';

interface Judged {
  point: GridPoint;
  violations: readonly Violation[];
  fault: number;
  strains?: ReadonlyMap<string, number>;
}

/**
 * A local search for where the tree fails. It keeps the states of its best point, except near the elements
 * that the verifier objects to, and starts afresh when that stalls. Points are on the unreduced grid.
 */
export class Repair {
  private best?: Judged;
  private grid: Grid;
  private options: SearchOptions;
  private readonly size: GridSize;
  private dueAt: number;
  private rounds = 0;
  private starts = 0;
  /** Rounds since the best point last got clearly better. */
  private stalls = 0;
  private readonly draw = fixedDraws();

  constructor(
    private readonly task: Task,
    private readonly effort: Effort,
  ) {
    this.grid = task.grid;
    this.options = { ...task.options, approach: THOROUGH, leak: REPAIR.leak.first };
    this.size = sizeOf(task.grid);
    this.dueAt = effort.work + REPAIR.delay.base + REPAIR.delay.perArc[this.size] * task.grid.arcs.length;
  }

  /** Whether it is behind its share of the work. */
  get isDue(): boolean {
    return !this.isExhausted && this.effort.work >= this.dueAt;
  }

  get isExhausted(): boolean {
    return this.rounds >= REPAIR.mostRounds;
  }

  /** One round. Returns a point if the verifier has accepted one. `closest` is the tree's. */
  step(closest: GridPoint | undefined): GridPoint | undefined {
    const { task, effort, size } = this;
    const before = effort.work;
    effort.work += REPAIR.workPerArc * task.grid.arcs.length;
    if (this.rounds++ === 0 && closest && size === 'small') this.finish(closest);
    else if (!this.best || this.stalls >= REPAIR.patience[size]) this.restart();
    else this.mend(this.best);
    this.varyModel();
    this.dueAt += (effort.work - before) * (1 + 1 / REPAIR.share[size]);
    return this.best?.violations.length === 0 ? this.best.point : undefined;
  }

  private varyModel(): void {
    const jumps = this.size === 'small' && this.draw() < REPAIR.withJumps;
    const leak = between(REPAIR.leak, this.draw());
    this.options = { ...this.options, leak, exact: jumps, jumps, rounding: FINISH.roundings[0] };
  }

  private restart(): void {
    const { task, draw } = this;
    const isFirst = this.starts++ === 0;
    this.best = undefined;
    this.stalls = 0;
    this.grid = this.starts % 2 === 0 ? withCeiling(task, draw) : task.grid;
    this.search(this.grid, isFirst ? 'guess' : 'scattered');
  }

  private mend({ point, violations, fault, strains }: Judged): void {
    const { grid, draw } = this;
    const { arcIndex, nodeIndex } = layoutOf(this.task.instance.network);
    const centres = violations
      .map(({ id, excess }) => ({ id, urgency: weightOf(excess) * draw() }))
      .sort((a, b) => b.urgency - a.urgency)
      .slice(0, REPAIR.centres)
      .flatMap(({ id }) => nodeIndex.get(id) ?? grid.arcs[arcIndex.get(id) ?? -1]?.from ?? []);
    const free = switchesNear(grid, centres, REPAIR.freeSwitches * 2 ** this.stalls);
    // In a large grid, the switch at fault may lie far from where the laws give way.
    if (strains && this.size === 'large')
      for (const arc of switchesUnderStrain(grid, strains, REPAIR.strained / 3 ** this.stalls)) free.add(arc);
    const opened = fixedExcept(grid, point, free);
    if (this.stalls === 0) this.search(opened, 'guess');
    else {
      // Left to itself, a solve would return to the same states.
      const nearest = [...switchesNear(grid, centres.slice(0, 1), this.stalls + 1)];
      const changed = nearest.at(Math.floor(draw() * nearest.length));
      this.search(changed === undefined ? opened : withoutModeOf(opened, point, changed), point);
    }
    this.stalls = this.best!.fault < REPAIR.progress * fault ? 0 : this.stalls + 1;
  }

  private search(grid: Grid, from: GridPoint | 'guess' | 'scattered'): void {
    const { effort, options } = this;
    // Propagation takes the laws to be monotone, which they need not be at the highest pressures.
    const root = findRoot(grid, options) ?? (grid === this.grid ? presolve(grid, options) : undefined);
    if (!root || effort.isOverdue) return;
    const start =
      from === 'guess'
        ? undefined
        : from === 'scattered'
          ? scatteredStart(root.grid, this.draw)
          : project(root, from);
    const tree = new SearchTree(root.grid, options, effort, start);
    let found: GridPoint | undefined;
    while (!found && tree.branches < REPAIR.branches && !tree.isExhausted && !effort.isOverdue)
      found = tree.step();
    found ??= tree.closest?.point;
    if (found) this.finish(root.restore(found), tree.closest?.strains);
  }

  private finish(near: GridPoint, nearStrains?: Judged['strains']): void {
    if (this.holds(near, nearStrains)) return;
    for (const { point, strains } of finishes(this.grid, near, this.options, this.effort))
      if (this.holds(point, strains)) return;
  }

  /** Keeps the point if it is the best so far. */
  private holds(point: GridPoint, strains: Judged['strains']): boolean {
    const { instance, compressors } = this.task;
    const violations = checkOperation(instance, describeOperation(instance, point), compressors);
    const fault = violations.reduce((sum, { excess }) => sum + weightOf(excess), 0);
    if (violations.length === 0 || fault < (this.best?.fault ?? Infinity))
      this.best = { point, violations, fault, strains };
    return violations.length === 0;
  }
}

/** Excesses come in many units, and some have no measure. */
function weightOf(excess: number): number {
  return Math.log1p(excess < REPAIR.greatestExcess ? excess : REPAIR.greatestExcess);
}
