// Some steps of a day as one problem: each is the stationary model, with what its nodes store since the one before.

import type { GridPoint } from '../../grid/grid.js';
import { fillLinks } from '../../grid/links.js';
import { connectedParts } from '../../grid/partitions.js';
import { ProblemBuilder } from '../../model/algebra/builder.js';
import { TermProblem } from '../../model/algebra/term-problem.js';
import { apply, constant, linear, type Quantity, type Term } from '../../model/algebra/terms.js';
import type { ModelOptions } from '../../model/context.js';
import { GasModel, type MpccPoint } from '../../model/gas-model.js';
import { NOT_NEGATIVE, range } from '../../network/range.js';
import type { Merged } from '../../presolve/junctions.js';
import { project } from '../../presolve/presolve.js';
import { DAY } from '../../search/tuning.js';
import type { DayTask } from './task.js';

/** The price of gas that a step makes up or drops, for each flow scale. Above that of a law, so that a law gives first. */
const IMBALANCE_COST = 20;

export interface Stage {
  period: number;
  /** 0 for the stationary start. */
  minutes: number;
  small: Merged;
  /** On the grid of cells. */
  guess: GridPoint;
}

export interface HorizonOptions extends Pick<ModelOptions, 'exact' | 'jumps' | 'rounding'> {
  /** The pressures before the first stage, unless that is the start. */
  before?: Float64Array;
  /** The least that all supplies must add up to, in 1000 m³. */
  leastGain?: number;
  /** The weight with which each pressure keeps to its guess. */
  pull?: number;
}

export interface SolvedStage extends Stage {
  point: GridPoint;
  /** With the point on the stage's small grid. */
  found: MpccPoint;
  /** In about bar, with the imbalance. */
  miss: number;
}

export class Horizon {
  /** With its stages, unless the end rule ties them all together. */
  readonly problem: TermProblem & { stages?: Int32Array };
  readonly models: GasModel[];
  private readonly builder = new ProblemBuilder();
  /** By stage. */
  private readonly imbalances: Quantity[][] = [];

  constructor(
    private readonly task: DayTask,
    readonly stages: readonly Stage[],
    private readonly options: HorizonOptions,
  ) {
    const { builder } = this;
    const { exact, jumps, rounding, leastGain = -Infinity, pull } = options;
    const ends: number[] = [];
    let before = options.before && Array.from(options.before, constant);
    this.models = stages.map((stage, at) => {
      const { small, minutes, guess } = stage;
      const start = project(small, guess);
      start.supply.fill(0);
      small.junctions.forEach((junction, node) => (start.supply[junction] += guess.supply[node]));
      this.imbalances[at] = [];
      const storage =
        minutes > 0
          ? (pressures: readonly Quantity[]) => this.storage(stage, at, pressures, before!)
          : undefined;
      const model = new GasModel(builder, small.grid, {
        exact,
        jumps,
        rounding,
        start,
        storage,
        flowScale: task.flowScale,
      });
      const { pressures } = model.context;
      if (pull) for (const pressure of new Set(pressures)) builder.pullToStart(pressure, pull);
      before = Array.from(small.junctions, (junction) => pressures[junction]);
      ends.push(builder.start.length);
      return model;
    });
    const hours = stages.reduce((sum, { minutes }) => sum + minutes / 60, 0);
    const gains = this.models.flatMap(({ supplies }, at) =>
      stages[at].minutes > 0
        ? supplies.map((supply) => linear(stages[at].minutes / 60 / hours / task.flowScale, supply))
        : [],
    );
    const hasEndRule = leastGain > -Infinity && gains.some(({ args }) => args[0].variable >= 0);
    if (hasEndRule) builder.row(gains, range(leastGain / hours / task.flowScale, Infinity));
    const stageOf = new Int32Array(builder.start.length);
    ends.forEach((end, at) => stageOf.fill(at, ends[at - 1] ?? 0, end));
    this.problem = Object.assign(new TermProblem(builder), { stages: hasEndRule ? undefined : stageOf });
  }

  /** Whether it has so many stages for its width that cyclic reduction is the faster way to factor it. */
  get isLong(): boolean {
    const width = this.task.cells.volumes.filter((volume) => volume > 0).length;
    return (
      this.problem.stages !== undefined &&
      this.stages.length > Math.max(DAY.long.least, DAY.long.perWidth * width)
    );
  }

  largestSlack(x: Float64Array): number {
    let largest = 0;
    this.models.forEach(
      (model, at) => (largest = Math.max(largest, model.largestSlack(x), this.imbalance(at, x))),
    );
    return largest;
  }

  read(x: Float64Array): SolvedStage[] {
    const { task } = this;
    const rowValues = new Float64Array(this.problem.constraintLower.length);
    this.problem.constraints(x, rowValues);
    let earlier = this.options.before && task.packAt({ pressure: this.options.before });
    return this.stages.map((stage, at) => {
      const { small, minutes, period } = stage;
      const found = this.models[at].readAt(x, rowValues);
      const point = small.restore(found.point);
      const pack = task.packAt(point);
      const passed = point.supply.map((supply, node) =>
        minutes > 0 ? supply - ((pack[node] - earlier![node]) * 60) / minutes : supply,
      );
      fillLinks(task.periods[period].grid, (arc) => small.links.has(arc), point.flow, passed);
      earlier = pack;
      return { ...stage, point, found, miss: found.lawMiss + this.imbalance(at, x) };
    });
  }

  private imbalance(stage: number, x: Float64Array): number {
    return this.imbalances[stage].reduce((sum, { variable }) => sum + x[variable], 0);
  }

  /** V (ρ(p) − ρ(p before))/(ρ₀ Δt) for each junction, whose nodes may have been apart before. */
  private storage(
    { small, minutes }: Stage,
    at: number,
    pressures: readonly Quantity[],
    before: readonly Quantity[],
  ): Term[][] {
    const { builder, task } = this;
    const shares = pressures.map(() => new Map<Quantity, number>());
    const stored = pressures.map(() => 0);
    task.cells.volumes.forEach((volume, node) => {
      if (volume === 0) return;
      const [junction, rate] = [small.junctions[node], (60 * volume) / minutes];
      const add = (pressure: Quantity, share: number) =>
        shares[junction].set(pressure, share + (shares[junction].get(pressure) ?? 0));
      add(pressures[junction], rate);
      if (before[node].variable >= 0) add(before[node], -rate);
      else stored[junction] += rate * task.pack.at(before[node].offset);
    });
    const terms = shares.map((own, junction) => [
      ...Array.from(own, ([pressure, rate]) => apply(rate, task.pack, pressure)),
      ...(stored[junction] > 0 ? [linear(-1, constant(stored[junction]))] : []),
    ]);
    // One node of each part may miss its balance, so that a line pack that runs out leaves the problem an interior.
    const { arcs } = small.grid;
    const parts = connectedParts(small.grid, (arc) => arcs[arc].flow.lower < arcs[arc].flow.upper);
    const owners = new Map(
      terms.flatMap((own, junction) => (own.length > 0 ? [[parts[junction], own] as const] : [])),
    );
    for (const own of owners.values()) {
      for (const sign of [1, -1]) {
        const miss = builder.variable(NOT_NEGATIVE, 0);
        builder.addCost(miss, IMBALANCE_COST);
        own.push(linear(sign * task.flowScale, miss));
        this.imbalances[at].push(miss);
      }
    }
    return terms;
  }
}
