import type { Grid } from '../../grid/grid.js';
import { enclose } from '../envelope/index.js';
import type { Whole } from '../journal/names.js';
import { Conduit } from '../laws/conduit.js';
import { Switching } from '../laws/switching.js';
import { Prober } from '../probing.js';
import { Propagator } from '../propagator.js';
import { Relaxation } from '../relaxation/relaxation.js';
import type { Meter, Steps } from '../steps.js';
import { Blame } from './blame.js';
import type { BlamedProof } from './blamed-proof.js';

/** A bound is squeezed to within this share of its range. */
const SQUEEZE_STEP = 0.02;
const LEAST_SQUEEZED_FLOW = 0.01;

/** The arguments that work on one box. All say false when they refute it. */
export class Examiner {
  readonly propagator: Propagator;
  readonly blame: Blame;
  private readonly prober: Prober;
  private built?: Relaxation;

  constructor(grid: Grid, meter: Meter, whole: Whole) {
    this.propagator = new Propagator(grid, meter, whole);
    this.blame = new Blame(this.propagator);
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
    const { box, variables } = this.propagator;
    if (!(yield* enclose(this.propagator))) return this.blameClash();
    for (const choice of variables.choices) {
      if (box.openOptions(choice).length < 2) continue;
      if (!this.prober.probe(choice)) return false;
      yield;
    }
    return true;
  }

  /** Narrows every flow to what the relaxation can reach. */
  *squeeze(): Steps<boolean> {
    const { relaxation } = this;
    const { box, variables, meter } = this.propagator;
    const { point } = relaxation.simplex;
    // A bound that some point of the relaxation has come near cannot be moved.
    const isReached = { upper: new Uint8Array(point.length), lower: new Uint8Array(point.length) };
    for (let flow = variables.firstFlow; flow < variables.firstOption; flow++) {
      for (const side of ['upper', 'lower'] as const) {
        const width = box.upper[flow] - box.lower[flow];
        if (width < LEAST_SQUEEZED_FLOW || width === Infinity || isReached[side][flow]) continue;
        yield;
        if (!(yield* relaxation.squeeze(flow, side, SQUEEZE_STEP * width))) return this.blameCertificate();
        if (!this.propagate()) return false;
        for (let other = flow; other < variables.firstOption; other++) {
          const near = 2.5 * SQUEEZE_STEP * (box.upper[other] - box.lower[other]);
          if (point[other] > box.upper[other] - near) isReached.upper[other] = 1;
          if (point[other] < box.lower[other] + near) isReached.lower[other] = 1;
        }
        meter.work += point.length / 10;
      }
    }
    return true;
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
