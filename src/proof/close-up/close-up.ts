import type { Grid, GridArc } from '../../grid/grid.js';
import type { Proof } from '../../network/result.js';
import { Examiner } from '../branching/examiner.js';
import { WORK_PER_MILLISECOND, type Budget, type Meter, type Steps } from '../steps.js';
import { bundled } from './bundles.js';
import { cutOut, nodesNear } from './region.js';
import { Squeezing } from './squeezing.js';
import { withoutValves } from './two-way.js';

/** Of cutting out the part, for each arc of the whole grid. */
const WORK_PER_ARC = 5;
/** A part with more arcs for each node that was asked for is not tried: its boxes would cost too much. */
const MOST_ARCS_PER_NODE = 5;

/** A grid with every operation of the given one, and with fewer ways for gas to circle. */
export const simplified = (grid: Grid): Grid => bundled(withoutValves(grid));

/**
 * A resumable attempt to refute the part of a grid around one pipe. It keeps no journal, since its simplified arcs
 * are not the network's. See docs/proofs.md.
 */
export class CloseUp {
  /** Not yet simplified. */
  readonly part: Grid;
  proof?: Proof;
  isOver: boolean;
  private readonly steps: Steps<Proof | undefined>;
  private readonly meter: Meter = { work: 0 };

  constructor(
    grid: Grid,
    readonly centre: GridArc,
    private readonly budget: Budget,
    nodes: number,
  ) {
    this.part = cutOut(grid, nodesNear(grid, centre, nodes));
    this.isOver = this.part.arcs.length > MOST_ARCS_PER_NODE * nodes;
    budget.work += (WORK_PER_ARC * grid.arcs.length) / WORK_PER_MILLISECOND;
    this.steps = this.refute([centre.from, centre.to].map((node) => grid.nodes[node].id));
  }

  /** Goes on for some work, counted in about milliseconds. */
  run(work: number): void {
    const { meter, budget } = this;
    meter.work = 0;
    while (!this.isOver && meter.work < work * WORK_PER_MILLISECOND && performance.now() < budget.deadline) {
      const step = this.steps.next();
      if (step.done) [this.isOver, this.proof] = [true, step.value];
    }
    budget.work += meter.work / WORK_PER_MILLISECOND;
  }

  private *refute(ends: readonly string[]): Steps<Proof | undefined> {
    const grid = simplified(this.part);
    const examiner = new Examiner(grid, this.meter);
    const centre = ends.map((end) => grid.nodes.findIndex(({ id }) => id === end));
    const isRefuted = yield* new Squeezing(examiner, centre).refute();
    return isRefuted ? { argument: 'branching', cases: Math.max(examiner.blame.conflicts, 1) } : undefined;
  }
}
