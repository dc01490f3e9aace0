// The plans of switchings that are tried, those with the fewest changes first.

import type { GridPoint } from '../../grid/grid.js';
import { movedTo, withAllModes } from '../../grid/restrict.js';
import type { Instance } from '../../network/instance.js';
import { withEntriesScaled, type Joined } from '../../network/join-day.js';
import { decide, withSwitchingOf } from '../../search/decide.js';
import { Effort, trialWork } from '../../search/effort.js';
import { leastMiss } from '../../search/mpcc.js';
import { attempt } from '../../search/problem.js';
import type { Task } from '../../search/task.js';
import { DAY, MPCC, THOROUGH } from '../../search/tuning.js';
import { Solver } from '../../solver/solver.js';
import type { DayTask } from './task.js';
import type { Plan, Trajectories } from './trajectory.js';

const stateOf = ({ modes }: GridPoint, arc: number) =>
  modes[arc] && `${modes[arc].state} ${modes[arc].interior?.configuration?.id}`;
const switchingOf = (point: GridPoint) => point.modes.map((_, arc) => stateOf(point, arc)).join();

export class Planner {
  private readonly tried = new Set<string>();

  /** `first` is a stationary operation of the start, where there is one. */
  constructor(
    private readonly task: DayTask,
    private readonly trajectories: Trajectories,
    private readonly effort: Effort,
    private readonly first: GridPoint | undefined,
  ) {}

  /** One switching for the whole day: a given start's, or a stationary one of the peak, the mean, the trough or the start. */
  *steady(): Generator<Plan> {
    const { periods, mean } = this.task.joined;
    if (this.task.given) yield* this.ifNew(periods.map(() => this.givenSwitching()));
    const taken = ({ instance }: Joined) =>
      -instance.supplyUpper.reduce((sum, upper) => sum + Math.min(upper, 0), 0);
    const byLoad = periods.toSorted((a, b) => taken(b) - taken(a));
    const loads: [Joined, number][] = [
      [byLoad[0], 1],
      [mean, 1],
      [byLoad.at(-1)!, 1],
      ...DAY.overloads.map((factor): [Joined, number] => [byLoad[0], factor]),
    ];
    for (const [joined, factor] of loads) {
      const point = this.stationary(this.balanced(joined, factor));
      if (point) yield* this.ifNew(periods.map(() => point));
    }
    if (this.first) yield* this.ifNew(periods.map(() => this.first!));
  }

  /** Plans that change their states. */
  *changing(): Generator<Plan> {
    const covering = this.covering();
    if (covering) yield* this.ifNew(covering);
    const guess = this.first ?? this.task.givenPoint();
    if (guess) yield* this.free([guess, ...(covering ?? this.task.periods.map(() => guess))]);
  }

  /** The plan with one run of periods switched as its neighbour, or with one arc in its most usual state throughout. */
  *simpler(plan: Plan): Generator<Plan> {
    const names = plan.map(switchingOf);
    const candidates: Plan[] = [];
    for (let begin = 0, end = 1; begin < plan.length; begin = end++) {
      while (names[end] === names[begin]) end++;
      for (const { modes, decisions } of [plan[begin - 1], plan[end]].filter(Boolean))
        candidates.push(
          plan.map((point, at) => (at >= begin && at < end ? { ...point, modes, decisions } : point)),
        );
    }
    plan[0].modes.forEach((_, arc) => {
      const states = plan.map((point) => stateOf(point, arc));
      if (states.every((state) => state === states[0])) return;
      for (const at of new Map(states.map((state, place) => [state, place])).values())
        candidates.push(
          plan.map((point) => ({ ...point, modes: point.modes.with(arc, plan[at].modes[arc]) })),
        );
    });
    const now = this.changesIn(plan);
    const counted = candidates.map((each) => ({ each, changes: this.changesIn(each) }));
    const fewer = counted.filter(({ changes }) => changes < now).sort((a, b) => a.changes - b.changes);
    for (const { each } of fewer) if (this.isNew(each)) yield each;
  }

  private changesIn(plan: Plan): number {
    const points = this.task.given ? [this.givenSwitching(), ...plan.slice(1)] : plan;
    return points
      .slice(1)
      .reduce(
        (sum, point, at) =>
          sum + point.modes.filter((_, arc) => stateOf(point, arc) !== stateOf(points[at], arc)).length,
        0,
      );
  }

  private isNew(plan: Plan): boolean {
    return this.tried.size < this.tried.add(plan.map(switchingOf).join('\n')).size;
  }

  /** With a start that is switched as the first period, where it can be. */
  private *ifNew(periods: readonly GridPoint[]): Generator<Plan> {
    const { task, first, effort } = this;
    const start = task.given
      ? periods[0]
      : (withSwitchingOf(task.start, this.moved(task.start, periods[0]), effort)?.point ??
        first ??
        periods[0]);
    if (this.isNew([start, ...periods])) yield [start, ...periods];
  }

  private givenSwitching(): GridPoint {
    const { given, start } = this.task;
    const point = this.task.givenPoint()!;
    point.modes = start.grid.arcs.map((arc, at) => {
      const { state, configuration } = given!.arcs[at];
      const modes = arc.kind === 'switch' ? arc.modes : [];
      return modes.find(
        (mode) =>
          mode.state === state && (mode.interior?.configuration?.id ?? configuration) === configuration,
      );
    });
    if (Array.isArray(given!.decisions))
      point.decisions = new Map(given!.decisions.map((each) => [each?.group, each?.decision]));
    return withAllModes(start.grid, point) ?? point;
  }

  /** Each period as if it were stationary, keeping the switching of the one before for as long as that works. */
  private covering(): GridPoint[] | undefined {
    let last = this.first;
    const points = this.task.joined.periods.map(
      (period) => (last = this.stationary(this.balanced(period, 1), last) ?? last),
    );
    const known = points.find(Boolean);
    return known && points.map((point) => point ?? known);
  }

  /** The MPCC of the whole day, with one step for each period. */
  private *free(guesses: Plan): Generator<Plan> {
    const { trajectories, effort, task } = this;
    const stages = effort.isOverdue ? undefined : trajectories.stagesFor(guesses, Infinity, false);
    if (!stages) return;
    const horizon = trajectories.whole(stages);
    const { weights } = horizon.problem.complementarity;
    if (weights.length === 0) return;
    const solver = attempt(
      () =>
        new Solver(horizon.problem, {
          ...THOROUGH.solver,
          onIteration: () => (effort.isOverdue ? 'stop' : undefined),
        }),
    );
    for (let round = 0, x = horizon.problem.start; round <= DAY.reweightings && !effort.isOverdue; round++) {
      const solution = attempt(() => solver?.solve(x, round === 0 ? {} : MPCC.restart));
      if (!solution) return;
      x = solution.x;
      effort.countSolve(solution.iterations, x.length);
      const solved = horizon.read(x);
      const missed = solved.flatMap(({ found }) =>
        found.choices.filter((choice) => leastMiss(choice) > MPCC.smallMiss / 10),
      );
      const plan = [...(task.given ? [solved[0]] : []), ...solved].map(({ point }) => point);
      if (this.isNew(plan)) yield plan;
      if (missed.length === 0) return;
      for (const { pairs } of missed) for (const pair of pairs) weights[pair] *= MPCC.reweighting;
    }
  }

  private balanced({ instance, nomination }: Joined, factor: number): Task {
    const scaled: Instance = {
      ...instance,
      supplyLower: instance.supplyLower.map((each) => factor * each),
      supplyUpper: instance.supplyUpper.map((each) => factor * each),
    };
    return this.task.taskOf({ instance: withEntriesScaled(scaled), nomination });
  }

  private moved({ grid }: Task, point: GridPoint): GridPoint {
    return movedTo(grid, point, grid);
  }

  private stationary(task: Task, near?: GridPoint): GridPoint | undefined {
    const effort = new Effort(this.effort.deadline, trialWork(task.grid));
    const found = decide(task, effort, near && this.moved(task, near));
    this.effort.iterations += effort.iterations;
    return found.verdict === 'feasible' ? found.point : undefined;
  }
}
