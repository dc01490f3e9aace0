import { emptyPoint, type Grid, type GridPoint, type GridSwitch } from '../grid/grid.js';
import { isOpenLoss } from '../grid/modes.js';
import { clamp, distance, range } from '../network/range.js';
import { throughput } from '../presolve/presolve.js';
import type { ProblemBuilder } from './algebra/builder.js';
import type { TermProblem } from './algebra/term-problem.js';
import { valueAt, type Quantity } from './algebra/terms.js';
import { flowUnit, type ModelContext, type ModelOptions } from './context.js';
import { addGroup, type GroupModel } from './decisions.js';
import { firstGuess } from './first-guess.js';
import { FlowBalance } from './flows.js';
import { addPipe } from './pipe.js';
import { addPressures } from './pressures.js';
import { addDrag, addFixedLoss } from './resistor.js';
import { SwitchModel, type ModeModel } from './switch.js';
import { Violations, type SoftRows } from './violations.js';

/** All the gas in the grid weighs as much as this many bar. */
const THROUGHPUT_IN_BAR = 100;
/** In about bar. */
const GREAT_MISS = 1;

export const flowScaleFor = (flow: number): number => clamp(flow / THROUGHPUT_IN_BAR, range(0.1, 1e3));

/** A switch or a decision group that has several alternatives left, as a point of the model sees it. */
export interface ChoiceMisses {
  kind: 'switch' | 'group';
  /** Among the grid's arcs or groups. */
  index: number;
  /** By how much each mode or decision is missed, in about bar. */
  misses: number[];
  /** How hard the nearest mode holds the point back: the multipliers of its rows. 0 for a group. */
  strain: number;
  /** The complementarity pairs that stand for the choice. */
  pairs: number[];
}

export interface MpccPoint {
  /** With the nearest decision of each group, and the nearest mode of each switch that it permits. */
  point: GridPoint;
  choices: ChoiceMisses[];
  /** By how much the laws that hold in every state are missed, in about bar. */
  lawMiss: number;
  /** By the id of an arc: that miss, where it is great. */
  missed: Map<string, number>;
  /** By the id of an arc: how hard its law holds the point back. Empty without multipliers. */
  strains: Map<string, number>;
}

/**
 * Adds a presolved grid to a builder: as an MPCC, or as a plain nonlinear problem once all its choices are made.
 * It prices the misses of the laws. Any other cost is the caller's to add.
 */
export class GasModel {
  readonly context: ModelContext;
  readonly supplies: readonly Quantity[];
  private readonly imbalance: number;
  private readonly switches: (SwitchModel | undefined)[];
  private readonly groups: GroupModel[];
  private readonly lawParts: Int32Array;

  constructor(builder: ProblemBuilder, grid: Grid, options: ModelOptions = {}) {
    const violations = new Violations(builder, options.formulation ?? 'split');
    const flowScale = options.flowScale ?? flowScaleFor(throughput(grid));
    const start = options.start ?? firstGuess(grid);
    const pressures = addPressures(builder, grid, start, options);
    const { flows, supplies, imbalance } = new FlowBalance(
      builder,
      grid,
      start,
      flowScale,
      options.storage?.(pressures),
    );
    const context = (this.context = {
      grid,
      options,
      builder,
      violations,
      pressures,
      flows,
      flowScale,
      running: [],
    });
    this.supplies = supplies;
    this.imbalance = imbalance;
    this.switches = grid.arcs.map((arc, index) => {
      if (arc.kind === 'pipe') addPipe(context, arc, index);
      else if (arc.kind === 'drag') addDrag(context, arc, index);
      else if (isOpenLoss(arc)) addFixedLoss(context, arc, index, arc.fixedLoss);
      else return new SwitchModel(context, arc, index);
      return undefined;
    });
    this.groups = grid.groups.map((group) => addGroup(context, group, this.switches));
    const lawParts: number[] = [];
    for (const { rows } of violations.laws)
      for (const { parts } of rows) for (const part of parts) lawParts.push(part.variable);
    this.lawParts = new Int32Array(lawParts);
  }

  /** The most by which x leans on the elasticity of a law. */
  largestSlack(x: Float64Array): number {
    let largest = 0;
    for (const variable of this.lawParts) largest = Math.max(largest, x[variable]);
    return largest;
  }

  read(problem: TermProblem, x: Float64Array, multipliers?: Float64Array): MpccPoint {
    const rowValues = new Float64Array(problem.constraintLower.length);
    problem.constraints(x, rowValues);
    return this.readAt(x, rowValues, multipliers);
  }

  /** The same with the values of all rows, for a problem that holds many models. */
  readAt(x: Float64Array, rowValues: Float64Array, multipliers?: Float64Array): MpccPoint {
    const { context } = this;
    const { grid } = context;
    const miss = (violation: SoftRows): number => context.violations.miss(violation, x, rowValues);
    const nearest = (modes: readonly ModeModel[]): number =>
      Math.min(...modes.map(({ violation }) => miss(violation)));

    const strainOf = (rows: SoftRows): number =>
      rows.reduce((sum, { row }) => sum + Math.abs(multipliers?.[row] ?? 0), 0);

    const point = emptyPoint(grid);
    context.pressures.forEach((pressure, node) => (point.pressure[node] = valueAt(pressure, x)));
    this.supplies.forEach((supply, node) => (point.supply[node] = valueAt(supply, x)));
    context.flows.forEach((flow, arc) => (point.flow[arc] = valueAt(flow, x)));

    const choices: ChoiceMisses[] = [];
    const permitted = this.switches.map((owner) => owner?.modes);
    this.groups.forEach(({ group, demands, pairs }, index) => {
      const misses = demands.map((own) =>
        own.reduce((sum, each) => sum + nearest(each.permitted) + miss(each.direction), 0),
      );
      const best = indexOfLeast(misses);
      choices.push({ kind: 'group', index, misses, strain: 0, pairs });
      point.decisions.set(group.id, group.decisions[best].id);
      for (const demand of demands[best]) permitted[demand.owner.index] = demand.permitted;
    });
    grid.arcs.forEach((arc, index) => {
      if (arc.kind !== 'switch') return;
      const owner = this.switches[index];
      const misses =
        owner?.modes.map(({ violation }) => miss(violation)) ?? this.fixedLossMisses(arc, index, point);
      const best = indexOfLeast(
        misses.map((each, at) => (!owner || permitted[index]!.includes(owner.modes[at]) ? each : Infinity)),
      );
      const readUnits = owner?.modes[best].readUnits;
      point.modes[index] = arc.modes[best];
      if (readUnits) point.units.set(arc.id, readUnits(x));
      if (misses.length === 1) return;
      choices.push({
        kind: 'switch',
        index,
        misses,
        strain: strainOf(owner?.modes[best].violation ?? []),
        pairs: owner?.pair === undefined ? [] : [owner.pair],
      });
    });
    let lawMiss = this.imbalance;
    const missed = new Map<string, number>();
    const strains = new Map<string, number>();
    for (const { id, rows } of context.violations.laws) {
      const own = miss(rows);
      lawMiss += own;
      if (own > GREAT_MISS) missed.set(id, own);
      if (multipliers) strains.set(id, strainOf(rows));
    }
    return { point, choices, lawMiss, missed, strains };
  }

  private fixedLossMisses(arc: GridSwitch, index: number, { pressure, flow }: GridPoint): number[] {
    const unit = flowUnit(this.context, arc.flow);
    const drop = pressure[arc.from] - pressure[arc.to];
    return arc.modes.map((mode) => distance(flow[index], mode.flow) / unit + distance(drop, mode.drop));
  }
}

function indexOfLeast(values: readonly number[]): number {
  return values.reduce((best, value, at) => (value < values[best] ? at : best), 0);
}
