import type { KktSolverClass } from '../linear/kkt.js';
import type { Settings } from '../options.js';
import type { Status } from '../solution.js';
import { ElasticProblem, VIOLATION_COST } from './elastic-problem.js';
import type { Extension } from './extension.js';
import { InteriorPoint } from './interior-point.js';

/**
 * Feasibility restoration (Wächter and Biegler, 2006, 3.3): the same method minimises the violation until it
 * reaches a less infeasible point that the main run's filter accepts.
 */
export class Restoration {
  private readonly problem = new ElasticProblem(this.main.iterate.form);
  readonly method: InteriorPoint;
  private readonly start = new Float64Array(this.problem.variableLower.length);

  constructor(
    private readonly main: InteriorPoint,
    kktSolver: KktSolverClass,
    extension?: Extension,
  ) {
    const { problem } = this;
    const fadingPull: Extension = {
      start: ({ initialBarrier }) => void (problem.pull = Math.sqrt(initialBarrier)),
      afterBarrierChange({ barrier }) {
        problem.pull = Math.sqrt(barrier);
        return true;
      },
    };
    this.method = new InteriorPoint(problem, kktSolver, extension ? [fadingPull, extension] : [fadingPull]);
    this.method.termination.watchesDivergence = false;
  }

  /** Moves the main iterate along. `observe` sees each point on the way and may end the run. */
  run(settings: Settings, reduction: number, observe: () => Status | undefined): Status | undefined {
    const { iterate, lineSearch, termination } = this.main;
    const goal = reduction * iterate.point.infeasibility;
    let restored = false;
    let steps = 0;
    lineSearch.barCurrentPoint();
    const ownSettings = this.prepare(settings);
    this.method.prepare(this.start, ownSettings);
    const status = this.method.run(ownSettings, {
      observe: () => {
        if (steps++ === 0) return undefined;
        restored =
          this.copyToMain() && iterate.point.infeasibility <= goal && lineSearch.filterAccepts(iterate.point);
        return restored ? 'stopped' : observe();
      },
      recover: () => 'stalled',
    });
    if (restored) return undefined;
    if (status !== 'optimal' && status !== 'acceptable') return status;
    if (!termination.isFeasible(settings)) return 'infeasible';
    lineSearch.forget();
    return undefined;
  }

  /** Starts with the excesses and shortfalls that are optimal for the present x: (33) and (34). */
  private prepare(settings: Settings): Settings {
    const { form, point, barrier: mainBarrier, primalInfeasibility } = this.main.iterate;
    const { variableCount, rowCount } = form;
    const barrier = Math.max(mainBarrier, primalInfeasibility);
    const centre = barrier / (2 * VIOLATION_COST);
    this.problem.centreOn(point.x);
    this.start.set(point.x);
    for (let row = 0; row < rowCount; row++) {
      const half = point.residuals[row] / 2;
      const mean = centre + Math.hypot(centre, half);
      this.start[variableCount + row] = mean + half;
      this.start[variableCount + rowCount + row] = mean - half;
    }
    const none = new Float64Array(this.start.length);
    const costs = none.slice().fill(VIOLATION_COST, variableCount);
    return {
      ...settings,
      initialBarrier: barrier,
      boundPush: Math.min(1e-4, centre),
      scaling: false,
      barrierRule: 'ipopt',
      barrierMode: 'monotone',
      warmStart: { constraints: none, lower: costs, upper: none },
    };
  }

  /** False, with the main iterate unmoved, if the objective is not finite there. */
  private copyToMain(): boolean {
    const { iterate } = this.main;
    const { form, trial } = iterate;
    const { variableCount, rowCount, bounds } = form;
    const { unknowns, gaps } = this.method.iterate.point;
    const elasticCount = 2 * rowCount;
    for (let index = 0; index < trial.unknowns.length; index++) {
      trial.unknowns[index] = unknowns[index < variableCount ? index : index + elasticCount];
    }
    for (let bound = 0; bound < bounds.count; bound++) {
      trial.gaps[bound] = gaps[bounds.unknown[bound] < variableCount ? bound : bound + elasticCount];
    }
    if (!form.evaluate(trial)) return false;
    iterate.moveToTrial();
    return true;
  }
}
