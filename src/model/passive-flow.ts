// Pressures and flows in a mesh of pipes and drags, by Newton's method. It first draws its tangents at the flows, on
// a law without the friction jump (Todini and Pilati, 1988). Then it draws them at the pressures, on the exact law.
// There it minimises a convex function, and a line search keeps it from cycling around the jump.

import { clamp, type Range } from '../network/range.js';
import type { ConduitLaw } from '../physics/conduit.js';
import { laminarSteepness } from '../physics/friction.js';
import type { Gas } from '../physics/gas.js';
import { Laplacian } from './laplacian.js';

const FIRST_FLOW = 10;
/** A change of a flow is measured against the flow plus this. */
const SMALL_FLOW = 0.01;
/** The exact law takes over once no flow changes by more than this share. */
const ROUGHLY_SETTLED = 0.05;
const DRIVE_NOISE = 64 * Number.EPSILON;
/** In the friction jump a flow stands still. With this share of the laminar conductance, the system stays regular. */
const JUMP_CONDUCTANCE = 0.03;
/** Leaks, as shares of a junction's conductance: one that holds it in place, and one that only keeps it finite. */
const [HELD, FREE] = [1e30, 1e-13];

/** A conduit whose flow follows from the pressures of two junctions. */
export interface Duct<Law extends ConduitLaw = ConduitLaw> {
  law: Law;
  from: number;
  to: number;
}

/**
 * Each junction hands its `aim` to its ducts (sign 1) or takes it from them (sign −1), unless its pressure
 * would pass its `limit`: then it is held there, and passes less. So sign 1 finds the highest pressures.
 */
export class PassiveFlow {
  /** By junction. Pressures are squared. */
  readonly squares: Float64Array;
  readonly isHeld: Uint8Array;
  /** By duct: the flows of the last step, which balance. */
  readonly flows: Float64Array;
  private readonly network: Laplacian;
  /** By duct: the tangent to its law. */
  private readonly tangents: { flow: number; loss: number; conductance: number }[];
  /** By junction: the factor that takes the weight of the gas out of a squared pressure. */
  private readonly weights: Float64Array;
  private isExact = false;
  private hasSwitched = false;

  /** The laws count within `ranges`. Beyond, they go on in a way that keeps them monotone. */
  constructor(
    private readonly gas: Gas,
    private readonly ducts: readonly Duct[],
    private readonly ranges: readonly Range[],
    readonly aim: Float64Array,
    readonly limit: Float64Array,
    private readonly sign: 1 | -1,
  ) {
    this.squares = limit.slice();
    this.isHeld = Uint8Array.from(aim, (flow) => Number(flow > SMALL_FLOW));
    this.flows = new Float64Array(ducts.length);
    this.network = new Laplacian(ranges.length, ducts);
    this.tangents = ducts.map(({ law }) => ({
      flow: 0,
      loss: 0,
      conductance: FIRST_FLOW / law.loss(FIRST_FLOW),
    }));
    this.weights = this.weighGas();
  }

  /** Of one step, as a `Meter` counts it. */
  get work(): number {
    return 3 * (this.squares.length + this.ducts.length) + this.network.entryCount / 10;
  }

  pressure(junction: number): number {
    return clamp(Math.sqrt(Math.max(this.squares[junction], 0)), this.ranges[junction]);
  }

  drive({ law, from, to }: Duct): number {
    const tail = this.pressure(from);
    const head = this.pressure(to);
    const growth = 1 + liftOf(law) / 2 + liftOf(law) ** 2 / 8;
    return (
      law.drive(tail, head) +
      (this.squares[from] - tail * tail) / growth -
      (this.squares[to] - head * head) * growth
    );
  }

  /** What each junction hands to its ducts (sign 1), or takes from them. `outward` is 1 at a duct's tail. */
  passed(flowOf: (duct: number, outward: number) => number): Float64Array {
    const passed = new Float64Array(this.squares.length);
    this.ducts.forEach(({ from, to }, duct) => {
      passed[from] += this.sign * flowOf(duct, 1);
      passed[to] -= this.sign * flowOf(duct, -1);
    });
    return passed;
  }

  /** Returns the greatest relative miss of a law that is left; Infinity while junctions are held or let go. */
  step(): number {
    const { ducts, squares, isHeld, limit, flows, weights, tangents } = this;
    isHeld.forEach((held, at) => held && (squares[at] = limit[at]));
    // In weighted potentials the Jacobian is symmetric, but for terms of second order in the rise.
    const scales = weights.map((weight, at) => {
      const pressure = this.pressure(at);
      return Math.abs(pressure * pressure - squares[at]) > 1e-9 * limit[at]
        ? weight
        : weight / this.gas.z(pressure);
    });
    const conductances = new Float64Array(ducts.length);
    const drives = new Float64Array(ducts.length);
    const leaks = new Float64Array(squares.length).fill(1e-30);
    ducts.forEach((duct, at) => {
      const { flow, loss, conductance } = tangents[at];
      flows[at] = flow + conductance * ((drives[at] = this.drive(duct)) - loss);
      conductances[at] = conductance / Math.sqrt(weights[duct.from] * weights[duct.to]);
      leaks[duct.from] += conductances[at];
      leaks[duct.to] += conductances[at];
    });
    leaks.forEach((sum, at) => (leaks[at] = sum * (isHeld[at] ? HELD : FREE)));
    const supplies = this.aim.map((aim) => this.sign * aim);
    const moves = this.network.levels(conductances, flows, leaks, supplies);
    ducts.forEach(({ from, to }, at) => (flows[at] += conductances[at] * (moves[from] - moves[to])));
    const length = this.isExact && !this.hasSwitched ? this.stepLength(drives) : 1;
    moves.forEach((move, at) => isHeld[at] || (squares[at] += (length * move) / scales[at]));

    const change = this.isExact ? 0 : this.touchAtFlows();
    this.isExact ||= change < ROUGHLY_SETTLED;
    const miss = this.isExact ? this.touchAtPressures() : change;
    this.hasSwitched = this.updateLimits();
    return this.hasSwitched ? Infinity : miss;
  }

  /** Where the function's slope along the step is nearly 0, by the rule of false position; at most 1. */
  private stepLength(drives: Float64Array): number {
    const { ducts, flows, tangents } = this;
    const slopeAt = (length: number): number => {
      let slope = 0;
      for (let at = 0; at < ducts.length; at++) {
        const change = (flows[at] - tangents[at].flow) / tangents[at].conductance;
        slope += (ducts[at].law.flowAt(drives[at] + length * change) - flows[at]) * change;
      }
      return slope;
    };
    const first = slopeAt(0);
    let [length, slope] = [1, slopeAt(1)];
    for (let round = 0; round < 8 && first < 0 && slope > -first / 10; round++) {
      length *= Math.max(first / (first - slope), 0.2);
      slope = slopeAt(length);
    }
    return length;
  }

  /** Returns the greatest relative change of a flow. */
  private touchAtFlows(): number {
    let change = 0;
    this.flows.forEach((flow, at) => {
      change = Math.max(change, Math.abs(flow - this.tangents[at].flow) / (SMALL_FLOW + Math.abs(flow)));
      this.touch(at, flow);
    });
    return change;
  }

  private touch(at: number, flow: number): void {
    const { law } = this.ducts[at];
    const tangent = this.tangents[at];
    tangent.flow = flow;
    tangent.loss = law.smoothLoss(flow);
    tangent.conductance = 1 / Math.max(law.smoothSlope, law.resistance * 1e-7);
  }

  /** Returns the greatest share by which the flow that the pressures drive differs from the balanced one. */
  private touchAtPressures(): number {
    let miss = 0;
    this.ducts.forEach((duct, at) => {
      const { law } = duct;
      const tangent = this.tangents[at];
      const drive = this.drive(duct);
      const driven = law.flowAt(drive);
      const critical = law.arc.kind === 'pipe' ? law.arc.law.criticalFlow : -1;
      if (Math.abs(driven) > critical) {
        this.touch(at, driven);
      } else {
        tangent.flow = driven;
        tangent.loss = drive;
        tangent.conductance =
          ((Math.abs(driven) < critical ? 1 : JUMP_CONDUCTANCE) * critical) / law.loss(critical);
        if (law.arc.kind === 'pipe') tangent.conductance /= laminarSteepness(law.arc.law, driven);
      }
      const noise = DRIVE_NOISE * Math.abs(this.squares[duct.from]) * tangent.conductance;
      miss = Math.max(miss, (Math.abs(driven - this.flows[at]) - noise) / (SMALL_FLOW + Math.abs(driven)));
    });
    return miss;
  }

  /** Lets go of the junctions that would lose too much at their limit, and holds those that pass it most. */
  private updateLimits(): boolean {
    const { squares, limit, isHeld, sign, weights } = this;
    const passed = this.passed((duct) => this.flows[duct]);
    const excess = squares.map((square, at) => sign * weights[at] * (square - limit[at]));
    const isPeak = new Uint8Array(squares.length).fill(1);
    for (const { from, to } of this.ducts) isPeak[excess[from] < excess[to] ? from : to] = 0;
    let hasSwitched = false;
    isHeld.forEach((held, at) => {
      if (!(held ? passed[at] > this.aim[at] + 1e-8 : isPeak[at] && excess[at] > 1e-12 * limit[at])) return;
      isHeld[at] = 1 - held;
      hasSwitched = true;
    });
    return hasSwitched;
  }

  private weighGas(): Float64Array {
    const { ducts, limit, gas } = this;
    const weights = new Float64Array(limit.length);
    const incident = this.ranges.map((): Duct[] => []);
    for (const duct of ducts) for (const end of [duct.from, duct.to]) incident[end].push(duct);
    for (let root = 0; root < weights.length; root++) {
      if (weights[root] > 0) continue;
      weights[root] = 1;
      const reached = [root];
      for (const near of reached) {
        for (const { law, from, to } of incident[near]) {
          const far = from === near ? to : from;
          if (weights[far] > 0) continue;
          weights[far] =
            weights[near] * Math.exp(((far === to ? 1 : -1) * liftOf(law)) / gas.z(this.pressure(near)));
          reached.push(far);
        }
      }
    }
    return weights;
  }
}

const liftOf = ({ arc }: ConduitLaw): number => (arc.kind === 'pipe' ? arc.law.lift : 0);
