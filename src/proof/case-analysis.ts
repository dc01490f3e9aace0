import type { Grid, GridPoint } from '../grid/grid.js';
import type { Proof } from '../network/result.js';
import type { Hint } from './branching/blame.js';
import { suspectsOf, type BlamedProof } from './branching/blamed-proof.js';
import { BranchAndPrune } from './branching/branch-and-prune.js';
import { Candidates } from './branching/candidates.js';
import { Examiner } from './branching/examiner.js';
import { PART_TOLERANCE, partOf, zonesOf } from './branching/parts.js';
import type { Argument } from './journal/argument.js';
import type { Whole } from './journal/names.js';
import { reduceTraceably } from './journal/reduce.js';
import { interleave, WORK_PER_MILLISECOND, type Meter, type Steps } from './steps.js';

export type AnalysisStep =
  /** `suspects` are the few nodes and arcs that took most part in the conflicts. */
  | { kind: 'refuted'; proof: Proof; suspects: string[]; trace: Argument }
  /** A switching that looks feasible, with the relaxation's pressures and flows. */
  | { kind: 'candidate'; point: GridPoint }
  | { kind: 'open' }
  /** A region remains that can be neither refuted nor split. */
  | { kind: 'exhausted' };

/** Undefined: the attempt has given up. */
type Attempt = Steps<BlamedProof | undefined>;

/** A zone that can be refuted alone mostly is so early. */
const ZONES = { fullRounds: 2, laterShare: 0.1 };
const PRESOLVE_WORK_PER_ARC = 30;

/** A resumable branch and prune on a grid, and side by side on its zones alone. See docs/proofs.md. */
export class CaseAnalysis {
  /** The grid that it works on, once that is made. It has every operation of the whole. */
  reduced?: Grid;
  private readonly meter: Meter = { work: 0 };
  private readonly candidates = new Candidates(this.meter);
  private readonly steps: Attempt;
  private ending?: AnalysisStep;

  constructor(
    readonly whole: Whole,
    private readonly hint: Hint = {},
  ) {
    this.steps = this.prove(whole.grid);
  }

  /** The work done so far, in the units of `run`. */
  get work(): number {
    return this.meter.work / WORK_PER_MILLISECOND;
  }

  /** Goes on for some work, counted in about milliseconds, or until a value of `performance.now()`. */
  run(work: number, deadline: number): AnalysisStep {
    const { candidates } = this;
    const limit = this.work + work;
    while (!this.ending && !candidates.pending && this.work < limit && performance.now() < deadline) {
      const step = this.steps.next();
      if (step.done) this.ending = endingOf(step.value);
    }
    const point = candidates.pending;
    candidates.pending = undefined;
    return point ? { kind: 'candidate', point } : (this.ending ?? { kind: 'open' });
  }

  private *prove(grid: Grid): Attempt {
    const examiner = this.examine(grid);
    const isOpen = examiner.propagate();
    this.meter.work += PRESOLVE_WORK_PER_ARC * grid.arcs.length;
    const small = isOpen && reduceTraceably(examiner.propagator);
    if (!small) return examiner.refutation();
    this.reduced = small.grid;
    yield;
    const zones = this.anyOf(zonesOf(small.grid).map((zone) => this.alone(small.grid, zone)));
    const proof = yield* this.anyOf([this.asWhole(small.grid, small.restore), zones], (place, round) =>
      place === 1 && round >= ZONES.fullRounds ? ZONES.laterShare : 1,
    );
    return proof && { ...proof, trace: small.lift(proof.trace) };
  }

  private examine(grid: Grid): Examiner {
    return new Examiner(grid, this.meter, this.whole, this.hint);
  }

  private *anyOf(attempts: Attempt[], shareOf?: (place: number, round: number) => number): Attempt {
    const results = yield* interleave(attempts, this.meter, (result) => result !== undefined, shareOf);
    return results.at(-1);
  }

  private asWhole(grid: Grid, restore: (point: GridPoint) => GridPoint): Attempt {
    return new BranchAndPrune(this.examine(grid), (relaxed) => {
      this.candidates.consider(relaxed, restore);
      return true;
    }).run();
  }

  private *alone(grid: Grid, zone: readonly number[]): Attempt {
    this.meter.work += grid.arcs.length;
    const part = partOf(grid, zone);
    const proof = yield* new BranchAndPrune(
      this.examine(part),
      ({ worstMiss }) => worstMiss > PART_TOLERANCE,
    ).run();
    for (const bound of (proof && this.whole.flowsLeftOut(grid, part, (node) => zone.includes(node))) ?? [])
      proof!.trace.needs.add(bound);
    return proof;
  }
}

function endingOf(refutation: BlamedProof | undefined): AnalysisStep {
  if (!refutation) return { kind: 'exhausted' };
  const { argument, cases, trace } = refutation;
  return { kind: 'refuted', proof: { argument, cases }, suspects: suspectsOf(refutation), trace };
}
