import { connectedParts } from '../../grid/partitions.js';
import { potential, pressureAt } from '../../physics/potential.js';
import type { Cause } from '../journal/argument.js';
import { because } from '../journal/cases.js';
import type { Journal } from '../journal/journal.js';
import { sumCause } from '../journal/zone-causes.js';
import { balancesOf } from '../laws/balance.js';
import { Conduit } from '../laws/conduit.js';
import { Row } from '../linear/row.js';
import { Simplex } from '../linear/simplex.js';
import { above, below } from '../margins.js';
import type { Propagator } from '../propagator.js';
import type { Steps } from '../steps.js';
import { ConduitOutline } from './conduit-outline.js';
import { Cut, type Outline } from './outline.js';
import { SwitchOutline } from './switch-outline.js';

/** How many bar a miss of 1000 m³/h counts for. */
const FLOW_WEIGHT = 0.1;
const PIVOTS_BETWEEN_PAUSES = 32;
const MOST_SEPARATIONS = 60;
const PRESSURE_STEP = 1e-7;

/**
 * The linear relaxation of a propagator's box, in potentials and flows. Its cuts are drawn as the point
 * needs them. It concludes only what a certificate shows; when the numerics fail, it concludes nothing.
 */
export class Relaxation {
  readonly simplex: Simplex;
  readonly outlines: (Outline | undefined)[];
  /** The box in potentials and flows. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** The pressure bounds that those were computed from. */
  private readonly drawnLower: Float64Array;
  private readonly drawnUpper: Float64Array;
  /** Each with its nodes. */
  private readonly balances: Map<Row, number[]>;
  /** Each arc's two potentials and flow when it last needed no cut. */
  private readonly checked: Float64Array;
  private pending: Row[] = [];

  /** The box must have been propagated. What is unbounded in it now stays out of the relaxation. */
  constructor(private readonly propagator: Propagator) {
    const { grid, box, variables } = propagator;
    const { firstFlow, firstOption } = variables;
    this.lower = new Float64Array(firstOption);
    this.upper = new Float64Array(firstOption);
    this.drawnLower = new Float64Array(firstFlow);
    this.drawnUpper = new Float64Array(firstFlow);
    this.outlines = grid.arcs.map(() => undefined);
    this.checked = new Float64Array(3 * grid.arcs.length);

    const isUnbounded = (arc: number): boolean =>
      box.upper[firstFlow + arc] - box.lower[firstFlow + arc] === Infinity;
    this.balances = new Map(
      balancesOf(grid, connectedParts(grid, isUnbounded)).map(({ variables, signs, supply, nodes }) => {
        const values = signs.map((sign) => FLOW_WEIGHT * sign);
        return [
          new Row(variables, values, below(FLOW_WEIGHT * supply.lower), above(FLOW_WEIGHT * supply.upper)),
          nodes,
        ];
      }),
    );
    const scales = Array.from(this.lower, (_, column) =>
      column < firstFlow ? 1 / (1 + box.lower[column] + box.upper[column]) : FLOW_WEIGHT,
    );
    const start = this.lower.map((_, column) =>
      column < firstFlow
        ? potential(grid.gas, box.upper[column])
        : Math.min(Math.max(0, box.lower[column]), box.upper[column]),
    );
    this.simplex = new Simplex(scales, start);
  }

  /** A pressure or flow at the present point, within the box. */
  value(variable: number): number {
    const { grid, box, variables } = this.propagator;
    const raw = this.simplex.point[variable];
    const value = variable < variables.firstFlow ? pressureAt(grid.gas, raw, box.upper[variable]) : raw;
    return Math.min(Math.max(value, box.lower[variable]), box.upper[variable]);
  }

  /** False: the box holds no operation, and `simplex.certificate` says why. */
  *solve(): Steps<boolean> {
    this.draw();
    return (yield* this.pivot(this.lower, this.upper)) || this.refuted();
  }

  private refuted(): false {
    const { journal } = this.propagator;
    journal?.failBy(this.causeIn(journal));
    return false;
  }

  private causeIn(journal: Journal): Cause {
    return sumCause(journal, this.simplex.certificate, (row) => ({
      nodes: this.balances.get(row)!,
      factor: FLOW_WEIGHT,
    }));
  }

  /**
   * Narrows one side of a pressure or flow to what the relaxation can reach, give or take a share of its range. It
   * is forced close to its bound, and each certificate against that says how far to retreat.
   */
  *squeeze(variable: number, side: 'lower' | 'upper', share: number): Steps<boolean> {
    const { lower, upper } = this;
    const { certificate } = this.simplex;
    const { journal, box } = this.propagator;
    this.draw();
    const [sign, far, near] = side === 'upper' ? [1, upper, lower] : [-1, lower, upper];
    const stride = share * (upper[variable] - lower[variable]);
    const forced = near.slice();
    let bound = box[side][variable];
    while (sign * (far[variable] - near[variable]) > stride) {
      forced[variable] = far[variable] - sign * stride;
      if (yield* sign > 0 ? this.pivot(forced, upper) : this.pivot(lower, forced)) break;
      const room = certificate.room(lower, upper);
      if (room < 0) return this.refuted();
      // A checker of the sum rounds in its own way.
      const reach =
        near[variable] +
        sign * (room / Math.abs(certificate.coefficients[variable]) + (journal ? stride / 10 : 0));
      far[variable] =
        sign > 0 ? Math.min(above(reach), forced[variable]) : Math.max(below(reach), forced[variable]);
      const next = this.boundAt(variable, far[variable], sign);
      if (next === undefined) break;
      bound = next;
      journal?.note({ bound: journal.names[side](variable), value: bound, cause: this.causeIn(journal) });
    }
    if (variable < this.drawnLower.length) this.drawnLower[variable] = NaN;
    because(this.propagator, 'noted', () =>
      sign > 0 ? box.narrow(variable, -Infinity, bound) : box.narrow(variable, bound, Infinity),
    );
    return true;
  }

  /** A column's bound as one of the box. A computed pressure counts only if its potential lies on the safe side. */
  private boundAt(variable: number, value: number, sign: number): number | undefined {
    const { grid, box, variables } = this.propagator;
    if (variable >= variables.firstFlow) return value;
    const pressure = pressureAt(grid.gas, value, box.upper[variable]) + sign * PRESSURE_STEP;
    return pressure > 0 && sign * (potential(grid.gas, pressure) - value) > 0 ? pressure : undefined;
  }

  /** Brings bounds and outlines up to date with the box. */
  private draw(): void {
    const { grid, box, variables, laws } = this.propagator;
    const { lower, upper, drawnLower, drawnUpper, outlines } = this;
    for (let node = 0; node < variables.firstFlow; node++) {
      if (drawnLower[node] === box.lower[node] && drawnUpper[node] === box.upper[node]) continue;
      lower[node] = below(potential(grid.gas, (drawnLower[node] = box.lower[node])));
      upper[node] = above(potential(grid.gas, (drawnUpper[node] = box.upper[node])));
    }
    lower.set(box.lower.subarray(variables.firstFlow, variables.firstOption), variables.firstFlow);
    upper.set(box.upper.subarray(variables.firstFlow, variables.firstOption), variables.firstFlow);

    let work = lower.length / 2;
    laws.arcs.forEach((law, arc) => {
      if (!law || outlines[arc]?.matches(box)) return;
      const outline =
        law instanceof Conduit
          ? new ConduitOutline(grid.gas, law, box, arc)
          : new SwitchOutline(grid.gas, law, box, arc);
      outlines[arc] = outline;
      this.checked[3 * arc] = NaN;
      work += outline instanceof SwitchOutline ? outline.cost : 6;
    });
    for (const row of this.simplex.rows)
      if (row instanceof Cut && row.holds) row.holds = row.outline.covers(box);
    this.pending.length = 0;
    this.propagator.meter.work += work;
  }

  /** Looks for a point within these bounds. False: the certificate shows that there is none. */
  private *pivot(lower: Float64Array, upper: Float64Array): Steps<boolean> {
    const { simplex } = this;
    const { bounds } = simplex;
    for (let column = 0; column < bounds.length; column++) {
      bounds[column].lower = bounds[column].values[0] * lower[column];
      bounds[column].upper = bounds[column].values[0] * upper[column];
    }
    simplex.restart();
    const hopeless = new Set<Row>();
    let separations = 0;
    for (let pivots = 1; pivots < 1000 + 10 * bounds.length; pivots++) {
      let row = this.worstRow(lower, upper, hopeless);
      if (!row && separations++ < MOST_SEPARATIONS) {
        this.separate();
        row = this.worstRow(lower, upper, hopeless);
      }
      if (!row) return true;
      const isMet = simplex.enforce(row);
      this.propagator.meter.work += simplex.work;
      simplex.work = 0;
      if (!isMet && simplex.certificate.room(lower, upper) < 0) return false;
      if (!isMet) hopeless.add(row);
      if (pivots % PIVOTS_BETWEEN_PAUSES === 0) yield;
    }
    return true;
  }

  private worstRow(lower: Float64Array, upper: Float64Array, hopeless: ReadonlySet<Row>): Row | undefined {
    const { point, bounds } = this.simplex;
    let worst: Row | undefined;
    let worstMiss = 0;
    const consider = (row: Row): void => {
      const miss = row.miss(point);
      if (miss > row.tolerance && miss > worstMiss && !hopeless.has(row)) [worst, worstMiss] = [row, miss];
    };
    for (let column = 0; column < point.length; column++) {
      if (point[column] < lower[column] - 1e-6 || point[column] > upper[column] + 1e-6)
        consider(bounds[column]);
    }
    for (const row of this.pending) consider(row);
    this.propagator.meter.work += point.length / 40 + this.pending.length / 10;
    return worst;
  }

  private separate(): void {
    const { point } = this.simplex;
    const { checked, outlines } = this;
    const { arcs, nodes } = this.propagator.grid;
    const cuts: Cut[] = [];
    let work = arcs.length / 4;
    for (let arc = 0; arc < arcs.length; arc++) {
      const from = point[arcs[arc].from];
      const to = point[arcs[arc].to];
      const flow = point[nodes.length + arc];
      const at = 3 * arc;
      if (
        Math.abs(checked[at] - from) + Math.abs(checked[at + 1] - to) + Math.abs(checked[at + 2] - flow) <
        1e-8
      )
        continue;
      const before = cuts.length;
      outlines[arc]?.separate(point, cuts);
      checked[at] = cuts.length === before ? from : NaN;
      checked[at + 1] = to;
      checked[at + 2] = flow;
      work += 2;
    }
    this.pending = [];
    for (const row of this.balances.keys()) if (row.miss(point) > row.tolerance) this.pending.push(row);
    for (const cut of cuts) this.pending.push(cut);
    this.propagator.meter.work += work;
  }
}
