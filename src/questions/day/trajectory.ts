// Pressures and flows for a plan of switchings. The whole day is solved in long steps and with smoothed laws, which
// looks ahead. The true steps then follow that course one at a time, or where that fails, all at once.

import type { GridPoint } from '../../grid/grid.js';
import { isOpenLoss, likeMode } from '../../grid/modes.js';
import { withChoicesOf } from '../../grid/restrict.js';
import { LINE_PACK_TOLERANCE } from '../../network/join-day.js';
import { ANY, range } from '../../network/range.js';
import { mergeJunctions, type Merged } from '../../presolve/junctions.js';
import type { Effort } from '../../search/effort.js';
import { stopWhenExact, TOLERANCE } from '../../search/polish.js';
import { attempt } from '../../search/problem.js';
import type { Task } from '../../search/task.js';
import { DAY, FINISH, POLISH } from '../../search/tuning.js';
import { cyclicReduction } from '../../solver/cyclic/cyclic-reduction.js';
import type { SolverOptions } from '../../solver/options.js';
import { Solver } from '../../solver/solver.js';
import { Horizon, type HorizonOptions, type SolvedStage, type Stage } from './horizon.js';
import type { DayTask } from './task.js';

/** For the start and then each period: a point of the grid of cells, with the states to hold and figures to start from. */
export type Plan = readonly GridPoint[];

export const holds = (stages: readonly SolvedStage[], within = TOLERANCE / 2) =>
  stages.every(({ miss }) => miss < within);

/** The lengths of a period's equal steps. */
export function stepsOf(minutes: number, longest: number): number[] {
  const count = Math.max(Math.ceil(minutes / longest - 1e-11), 1);
  return new Array<number>(count).fill(minutes / count);
}

export class Trajectories {
  /** Whether the limits of the flows in links are modelled even where they lie far off. */
  keepsFlowLimits = false;
  /** Whether a fixed loss may turn its direction. */
  opensLosses = false;

  constructor(
    private readonly task: DayTask,
    private readonly stepMinutes: number,
    private readonly effort: Effort,
  ) {}

  /** The start, unless the day gives it, and steps of at most this length. Undefined if a period's limits rule its states out. */
  stagesFor(plan: Plan, longest: number, keepsStates = true): Stage[] | undefined {
    const { task } = this;
    const stages: Stage[] = [];
    for (const [at, guess] of plan.entries()) {
      if (at === 0 && task.given) continue;
      const period = Math.max(at - 1, 0);
      const small = this.merged(
        at === 0 ? task.start : task.periods[period],
        keepsStates ? guess : undefined,
      );
      if (!small) return undefined;
      const minutes = at === 0 ? 0 : task.periods[period].minutes;
      for (const own of stepsOf(minutes, longest)) stages.push({ period, minutes: own, small, guess });
    }
    return stages;
  }

  /** The stages that end the day, after those that are solved. */
  whole(stages: readonly Stage[], laws: HorizonOptions = {}, solved: readonly SolvedStage[] = []): Horizon {
    const { task } = this;
    const sum = (values: Float64Array) => values.reduce((total, each) => total + each, 0);
    const gained = solved.reduce(
      (total, { point, minutes }) => total + (sum(point.supply) * minutes) / 60,
      0,
    );
    const room = DAY.endRuleShare * LINE_PACK_TOLERANCE * sum(task.packAt(stages[0].guess));
    const before = (solved.at(-1)?.point ?? task.givenPoint())?.pressure;
    return new Horizon(task, stages, { leastGain: task.joined.leastGain - gained - room, before, ...laws });
  }

  /** The course in long steps, as close as it comes. */
  rough(plan: Plan): SolvedStage[] | undefined {
    const stages = this.stagesFor(plan, DAY.roughMinutes);
    if (!stages) return undefined;
    const inWindows =
      stages.length > DAY.window.stages + DAY.window.lookahead ? this.inWindows(stages) : undefined;
    return inWindows ?? this.solve(() => this.whole(stages, { pull: DAY.roughPull }), DAY.rough);
  }

  /** The factors of many stages fill in, so a long day is first taken piece by piece. Undefined if a piece fails. */
  private inWindows(stages: readonly Stage[]): SolvedStage[] | undefined {
    const solved: SolvedStage[] = [];
    while (solved.length < stages.length) {
      const end = solved.length + DAY.window.stages + DAY.window.lookahead;
      const isLast = end >= stages.length;
      const laws = { pull: DAY.roughPull, ...(!isLast && { leastGain: -Infinity }) };
      const piece = this.solve(() => this.whole(stages.slice(solved.length, end), laws, solved), DAY.rough);
      if (!piece || !holds(piece, DAY.nearMiss)) return undefined;
      solved.push(...piece.slice(0, isLast ? undefined : DAY.window.stages));
    }
    return solved;
  }

  /** Ever more laborious ways to the true steps. The caller stops at one that is verified. */
  *exact(plan: Plan, rough: readonly SolvedStage[]): Generator<SolvedStage[]> {
    const stages = this.along(rough, this.stagesFor(plan, this.stepMinutes)!);
    const marched = this.march(stages);
    if (marched) yield marched;
    for (const laws of [{}, { jumps: true, rounding: FINISH.roundings.at(-1) }]) {
      const solved = this.solve(() => this.whole(stages, { exact: true, ...laws }), DAY.fine);
      if (solved) yield solved;
      if (!solved || !holds(solved, DAY.nearMiss)) return;
    }
  }

  private merged({ grid }: Task, guess?: GridPoint): Merged | undefined {
    const modes = grid.arcs.map((arc, at) =>
      this.opensLosses && isOpenLoss(arc) ? undefined : likeMode(arc, guess?.modes[at]),
    );
    const most = DAY.linkShare * this.task.peakFlow;
    const fixed = guess ? withChoicesOf(grid, { modes, decisions: guess.decisions }) : grid;
    return mergeJunctions(fixed, this.keepsFlowLimits ? ANY : range(-most, most));
  }

  /** Each stage gets its guess from the rough step in which it ends: those flows, and pressures on the line to its end. */
  private along(rough: readonly SolvedStage[], stages: readonly Stage[]): Stage[] {
    let [before, at, ended, now] = [this.task.givenPoint() ?? rough[0].point, 0, rough[0].minutes, 0];
    return stages.map((stage) => {
      now += stage.minutes;
      for (; now > ended + 1e-6; ended += rough[at].minutes) before = rough[at++].point;
      const { point, minutes } = rough[at];
      const left = minutes > 0 ? (ended - now) / minutes : 0;
      const pressure = point.pressure.map((each, node) => each + left * (before.pressure[node] - each));
      return { ...stage, guess: { ...point, pressure } };
    });
  }

  private march(stages: readonly Stage[]): SolvedStage[] | undefined {
    const solved: SolvedStage[] = [];
    for (const stage of stages) {
      const before = (solved.at(-1)?.point ?? this.task.givenPoint())?.pressure;
      const under = (laws: HorizonOptions) =>
        this.solve(
          () => new Horizon(this.task, [stage], { exact: true, before, pull: DAY.pull, ...laws }),
          POLISH.feasible,
        );
      let step = under({});
      if (step && !holds(step)) step = under({ jumps: true, rounding: FINISH.roundings.at(-1) });
      if (!step || !holds(step, 2 * TOLERANCE)) return undefined;
      solved.push(step[0]);
    }
    return solved;
  }

  private solve(pose: () => Horizon, options: SolverOptions & { slack?: number }): SolvedStage[] | undefined {
    const { effort } = this;
    if (effort.isOverdue) return undefined;
    return attempt(() => {
      const horizon = pose();
      const { problem } = horizon;
      if (problem.start.length === 0) return horizon.read(problem.start);
      const { slack, ...own } = options;
      const whenExact = stopWhenExact(horizon, false, effort);
      const { x, iterations } = new Solver(problem, {
        ...own,
        kktSolver: horizon.isLong ? cyclicReduction() : undefined,
      }).solve(problem.start, {
        onIteration: (info) => {
          return slack && info.constraintViolation < slack && horizon.largestSlack(info.x) < slack
            ? 'stop'
            : whenExact(info);
        },
      });
      effort.countSolve(iterations, x.length);
      return horizon.read(x);
    });
  }
}
