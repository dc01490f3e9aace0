// Feasible amounts need not form one interval. So single amounts are tried from below, and whole spans are refuted
// from above, with the two supplies free within the span.

import { buildGrid } from '../../grid/build-grid.js';
import type { Grid, GridPoint } from '../../grid/grid.js';
import { movedTo } from '../../grid/restrict.js';
import { withExtra } from '../../network/adjust.js';
import type { Instance } from '../../network/instance.js';
import type { Capacity, Diagnosis } from '../../network/result.js';
import { topologyOf } from '../../network/topology.js';
import { decide, type Decided } from '../../search/decide.js';
import { Effort, trialWork } from '../../search/effort.js';
import { ownGas, withNomination, type Task } from '../../search/task.js';
import { diagnose } from '../validate/diagnosis/diagnose.js';

/** The gap that is aimed at: this share of the amount, and so many of the grid's flow units. */
const GAP = { share: 0.015, flow: 0.8 };
/** The amounts that are tried come this much closer than that. */
const SEARCH_PRECISION = 0.2;
/** Beyond so many times the nominated flow no amount is tried, and the mixture is the entry's own. */
const ENDLESS = 1e4;
const GROWTH = 4;
/** In trials' work. An amount that is given up too soon turns up again when its span is searched. */
const PATIENCE = { amount: 0.1, loose: 0.3, span: 3 };
const LOOSE_BOUNDS = [4, 1.5];

export class Bracket {
  verified: Pick<Capacity, 'extra' | 'operation' | 'gas'>;
  /** Every greater amount is refuted. */
  bound = Infinity;
  iterations = 0;
  restsOnMixtures = false;
  private near: { point: GridPoint; grid: Grid };
  private deadline = 0;
  private readonly unit: number;
  private readonly inflow: number;

  constructor(
    private readonly task: Task,
    private readonly from: string,
    private readonly to: string,
    { operation, point }: Decided & { verdict: 'feasible' },
  ) {
    this.verified = { extra: 0, operation };
    this.near = { point, grid: task.grid };
    this.unit = task.grid.gas.units.flow;
    this.inflow = operation.nodes.reduce((sum, { supply }) => sum + Math.max(supply, 0), this.unit);
  }

  get isTight(): boolean {
    return this.bound <= this.aim;
  }

  private get aim(): number {
    return rounded(this.verified.extra + this.gap);
  }

  private get gap(): number {
    return GAP.share * this.verified.extra + GAP.flow * this.unit;
  }

  narrow(deadline: number): void {
    this.deadline = deadline;
    this.climb();
    // A loose bound is quick, and stands if the time is up before the tight one.
    for (const factor of LOOSE_BOUNDS) {
      const loose = rounded(factor * this.aim);
      if (this.trySpan(loose, PATIENCE.loose) !== 'refuted') break;
      this.bound = loose;
    }
    // The foot of the next span to refute; its top is the bound.
    let foot = this.aim;
    for (let patience = PATIENCE.span; !this.isTight && performance.now() < deadline;) {
      const outcome = this.trySpan(foot, patience);
      if (outcome === 'refuted') {
        const width = this.bound - foot;
        this.bound = foot;
        foot = Math.max(this.aim, rounded(foot - 2 * width));
      } else if (outcome === 'raised') {
        this.climb();
        foot = this.aim;
      } else if (this.bound - foot < SEARCH_PRECISION * this.gap) patience *= 2;
      else if (foot > ENDLESS * this.inflow) return;
      else
        foot =
          this.bound < Infinity
            ? this.between(foot, this.bound)
            : rounded(GROWTH * foot + 0.02 * this.inflow);
    }
  }

  binding(deadline: number): Diagnosis | undefined {
    if (this.bound === Infinity) return undefined;
    const trial = this.taskAt(this.bound);
    const found = decide(trial, new Effort(deadline));
    return found.verdict === 'infeasible' ? diagnose(trial, found, new Effort(deadline)) : undefined;
  }

  /** Grows the verified amount until a trial fails, then bisects. */
  private climb(): void {
    for (let failed = this.bound; performance.now() < this.deadline;) {
      const { extra } = this.verified;
      if (failed - extra < SEARCH_PRECISION * this.gap || extra > ENDLESS * this.inflow) return;
      const next =
        failed < Infinity ? rounded((extra + failed) / 2) : rounded(GROWTH * extra + 0.01 * this.inflow);
      if (!this.tryAmount(next)) failed = next;
    }
  }

  /** Nearer to the foot where the span is wide, since the hard amounts are those just above the verified one. */
  private between(foot: number, top: number): number {
    const { extra } = this.verified;
    return rounded(extra + Math.sqrt((foot - extra) * (top - extra)));
  }

  private tryAmount(extra: number, near = this.near): boolean {
    const trial = this.taskAt(extra);
    const found = this.decide(trial, PATIENCE.amount, movedTo(trial.grid, near.point, near.grid));
    if (found.verdict !== 'feasible') return false;
    this.verified = { extra, operation: found.operation, ...ownGas(trial, this.task) };
    this.near = { point: found.point, grid: trial.grid };
    return true;
  }

  private trySpan(foot: number, patience: number): 'refuted' | 'raised' | 'open' {
    const top = Math.min(this.bound, foot + ENDLESS * this.inflow);
    const ends = [foot, top].map((extra) => this.taskAt(extra));
    const supplies = this.suppliesBetween(ends[0].instance, ends[1].instance);
    const isOneGas = Object.entries(ends[0].instance.gas).every(
      ([name, value]) => Math.abs(ends[1].instance.gas[name as keyof Instance['gas']] / value - 1) < 1e-9,
    );
    for (const end of isOneGas ? ends.slice(1) : ends) {
      const instance = { ...end.instance, ...supplies, tolerances: ends[1].instance.tolerances };
      const grid = buildGrid(instance, end.compressors);
      const found = this.decide({ ...end, instance, grid }, patience);
      if (found.verdict === 'infeasible') continue;
      if (found.verdict === 'undecided') return 'open';
      const entry = topologyOf(instance.network).nodeIndex.get(this.from)!;
      const extra = rounded(
        foot + Math.max(found.operation.nodes[entry].supply - ends[0].instance.supplyUpper[entry], 0),
      );
      return extra < this.bound && this.tryAmount(extra, { point: found.point, grid }) ? 'raised' : 'open';
    }
    this.restsOnMixtures ||= !isOneGas;
    return 'refuted';
  }

  /** Each supply is monotone in the amount, also that of a source which takes up a rounding imbalance. */
  private suppliesBetween(foot: Instance, top: Instance) {
    const supplyLower = foot.supplyLower.map((each, node) => Math.min(each, top.supplyLower[node]));
    const supplyUpper = foot.supplyUpper.map((each, node) => Math.max(each, top.supplyUpper[node]));
    if (this.bound === Infinity) {
      const { nodeIndex } = topologyOf(foot.network);
      supplyUpper[nodeIndex.get(this.from)!] = Infinity;
      supplyLower[nodeIndex.get(this.to)!] = -Infinity;
    }
    return { supplyLower, supplyUpper };
  }

  private taskAt(extra: number): Task {
    const { task, from, to } = this;
    return withNomination(task, withExtra(task.instance.network, task.nomination, from, to, extra));
  }

  private decide(task: Task, patience: number, near?: GridPoint): Decided {
    const effort = new Effort(this.deadline, patience * trialWork(task.grid));
    const found = decide(task, effort, near);
    this.iterations += effort.iterations;
    return found;
  }
}

const rounded = (amount: number) => Number(amount.toPrecision(7));
