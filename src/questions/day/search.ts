import type { GridPoint } from '../../grid/grid.js';
import { isOpenLoss } from '../../grid/modes.js';
import { timesOf } from '../../network/day.js';
import { unbalancedExit } from '../../network/join-day.js';
import { distance } from '../../network/range.js';
import { DayProver, type DayRefutation } from '../../proof/day/prover.js';
import { decide } from '../../search/decide.js';
import { Effort, trialWork } from '../../search/effort.js';
import { DAY } from '../../search/tuning.js';
import { verifyDay, type DayViolation } from '../../verify/index.js';
import { diagnose } from '../validate/diagnosis/diagnose.js';
import { describeCourse, type Course, type Moment } from './describe.js';
import type { SolvedStage } from './horizon.js';
import { Planner } from './plans.js';
import { shortfallOf, wholeOf, type Shortfall } from './shortfall.js';
import type { DayTask } from './task.js';
import { holds, stepsOf, Trajectories, type Plan } from './trajectory.js';

/** The fields are kept up to date, so that they hold the best that is known whenever the time is up. */
export class DaySearch {
  /** Verified. */
  course?: Course;
  refutation?: DayRefutation;
  shortfall: Shortfall = { period: 0, bottlenecks: [] };
  private leastMiss = Infinity;
  private plan: Plan = [];
  private readonly trajectories: Trajectories;

  constructor(
    private readonly task: DayTask,
    private readonly stepMinutes: number,
    private readonly effort: Effort,
  ) {
    this.trajectories = new Trajectories(task, stepMinutes, effort);
  }

  run(): void {
    const { task, effort, trajectories } = this;
    const prover = new DayProver(
      {
        ...task.joined,
        gasLaw: task.gasLaw,
        compressors: task.compressors,
        given: task.given,
        times: timesOf(task.day),
      },
      effort,
    );
    if ((this.refutation = prover.refute('parts'))) return;
    const unfed = task.given ? undefined : unbalancedExit(task.joined.start.instance);
    if (unfed !== undefined) {
      const message = 'takes gas in the first period while none enters, so no start can be chosen; give one';
      this.shortfall = { period: 0, bottlenecks: [{ id: unfed, message }] };
      this.refutation = prover.refute('junctions');
      return;
    }
    const first = task.given ? undefined : this.decideStart();
    if (this.refutation || (first && this.canStay(first))) return;

    const planner = new Planner(task, trajectories, effort, first);
    let isProved = false;
    for (const plans of [planner.steady(), planner.changing()]) {
      for (const plan of plans) {
        if (effort.isOverdue) return;
        if (this.follow(plan)) return this.simplify(planner);
        if (!isProved && (this.refutation = prover.refute('junctions'))) return;
        isProved = true;
      }
    }
    if (!isProved) this.refutation = prover.refute('junctions');
  }

  /** A day needs a stationary start, so here alone the stationary arguments hold. */
  private decideStart(): GridPoint | undefined {
    const { start } = this.task;
    const effort = new Effort(this.effort.deadline, DAY.startPatience * trialWork(start.grid));
    const found = decide(start, effort);
    this.effort.iterations += effort.iterations;
    if (found.verdict === 'feasible') return found.point;
    const { bottlenecks } = diagnose(start, found, new Effort(this.effort.deadline));
    const atStart = bottlenecks.map(({ id, message }) => ({
      id: wholeOf(this.task, id),
      message: `${message}, in the stationary start`,
    }));
    this.shortfall = { period: 0, bottlenecks: atStart };
    if (found.verdict === 'infeasible') this.refutation = { ...this.shortfall, proof: found.proof };
    return undefined;
  }

  private follow(plan: Plan): boolean {
    const { task, trajectories } = this;
    const rough = trajectories.rough(plan);
    if (!rough) return false;
    this.note(rough);
    for (const stages of holds(rough, DAY.nearMiss) ? trajectories.exact(plan, rough) : []) {
      const violations = this.offer(stages);
      if (violations.length === 0) {
        this.plan = plan;
        return true;
      }
      if (!trajectories.keepsFlowLimits && violations.every(({ law }) => law === 'flow-range')) {
        trajectories.keepsFlowLimits = true;
        return this.follow(plan);
      }
    }
    if (trajectories.opensLosses || !task.start.grid.arcs.some(isOpenLoss)) return false;
    trajectories.opensLosses = true;
    const isFollowed = this.follow(plan);
    trajectories.opensLosses = isFollowed;
    return isFollowed;
  }

  /** Keeps the course if the verifier accepts it. */
  private offer(stages: readonly Moment[]): DayViolation[] {
    const { task } = this;
    const course = describeCourse(task, stages);
    const violations = verifyDay(task.network, task.day, {
      ...course,
      verdict: 'feasible',
      compressorModel: task.compressors,
      gas: task.gasLaw,
    });
    if (violations.length === 0) this.course = course;
    return violations;
  }

  /** Where every period allows the start's flows, its operation may simply go on. */
  private canStay(point: GridPoint): boolean {
    const { periods } = this.task;
    if (
      periods.some(({ grid }) =>
        grid.nodes.some(({ supply }, node) => distance(point.supply[node], supply) > 1e-6),
      )
    )
      return false;
    const steps = periods.flatMap(({ minutes }, period) =>
      stepsOf(minutes, this.stepMinutes).map((own) => ({ period, minutes: own, point })),
    );
    return this.offer([{ period: 0, minutes: 0, point }, ...steps]).length === 0;
  }

  private simplify(planner: Planner): void {
    let left = DAY.simplifications;
    for (let before: Plan | undefined; before !== this.plan;) {
      before = this.plan;
      for (const plan of planner.simpler(before)) {
        if (left-- === 0 || this.effort.isOverdue) return;
        if (this.follow(plan)) break;
      }
    }
  }

  private note(rough: readonly SolvedStage[]): void {
    const miss = rough.reduce((sum, stage) => sum + stage.miss, 0);
    if (!(miss < this.leastMiss)) return;
    this.leastMiss = miss;
    this.shortfall = shortfallOf(this.task, rough);
  }
}
