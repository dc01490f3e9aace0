// A simulation as a conditional model. With a = set − p_to, a regulator's three cases are two complementarities:
// Q ⟂ max(−a, −b) for a control valve that has b bar more than its least differential, and
// Q ⟂ min(−a, p_out − p_in) for a station.

import { emptyPoint, type GridPoint } from '../../grid/grid.js';
import { ProblemBuilder } from '../../model/algebra/builder.js';
import { TermProblem } from '../../model/algebra/term-problem.js';
import {
  apply,
  constant,
  linear,
  scaled,
  valueAt,
  type Quantity,
  type Term,
} from '../../model/algebra/terms.js';
import type { CompressorStation, ControlValve } from '../../network/network.js';
import { ANY, range, ZERO } from '../../network/range.js';
import type { RegulatorCase } from '../../network/result.js';
import { describeLoss, type LossLaw } from '../../physics/drag.js';
import { InnerPressure, SquaredDrag, SquaredPipe, type Friction } from './laws.js';
import type { Layout } from './layout.js';

/** All the gas weighs as much as this many bar. */
const THROUGHPUT_IN_BAR = 100;
/** Regulators see a pressure exactly down to this share of their zone's level. */
const EXACT_SHARE = 0.02;

/** A regulator starts as holding, with this flow and this far from its stop. */
const HOLDING = 10;

export interface Simulated {
  /** A pressure is negative where its square is. Links carry nothing yet, and no arc has a mode. */
  point: GridPoint;
  /** By arc. */
  cases: Map<number, RegulatorCase>;
  /** By held junction: what must be fed in beyond the nominated flows. */
  needs: Map<number, number>;
}

export class SimulationModel {
  readonly flowScale: number;
  private readonly builder = new ProblemBuilder();
  /** By junction. */
  private readonly squares = new Map<number, Quantity>();
  private readonly balances = new Map<number, number>();
  private readonly needs = new Map<number, Quantity>();
  /** By arc. */
  private readonly flows: Term[][];
  private readonly pipes: { law: SquaredPipe; position: Quantity }[] = [];
  private readonly drags: SquaredDrag[] = [];
  private readonly cases = new Map<number, (x: Float64Array) => RegulatorCase>();

  constructor(private readonly layout: Layout) {
    const { builder, squares, balances } = this;
    const { task, junctions, supplies, held } = layout;
    const moved = supplies.reduce(
      (sum, supply, node) => sum + (layout.isFeeder(node) ? 0 : Math.abs(supply)),
      0,
    );
    const flowScale = (this.flowScale = Math.max(moved / THROUGHPUT_IN_BAR, 0.01));
    junctions.forEach((junction, node) => {
      if (!squares.has(junction)) {
        const [level, pressure] = [this.levelAt(node), held.get(junction)?.pressure];
        squares.set(
          junction,
          pressure ? constant(pressure ** 2) : builder.variable(ANY, level ** 2, 2 * level),
        );
        if (pressure) this.needs.set(junction, builder.variable(ANY, 0, flowScale));
        balances.set(
          junction,
          builder.row(pressure ? [linear(1 / flowScale, this.needs.get(junction)!)] : [], ZERO),
        );
      }
      builder.extendRow(balances.get(junction)!, linear(1 / flowScale, constant(supplies[node])));
    });
    this.flows = task.grid.arcs.map(({ from, to }, arc) => {
      const flow = this.addArc(arc);
      if (junctions[from] === junctions[to]) return flow;
      for (const [end, sign] of [
        [from, -1],
        [to, 1],
      ])
        for (const term of scaled(sign / flowScale, flow))
          builder.extendRow(balances.get(junctions[end])!, term);
      return flow;
    });
  }

  /** The problem under a friction law, and `x` or the model's start, as that law reads it. */
  pose(friction: Friction, from?: Float64Array) {
    const problem = new TermProblem(this.builder);
    const start = (from ?? problem.start).slice();
    for (const { law, position } of this.pipes)
      start[position.variable] = law.use(friction, valueAt(position, start)) / position.scale;
    for (const drag of this.drags) drag.smoothing = 'smoothing' in friction ? friction.smoothing : 0;
    return { problem, start };
  }

  read(x: Float64Array): Simulated {
    const { task, junctions, supplies } = this.layout;
    const point = emptyPoint(task.grid);
    point.supply.set(supplies);
    junctions.forEach((junction, node) => {
      const square = valueAt(this.squares.get(junction)!, x);
      point.pressure[node] = Math.sign(square) * Math.sqrt(Math.abs(square));
    });
    const args = new Float64Array(1);
    this.flows.forEach((terms, arc) => {
      for (const term of terms) {
        args[0] = valueAt(term.args[0], x);
        point.flow[arc] += term.factor * (term.formula?.value(args) ?? args[0]);
      }
    });
    return {
      point,
      cases: new Map([...this.cases].map(([arc, caseAt]) => [arc, caseAt(x)])),
      needs: new Map([...this.needs].map(([junction, need]) => [junction, valueAt(need, x)])),
    };
  }

  private levelAt(node: number): number {
    return this.layout.levels.get(this.layout.zones[node])!;
  }

  private squareAt(node: number): Quantity {
    return this.squares.get(this.layout.junctions[node])!;
  }

  private pressure(factor: number, node: number, flow = constant(0), loss?: LossLaw, side?: number): Term {
    const law = new InnerPressure(this.layout.task.grid.gas, EXACT_SHARE * this.levelAt(node), loss, side);
    return apply(factor, law, this.squareAt(node), flow);
  }

  /** Two variables that are at least 0, and not both more. The first is a flow of that scale; both get a start. */
  private either(scale: number, first: number, second: number): [Quantity, Quantity] {
    const { builder } = this;
    const sides: [Quantity, Quantity] = [
      builder.variable(ANY, first * scale, scale),
      builder.variable(ANY, second),
    ];
    this.builder.pair(...sides, 1);
    return sides;
  }

  /** Returns its flow. */
  private addArc(index: number): Term[] {
    const { builder, flowScale } = this;
    const { task, roles, junctions } = this.layout;
    const arc = task.grid.arcs[index];
    if (roles[index] === 'regulator') return this.addRegulator(index);
    if (roles[index] === 'closed' || roles[index] === 'link') return [];
    if (arc.kind === 'switch') {
      if (junctions[arc.from] === junctions[arc.to]) return [];
      return [1, -1].map((sign) => {
        const [flow, room] = this.either(flowScale, 1, 1);
        const drop = [this.pressure(sign, arc.from), this.pressure(-sign, arc.to)];
        builder.row([...drop, linear(1, room)], range(arc.fixedLoss!));
        return linear(sign, flow);
      });
    }
    const position = builder.variable(ANY, 0, flowScale);
    const law =
      arc.kind === 'pipe'
        ? new SquaredPipe(task.grid.gas, arc.law, this.levelAt(arc.from))
        : new SquaredDrag(task.grid.gas, arc.law);
    builder.row(
      [apply(0.5 / this.levelAt(arc.from), law, this.squareAt(arc.from), this.squareAt(arc.to), position)],
      ZERO,
    );
    if (law instanceof SquaredDrag) {
      this.drags.push(law);
      return [linear(1, position)];
    }
    this.pipes.push({ law, position });
    return [apply(1, law.flow, position)];
  }

  private addRegulator(index: number): Term[] {
    const { builder } = this;
    const { task, settings } = this.layout;
    const { gas, arcs } = task.grid;
    const { from, to } = arcs[index];
    const arc = task.instance.network.arcs[index] as ControlValve | CompressorStation;
    const { outletPressure, ratio = 1 } = settings[index];
    const [flow, blocking] = this.either(this.flowScale, HOLDING, 0);
    const [offTarget, offStop] = this.either(1, 0, HOLDING);
    const target =
      outletPressure === undefined
        ? this.pressure(ratio, from)
        : linear(1, constant(outletPressure / gas.units.pressure));
    const shortfall = [target, this.pressure(-1, to)];
    const room = [
      this.pressure(1, from, flow, describeLoss(gas, arc.inletLoss), -1),
      this.pressure(-1, to, flow, describeLoss(gas, arc.outletLoss), 1),
      linear(
        -1,
        constant(arc.kind === 'controlValve' ? arc.pressureDifferential.lower / gas.units.pressure : 0),
      ),
    ];
    const sign = arc.kind === 'controlValve' ? -1 : 1;
    builder.row([...shortfall, linear(1, blocking), linear(sign, offTarget)], ZERO);
    builder.row([...room, linear(1, blocking), linear(sign, offStop)], ZERO);
    this.cases.set(index, (x) => {
      if (valueAt(blocking, x) > 1e-5) return 'shut';
      if (valueAt(offTarget, x) <= Math.max(valueAt(offStop, x), 1e-5)) return 'holding';
      return arc.kind === 'controlValve' ? 'wide-open' : 'idle';
    });
    return [linear(1, flow)];
  }
}
