import type { Grid, GridPoint } from '../grid/grid.js';
import { withDecisions } from '../grid/restrict.js';
import type { Proof } from '../network/result.js';
import { joinCases, suspectsOf, type BlamedProof } from './branching/blamed-proof.js';
import { BranchAndPrune } from './branching/branch-and-prune.js';
import { Candidates } from './branching/candidates.js';
import { Examiner } from './branching/examiner.js';
import { partOf, zonesOf } from './branching/parts.js';
import type { Argument } from './journal/argument.js';
import { byDecisions } from './journal/cases.js';
import type { Whole } from './journal/names.js';
import { reduceTraceably } from './journal/reduce.js';
import { interleave, WORK_PER_MILLISECOND, type Meter, type Steps } from './steps.js';

export type AnalysisStep =
  /** `suspects` are the few nodes, arcs and groups that took most part in the conflicts. */
  | { kind: 'refuted'; proof: Proof; suspects: string[]; trace: Argument }
  /** A switching that looks feasible, with the relaxation's pressures and flows. */
  | { kind: 'candidate'; point: GridPoint }
  | { kind: 'open' }
  /** A region remains that can be neither refuted nor split. */
  | { kind: 'exhausted' };

/** Undefined: the attempt has given up. */
type Attempt = Steps<BlamedProof | undefined>;
type Restore = (point: GridPoint) => GridPoint;

/** Decisions get searches of their own as long as these have no more arcs in all. */
const MOST_ARCS_IN_CASES = 5000;
/** A part with a point this close, in about bar, is taken to be feasible, and is given up. */
const PART_TOLERANCE = 0.02;
/** A zone that can be refuted alone mostly is so early. */
const ZONES = { fullRounds: 8, laterShare: 0.15 };
const PRESOLVE_WORK_PER_ARC = 30;

/** A resumable branch and prune on a grid, and side by side on its zones alone. See docs/proofs.md. */
export class CaseAnalysis {
  private readonly meter: Meter = { work: 0 };
  private readonly candidates = new Candidates(this.meter);
  private readonly steps: Attempt;
  private ending?: AnalysisStep;
  private searches = 0;

  constructor(readonly whole: Whole) {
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

  private prove(grid: Grid): Attempt {
    return this.afterReduction(grid, (small, restore) =>
      this.anyOf(
        [this.byDecisions(small, restore), this.anyOf(zonesOf(small).map((zone) => this.alone(small, zone)))],
        (place, round) => (place === 1 && round >= ZONES.fullRounds ? ZONES.laterShare : 1),
      ),
    );
  }

  /** Propagates, probes and presolves, and makes an attempt on what is left. */
  private *afterReduction(grid: Grid, attempt: (small: Grid, restore: Restore) => Attempt): Attempt {
    const examiner = new Examiner(grid, this.meter, this.whole);
    const isOpen = examiner.propagate() && (yield* examiner.deepen()) && (yield* examiner.deepen());
    this.meter.work += PRESOLVE_WORK_PER_ARC * grid.arcs.length;
    const { propagator } = examiner;
    const small = isOpen && reduceTraceably(propagator);
    if (!small) return examiner.refutation();
    yield;
    const proof = yield* attempt(small.grid, small.restore);
    return proof && { ...proof, trace: small.lift(proof.trace) };
  }

  private *anyOf(attempts: Attempt[], shareOf?: (place: number, round: number) => number): Attempt {
    const results = yield* interleave(attempts, this.meter, (result) => result !== undefined, shareOf);
    return results.at(-1);
  }

  /** With its decisions made, a grid reduces much further; and each case gets its turn early. */
  private *byDecisions(grid: Grid, restore: Restore): Attempt {
    const count = grid.groups.reduce((product, { decisions }) => product * decisions.length, 1);
    if (count === 1 || count * grid.arcs.length > MOST_ARCS_IN_CASES)
      return yield* this.branch(grid, restore);
    const cases = grid.groups.reduce(
      (grids, { decisions }, group) =>
        grids.flatMap((each) => decisions.map((one) => withDecisions(each, group, [one]))),
      [grid],
    );
    const results: (BlamedProof | undefined)[] = [];
    const attempts = cases.map((each) =>
      this.afterReduction(each, (small, undo) => this.branch(small, (point) => restore(undo(point)))),
    );
    const inOrder = function* (attempt: Attempt, at: number) {
      results[at] = yield* attempt;
    };
    yield* interleave(attempts.map(inOrder), this.meter, () => false);
    if (!results.every((result) => result !== undefined)) return undefined;
    const trace = byDecisions(
      this.whole,
      grid.groups,
      results.map(({ trace }) => trace),
    );
    return joinCases(
      results,
      grid.groups.map(({ id }) => id),
      trace,
    );
  }

  private branch(grid: Grid, restore: Restore): Attempt {
    const search = this.searches++;
    return new BranchAndPrune(
      grid,
      this.meter,
      (relaxed) => {
        this.candidates.consider(search, relaxed, restore);
        return true;
      },
      this.whole,
    ).run();
  }

  private *alone(grid: Grid, zone: readonly number[]): Attempt {
    this.meter.work += grid.arcs.length;
    const part = partOf(grid, zone);
    const proof = yield* new BranchAndPrune(
      part,
      this.meter,
      ({ worstMiss }) => worstMiss > PART_TOLERANCE,
      this.whole,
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
