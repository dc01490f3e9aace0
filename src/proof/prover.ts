import type { Grid, GridPoint } from '../grid/grid.js';
import type { Instance } from '../network/instance.js';
import type { Proof } from '../network/result.js';
import { presolve, type PresolveOptions } from '../presolve/presolve.js';
import type { Hint } from './branching/blame.js';
import { CaseAnalysis } from './case-analysis.js';
import { CloseUp } from './close-up/close-up.js';
import { conflictOf, type GridConflict } from './explain/conflict.js';
import { explainConflict, type Explanation } from './explain/index.js';
import type { Argument } from './journal/argument.js';
import { Whole } from './journal/names.js';
import { withLeeway } from './margins.js';
import { withinScope } from './scope.js';
import type { Budget } from './steps.js';
import { findRoot, tighten, type Root } from './tighten.js';

export type Retraced = Argument & { whole: Whole };

export interface Refutation {
  verdict: 'infeasible';
  proof: Proof;
  /** The conflict as a short chain of limits, if one is found by a value of `performance.now()`. */
  explain(deadline: number): Explanation | undefined;
  /** Its steps. Where they are not at hand it is proved once more, which may pass the work or the deadline. */
  retrace(isStrict: boolean, work: number, deadline: number): Retraced | undefined;
  /** What it rests on. `named` are the elements of a chain that explains it. */
  conflict(argument?: Argument, named?: readonly string[]): GridConflict;
}

/** The only source of the verdict `infeasible`. It adds its own margins, and knows where its arguments hold. */
export class Prover {
  refutation?: Refutation;
  private scoped?: Grid;
  private widened?: Grid;
  isExhausted = false;
  private reduced?: Root;
  private analysis?: CaseAnalysis;
  private readonly hint: Hint = {};

  /** `grid` is the instance's, unreduced. */
  constructor(
    private readonly instance: Instance,
    private readonly grid: Grid,
    private readonly options: PresolveOptions,
    private readonly budget: Budget,
  ) {}

  /** The lenient grid, presolved on first use. Undefined once the instance is refuted. */
  root(): Root | undefined {
    return this.refutation ? undefined : (this.reduced ??= this.reduce());
  }

  /** The unreduced grid with the prover's margins, of which the candidates are points. */
  get lenient(): Grid {
    return (this.widened ??= withLeeway(this.scope()));
  }

  /** Goes on for some work. It may come upon a point that looks feasible. `strains` are as in a `Hint`. */
  run(work: number, strains?: Hint['strains']): GridPoint | undefined {
    if (this.refutation) return undefined;
    this.hint.strains = strains;
    const analysis = (this.analysis ??= new CaseAnalysis(new Whole(this.lenient, false), this.hint));
    const before = analysis.work;
    const step = analysis.run(work, this.budget.deadline);
    this.budget.work += analysis.work - before;
    if (step.kind === 'refuted')
      this.conclude(step.proof, step.suspects, { whole: analysis.whole, ...step.trace });
    this.isExhausted = step.kind === 'exhausted';
    return step.kind === 'candidate' ? step.point : undefined;
  }

  /** The part of about so many nodes around a pipe, if `run` has got far enough to know that pipe. */
  closeUp(id: string, nodes: number): CloseUp | undefined {
    const grid = this.analysis?.reduced;
    const centre = grid?.arcs.find((arc) => arc.id === id && arc.kind === 'pipe');
    return centre && new CloseUp(grid!, centre, this.budget, nodes);
  }

  /** Like `run`, for one of its close-ups. */
  runOn(closeUp: CloseUp, work: number): void {
    closeUp.run(work);
    if (closeUp.proof) this.conclude(closeUp.proof, [closeUp.centre.id]);
  }

  private reduce(): Root | undefined {
    const { lenient } = this;
    const root = findRoot(lenient, this.options);
    if (root) return root;
    const small = presolve(lenient, this.options)?.grid;
    const probed = small && tighten(small) ? small.groups : [];
    const cases = probed.reduce((sum, { decisions }) => sum + decisions.length, 0);
    const suspects = probed.map(({ id }) => id);
    this.conclude(
      cases > 0 ? { argument: 'branching', cases } : { argument: 'propagation', cases: 1 },
      suspects,
    );
    return undefined;
  }

  private conclude(proof: Proof, suspects: readonly string[], trace?: Retraced): void {
    this.refutation = {
      verdict: 'infeasible',
      proof,
      explain: (deadline) => explainConflict(this.scope(), deadline),
      retrace: (isStrict, work, deadline) => {
        if (trace && !isStrict) return trace;
        const analysis = new CaseAnalysis(new Whole(this.lenient, isStrict), this.hint);
        let step;
        do step = analysis.run(work - analysis.work, deadline);
        while (step.kind === 'candidate');
        return step.kind === 'refuted' ? { whole: analysis.whole, ...step.trace } : undefined;
      },
      conflict: (argument, named = suspects) => conflictOf(this.scope(), argument, named),
    };
  }

  private scope(): Grid {
    return (this.scoped ??= withinScope(this.instance, this.grid));
  }
}
