import type { Grid } from '../../grid/grid.js';
import { hasMachines } from '../../grid/modes.js';
import { enclose } from '../envelope/index.js';
import type { Whole } from '../journal/names.js';
import { Conduit } from '../laws/conduit.js';
import { Switching } from '../laws/switching.js';
import { Prober } from '../probing.js';
import { Propagator } from '../propagator.js';
import { Relaxation } from '../relaxation/relaxation.js';
import type { Meter, Steps } from '../steps.js';
import { Blame, type Hint } from './blame.js';
import type { BlamedProof } from './blamed-proof.js';

/** A bound is squeezed to within this share of its range. */
const SQUEEZE_STEP = 0.02;
const LEAST_GAIN = 2.5 * SQUEEZE_STEP;
/** In bar or thousand m³/h. */
const LEAST_SQUEEZED_WIDTH = 0.01;

export const SIDES = ['upper', 'lower'] as const;
export type Side = (typeof SIDES)[number];

/** The arguments that work on one box. All say false when they refute it. */
export class Examiner {
  readonly propagator: Propagator;
  readonly blame: Blame;
  private readonly prober: Prober;
  private built?: Relaxation;

  constructor(grid: Grid, meter: Meter, whole?: Whole, hint: Hint = {}) {
    this.propagator = new Propagator(grid, meter, whole);
    this.blame = new Blame(this.propagator, hint);
    this.prober = new Prober(this.propagator, () => this.propagate());
  }

  /** Built on first use, which must be at the root, after propagation. */
  get relaxation(): Relaxation {
    return (this.built ??= new Relaxation(this.propagator));
  }

  propagate(): boolean {
    return this.propagator.propagate() || this.blameClash();
  }

  /** Propagates, and solves the relaxation. */
  *check(): Steps<boolean> {
    yield;
    return this.propagate() && ((yield* this.relaxation.solve()) || this.blameCertificate());
  }

  /** Encloses the zones' pressures, and probes every choice. */
  *deepen(): Steps<boolean> {
    return (yield* enclose(this.propagator)) ? yield* this.probe() : this.blameClash();
  }

  *probe(): Steps<boolean> {
    const { box, variables } = this.propagator;
    for (const choice of variables.choices) {
      if (box.openOptions(choice).length < 2) continue;
      if (!this.prober.probe(choice)) return false;
      yield;
    }
    return true;
  }

  /** Narrows the arcs of at least this relevance to what the relaxation can reach, the most relevant first. */
  *squeeze(leastRelevance = 0): Steps<boolean> {
    const weights = this.blame.relevance();
    const squeezed = [...weights.keys()]
      .filter((arc) => weights[arc] >= leastRelevance)
      .sort((a, b) => weights[b] - weights[a])
      .flatMap((arc) => this.variablesOf(arc));
    const bounds = squeezed.flatMap((variable) => SIDES.map((side) => ({ variable, side })));
    return yield* this.squeezeBounds(bounds, LEAST_GAIN);
  }

  /** A bound is left alone once a point of the relaxation has come within `leastGain` of it, as a share of its range. */
  *squeezeBounds(bounds: readonly { variable: number; side: Side }[], leastGain: number): Steps<boolean> {
    const { relaxation } = this;
    const { box, meter } = this.propagator;
    const { point } = relaxation.simplex;
    const squeezed = bounds.flatMap(({ variable, side }) => (side === 'upper' ? variable : []));
    const isReached = { upper: new Uint8Array(point.length), lower: new Uint8Array(point.length) };
    for (const { variable, side } of bounds) {
      const width = box.upper[variable] - box.lower[variable];
      if (width < LEAST_SQUEEZED_WIDTH || width === Infinity || isReached[side][variable]) continue;
      yield;
      if (!(yield* relaxation.squeeze(variable, side, SQUEEZE_STEP))) return this.blameCertificate();
      if (!this.propagate()) return false;
      for (const other of squeezed) {
        const value = relaxation.value(other);
        const near = leastGain * (box.upper[other] - box.lower[other]);
        if (value > box.upper[other] - near) isReached.upper[other] = 1;
        if (value < box.lower[other] + near) isReached.lower[other] = 1;
      }
      meter.work += squeezed.length / 10;
    }
    return true;
  }

  /** What is worth squeezing of an arc: its flow; and where it has machines, whose outline depends on them, its pressures. */
  variablesOf(at: number): number[] {
    const { grid, variables } = this.propagator;
    const arc = grid.arcs[at];
    return hasMachines(arc) ? [variables.flow(at), arc.from, arc.to] : [variables.flow(at)];
  }

  /** The mean logarithm of the box's widths, weighted by where they matter. */
  volume(weights: Float64Array): number {
    const { box, grid, variables, meter } = this.propagator;
    let sum = 0;
    let total = 0;
    grid.arcs.forEach(({ from, to }, arc) => {
      const flow = variables.flow(arc);
      const widths = (box.upper[from] - box.lower[from] + 1e-3) * (box.upper[to] - box.lower[to] + 1e-3);
      sum +=
        weights[arc] * Math.log(Math.sqrt(widths) * Math.min(box.upper[flow] - box.lower[flow] + 1e-2, 1e9));
      total += weights[arc];
    });
    meter.work += grid.arcs.length / 2;
    return sum / total;
  }

  /** What has been shown, once the root is refuted. */
  refutation(): BlamedProof {
    const cases = Math.max(this.blame.conflicts, 1);
    const argument = cases > 1 ? 'branching' : this.built ? 'relaxation' : 'propagation';
    return { argument, cases, blame: this.blame.byId(), trace: this.propagator.journal!.argument() };
  }

  private blameClash(): false {
    const { laws, culprit, box } = this.propagator;
    const law = laws.all[culprit];
    const involved = law instanceof Conduit || law instanceof Switching ? [law.flow] : [box.clashing];
    return this.blame.record(involved.filter((variable) => variable >= 0).map((variable) => [variable, 1]));
  }

  private blameCertificate(): false {
    return this.blame.recordCertificate(this.relaxation.simplex.certificate);
  }
}
