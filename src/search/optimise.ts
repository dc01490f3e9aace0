// One search for the least of an objective over the switchings: a local minimum for each combination of decisions
// near the best one, and from the promising ones a descent that changes one switch at a time.

import type { Grid, GridGroup, GridPoint } from '../grid/grid.js';
import { likeMode } from '../grid/modes.js';
import { withChoicesOf } from '../grid/restrict.js';
import { project } from '../presolve/presolve.js';
import { findRoot, tighten, type Root } from '../proof/index.js';
import { type Effort } from './effort.js';
import { movesFrom, type Move } from './moves.js';
import { polishOn, TOLERANCE } from './polish.js';
import { SearchTree, type SearchOptions } from './tree.js';
import { OPTIMUM } from './tuning.js';

export interface Goal<Answer> {
  /** With the objective. */
  options: SearchOptions;
  /** A grid that holds every point with a lower value. All have the same nodes and arcs. */
  gridBelow(bound: number): Grid;
  /** Without a start, a first point is looked for below each in turn. A low one forces states that suit it. */
  firstBounds: readonly number[];
  /** No point has a lower value, so the search ends near it. 0 by default. */
  least?: number;
  valueOf(point: GridPoint): number;
  /** What the user gets for a point, if the verifier accepts it. */
  confirm(point: GridPoint): Answer | undefined;
}

export interface Optimised<Answer> {
  answer?: Answer;
  /** False if the time was up first. */
  isDone: boolean;
}

interface Valued {
  point: GridPoint;
  value: number;
}

type Decisions = GridPoint['decisions'];

/** `start` meets the laws. */
export function optimise<Answer>(goal: Goal<Answer>, effort: Effort, start?: GridPoint): Optimised<Answer> {
  const optimiser = new Optimiser(goal, effort);
  optimiser.run(start);
  return { answer: optimiser.answer, isDone: !effort.isOverdue };
}

class Optimiser<Answer> {
  answer?: Answer;
  private best?: Valued;
  private readonly tried = new Set<string>();
  /** Changes of valves and control valves that have not helped. They are left out until the last descent. */
  private readonly idle = new Set<string>();

  constructor(
    private readonly goal: Goal<Answer>,
    private readonly effort: Effort,
  ) {}

  run(start?: GridPoint): void {
    const { goal, effort } = this;
    let first = start && this.offer(start);
    for (const bound of goal.firstBounds) {
      first ??= this.search(
        goal.gridBelow(bound),
        bound === goal.firstBounds.at(-1) ? Infinity : OPTIMUM.firstBranches,
      );
    }
    if (!first || this.isSettled) return;
    this.isNew(first.point.decisions);
    const branches = goal.firstBounds.length === 0 ? OPTIMUM.unboundedBranches : OPTIMUM.branches;
    const home = this.descend(first, start !== undefined);
    for (let centre = home; !effort.isOverdue && centre.value > 0 && !this.isSettled;) {
      const before = centre;
      const seeds: Valued[] = [];
      const isPromising = ({ value }: Valued) => value < OPTIMUM.promise * centre.value;
      for (const decisions of this.decisionsNear(centre)) {
        const least = Math.min(centre.value, ...seeds.map(({ value }) => value));
        const grid = goal.gridBelow((1 - OPTIMUM.leastDecisionGain) * least);
        const seed = this.search(withChoicesOf(grid, { modes: [], decisions }), branches, centre.point);
        if (seed) seeds.push(seed);
      }
      for (const seed of seeds.sort((a, b) => a.value - b.value)) {
        const reached = isPromising(seed) && this.descend(seed);
        if (reached && isBetter(reached, centre)) centre = reached;
      }
      if (centre !== before) continue;
      this.idle.clear();
      if (centre !== home) this.descend(centre);
      return;
    }
  }

  private get isSettled(): boolean {
    return (
      this.best !== undefined && (1 - OPTIMUM.leastDecisionGain) * this.best.value <= (this.goal.least ?? 0)
    );
  }

  /** Those not yet tried that propagation leaves: all where they are few, else those that differ in one group. */
  private *decisionsNear({ point, value }: Valued): Generator<Decisions> {
    const groups = findRoot(this.goal.gridBelow(value), this.goal.options)?.grid.groups ?? [];
    const changed = (from: Decisions, group: GridGroup) =>
      group.decisions.map(({ id }) => new Map(from).set(group.id, id));
    const count = groups.reduce((product, { decisions }) => product * decisions.length, 1);
    const near = groups.flatMap((group) => changed(point.decisions, group));
    const all =
      count > OPTIMUM.mostCombinations
        ? []
        : groups.reduce((each, group) => each.flatMap((from) => changed(from, group)), [point.decisions]);
    for (const decisions of [...near, ...all])
      if (!this.effort.isOverdue && this.isNew(decisions)) yield decisions;
  }

  private isNew(decisions: Decisions): boolean {
    const key = JSON.stringify([...decisions].sort());
    return this.tried.size < this.tried.add(key).size;
  }

  /** The local minimum of the first switching that the search finds. */
  private search(grid: Grid, branches: number, near?: GridPoint): Valued | undefined {
    const { effort } = this;
    const root = effort.isOverdue ? undefined : findRoot(grid, this.goal.options);
    if (!root) return undefined;
    const tree = new SearchTree(root.grid, this.goal.options, effort, near && project(root, near));
    while (tree.branches < branches && !tree.isExhausted && !effort.isOverdue) {
      if (tree.step() && tree.closest!.miss < TOLERANCE) return this.offer(root.restore(tree.closest!.point));
    }
    return undefined;
  }

  /** Keeps the decisions, and changes one switch at a time for as long as that helps. */
  private descend(start: Valued, isRough = false): Valued {
    const { goal, effort } = this;
    const { decisions } = start.point;
    const wide = goal.gridBelow(OPTIMUM.room * start.value);
    const root = findRoot(withChoicesOf(wide, { modes: [], decisions }), goal.options);
    if (!root) return start;
    let [reached, near] = [start, onRoot(root, start.point)];
    const attempt = (changes: Move['changes']): boolean => {
      const modes = [...near.modes];
      for (const { arc, mode } of changes) modes[arc] = mode;
      const grid = tighten(withChoicesOf(root.grid, { modes, decisions }), { effort });
      const polished = grid && polishOn(grid, near, goal.options, effort);
      const found = polished && polished.miss < TOLERANCE && this.offer(root.restore(polished.point));
      if (!found || !isBetter(found, reached)) return false;
      [reached, near] = [found, onRoot(root, found.point)];
      return true;
    };
    if (isRough) attempt([]);
    const failed = new Set<string>();
    while (!effort.isOverdue && reached.value > 0 && !this.isSettled) {
      const move = movesFrom(root.grid, near).find(({ name }) => !failed.has(name) && !this.idle.has(name));
      if (!move) break;
      if (attempt(move.changes)) failed.clear();
      else (move.isOfStation ? failed : this.idle).add(move.name);
    }
    return reached;
  }

  private offer(point: GridPoint): Valued {
    const found = { point, value: this.goal.valueOf(point) };
    const answer = (!this.best || isBetter(found, this.best)) && this.goal.confirm(point);
    if (answer) [this.best, this.answer] = [found, answer];
    return found;
  }
}

const isBetter = (one: Valued, other: Valued) => one.value < (1 - OPTIMUM.leastGain) * other.value;

function onRoot(root: Root, point: GridPoint): GridPoint {
  const projected = project(root, point);
  projected.modes = root.grid.arcs.map((arc, at) => likeMode(arc, point.modes[root.keptArcs[at]]));
  return projected;
}
