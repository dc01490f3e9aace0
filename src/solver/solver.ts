// The callback interface on its own. Importing this file loads neither ml-matrix nor the modelling layer.
import { conclude } from './conclusion.js';
import { checkBounds, checkStart, checkStructure } from './input-checks.js';
import { InteriorPoint } from './ipm/interior-point.js';
import { Restoration } from './ipm/restoration.js';
import { SparseKkt } from './linear/sparse-kkt.js';
import { logIteration } from './log.js';
import { complementarityViolation } from './mpcc/pairs.js';
import { schemes, type Scheme } from './mpcc/schemes.js';
import { NonsmoothMethod } from './nonsmooth/nonsmooth-method.js';
import {
  checkChoice,
  resolveSettings,
  type Settings,
  type SolveOptions,
  type SolverOptions,
} from './options.js';
import type { NonlinearProblem } from './problem.js';
import type { IterationInfo, Solution, Status } from './solution.js';

/** At a feasible point, restoration only recentres; that seldom helps more than a few times. */
const MAX_FEASIBLE_RECOVERIES = 3;
const MAX_RESTARTS = 2;
const RESTART_GROWTH = 100;

/**
 * An interior-point solver for one problem. The constructor does the symbolic work and the allocation. Each
 * `solve` rereads the bounds and the complementarity weights; which bounds are finite, and which pairs of
 * bounds make an equation or fix a variable, must stay as they were at construction.
 */
export class Solver {
  private readonly method: InteriorPoint;
  private readonly kktSolver = this.options.kktSolver ?? SparseKkt;
  private readonly scheme?: Scheme;
  private readonly nonsmooth?: NonsmoothMethod;
  /** Built when first needed. */
  private restoration?: Restoration;
  private feasibleRecoveries = 0;
  private readonly info: IterationInfo = {
    iteration: 0,
    x: new Float64Array(0),
    objective: NaN,
    constraintViolation: NaN,
    complementarityViolation: NaN,
    barrier: NaN,
    penalty: NaN,
    dualInfeasibility: NaN,
    stepLength: NaN,
    convexification: NaN,
    restoring: false,
    kinkMode: undefined,
  };

  constructor(
    private readonly problem: NonlinearProblem,
    private readonly options: SolverOptions = {},
  ) {
    checkStructure(problem);
    const pairs = problem.complementarity;
    const mpcc = checkChoice('mpcc', options.mpcc ?? 'penalty');
    this.scheme = pairs?.first.length ? new schemes[mpcc](problem, pairs) : undefined;
    this.nonsmooth = nonsmoothMethodFor(problem);
    const extensions = [this.nonsmooth, this.scheme].filter((extension) => extension !== undefined);
    this.method = new InteriorPoint(this.scheme ?? problem, this.kktSolver, extensions);
  }

  solve(start: Float64Array, options: SolveOptions = {}): Solution {
    const { problem, method, info } = this;
    const settings = resolveSettings(this.options, options);
    checkStart(problem, start, settings.warmStart);
    info.iteration = -1;
    let status = this.run(start, settings);
    for (
      let restarts = 0;
      restarts < MAX_RESTARTS && this.penaltyMayBeTooWeak(status, settings);
      restarts++
    ) {
      settings.initialPenalty = Math.min(RESTART_GROWTH * settings.initialPenalty, settings.maxPenalty);
      status = this.run(start, settings);
    }
    const iterations = Math.max(0, info.iteration);
    settings.log?.(`${status} after ${iterations} iterations`);
    return {
      ...conclude(problem, method.iterate, status, settings),
      iterations,
      penalty: this.scheme?.penalty ?? 0,
    };
  }

  private run(start: Float64Array, settings: Settings): Status {
    const { method } = this;
    this.feasibleRecoveries = 0;
    method.prepare(start, settings);
    if (!checkBounds(method.iterate.form)) return 'infeasible';
    return method.run(settings, {
      observe: () => this.observe(settings, false),
      recover: (reduction) => this.recover(settings, reduction),
    });
  }

  /** A penalty problem can be unbounded although the problem is not, and its iterates do not come back. */
  private penaltyMayBeTooWeak(status: Status, { initialPenalty, maxPenalty }: Settings): boolean {
    return (
      (status === 'unbounded' || status === 'diverged') &&
      Boolean(this.scheme?.penalty) &&
      initialPenalty < maxPenalty
    );
  }

  private observe({ onIteration, log, maxIterations }: Settings, restoring: boolean): Status | undefined {
    const { info } = this;
    info.iteration++;
    info.restoring = restoring;
    if (onIteration || log) this.describeIterate();
    if (log) logIteration(info, log);
    if (onIteration?.(info) === 'stop') return 'stopped';
    return info.iteration >= maxIterations ? 'iteration-limit' : undefined;
  }

  private describeIterate(): void {
    const { info, problem, scheme } = this;
    const { iterate } = this.method;
    const { point, form } = iterate;
    const stepping = info.restoring && this.restoration ? this.restoration.method : this.method;
    const pairs = problem.complementarity;
    info.x = point.x;
    info.objective = scheme ? problem.objective(point.x) : point.objective / form.objectiveScale;
    info.constraintViolation = iterate.constraintViolation(problem.constraintLower.length);
    info.complementarityViolation = pairs ? complementarityViolation(pairs, point.x) : 0;
    info.barrier = stepping.iterate.barrier;
    info.penalty = scheme?.penalty ?? 0;
    info.dualInfeasibility = stepping.iterate.dualInfeasibility;
    info.stepLength = stepping.lineSearch.length;
    info.convexification = stepping.newton.convexification.shift;
    info.kinkMode = this.nonsmooth?.mode;
  }

  private recover(settings: Settings, reduction: number): Status | undefined {
    const { method } = this;
    if (!settings.restoration || method.iterate.form.rowCount === 0) return 'stalled';
    const feasible = method.termination.isFeasible(settings);
    if (feasible && this.feasibleRecoveries++ >= MAX_FEASIBLE_RECOVERIES) return 'stalled';
    this.restoration ??= new Restoration(method, this.kktSolver, nonsmoothMethodFor(this.problem));
    return this.restoration.run(settings, reduction, () => this.observe(settings, true));
  }
}

function nonsmoothMethodFor({ kinks }: NonlinearProblem): NonsmoothMethod | undefined {
  return kinks?.variables.length ? new NonsmoothMethod(kinks) : undefined;
}

export function solve(problem: NonlinearProblem, start: Float64Array, options?: SolverOptions): Solution {
  return new Solver(problem, options).solve(start);
}
