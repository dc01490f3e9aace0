import {
  copyArc,
  emptyPoint,
  type Grid,
  type GridArc,
  type GridGroup,
  type GridPoint,
  type Mode,
} from '../grid/grid.js';
import { add, clamp, intersect, isPoint, middle, range, subtract, type Range } from '../network/range.js';

/**
 * Limits that cross by less than this (bar, or 1000 m³/h) meet in the middle instead of refuting.
 * It is far above rounding errors and a tenth of the verifier's tolerance.
 */
export const MARGIN = 1e-4;

export function overlaps(a: Range, b: Range): boolean {
  return Math.max(a.lower, b.lower) <= Math.min(a.upper, b.upper) + MARGIN;
}

export interface Presolved {
  grid: Grid;
  /** Extends a point of the reduced grid to the grid that was presolved. */
  restore: (point: GridPoint) => GridPoint;
  /** For each node and arc of the reduced grid, its index in the grid that was presolved. */
  keptNodes: readonly number[];
  keptArcs: readonly number[];
  /** The other arcs, in the order in which they went. */
  removedArcs: readonly number[];
}

/** A grid while rules shrink it. Nodes and arcs keep their indexes until `finish`. */
export class Reduction {
  readonly pressure: Range[];
  readonly supply: Range[];
  /** The arcs at each node, loops twice; undefined once the node is gone. */
  readonly incident: (number[] | undefined)[];
  readonly tail: number[];
  readonly head: number[];
  readonly flow: Range[];
  readonly modes: (readonly Mode[])[];
  readonly isGone: Uint8Array;
  /** Arcs that an open decision group or an objective speaks of; they must stay. */
  readonly isLocked: Uint8Array;
  groups: readonly GridGroup[];
  refuted = false;
  /** Counts the steps that can give another rule something to do. */
  progress = 0;
  private readonly removedArcs: number[] = [];
  private readonly undoSteps: ((point: GridPoint) => void)[] = [];

  constructor(
    readonly grid: Grid,
    readonly keepsArc?: (arc: GridArc) => boolean,
  ) {
    const { nodes, arcs } = grid;
    this.pressure = nodes.map(({ pressure }) => this.settle(pressure));
    this.supply = nodes.map(({ supply }) => this.settle(supply));
    this.tail = arcs.map(({ from }) => from);
    this.head = arcs.map(({ to }) => to);
    this.flow = arcs.map(({ flow }) => this.settle(flow));
    this.modes = arcs.map((arc) => (arc.kind === 'switch' ? arc.modes : NO_MODES));
    this.isGone = new Uint8Array(arcs.length);
    this.isLocked = new Uint8Array(arcs.length);
    this.groups = grid.groups;
    const incident = nodes.map((): number[] => []);
    arcs.forEach(({ from, to }, arc) => {
      incident[from].push(arc);
      incident[to].push(arc);
    });
    this.incident = incident;
  }

  /** The range itself, or its middle if it is all but empty; a clearly empty one refutes the grid. */
  private settle(limits: Range): Range {
    if (!isPoint(limits) || limits.lower === limits.upper) return limits;
    if (limits.lower > limits.upper + MARGIN) this.refuted = true;
    return range(middle(limits));
  }

  /** A value that is already fixed stays as it is, so that fixed flows keep adding up exactly. */
  private narrowed(old: Range, limits: Range): Range {
    if (limits.lower <= old.lower && old.upper <= limits.upper) return old;
    if (!overlaps(old, limits)) this.refuted = true;
    if (isPoint(old)) return old;
    const next = isPoint(limits) ? range(middle(limits)) : this.settle(intersect(old, limits));
    if (isPoint(next)) this.progress++;
    return next;
  }

  narrowPressure(node: number, limits: Range): void {
    this.pressure[node] = this.narrowed(this.pressure[node], limits);
  }

  narrowSupply(node: number, limits: Range): void {
    this.supply[node] = this.narrowed(this.supply[node], limits);
  }

  narrowFlow(arc: number, limits: Range): void {
    this.flow[arc] = this.narrowed(this.flow[arc], limits);
  }

  /** Records the way back from a step. The steps are undone last first. */
  onRestore(step: (point: GridPoint) => void): void {
    this.undoSteps.push(step);
    this.progress++;
  }

  removeArc(arc: number): void {
    this.isGone[arc] = 1;
    this.removedArcs.push(arc);
    for (const node of [this.tail[arc], this.head[arc]]) {
      const arcs = this.incident[node]!;
      arcs[arcs.indexOf(arc)] = arcs[arcs.length - 1];
      arcs.pop();
    }
  }

  /** Removes an arc whose flow is known, and hands that flow to the supplies at its ends. */
  detach(arc: number, flow: number, mode?: Mode): void {
    const tail = this.tail[arc];
    const head = this.head[arc];
    this.removeArc(arc);
    this.supply[tail] = subtract(this.supply[tail], range(flow));
    this.supply[head] = add(this.supply[head], range(flow));
    this.onRestore((point) => {
      point.flow[arc] = flow;
      point.modes[arc] ??= mode;
      point.supply[tail] += flow;
      point.supply[head] -= flow;
    });
  }

  finish(): Presolved {
    const { grid, undoSteps } = this;
    const keptNodes = grid.nodes.map((_, node) => node).filter((node) => this.incident[node]);
    const keptArcs = grid.arcs.map((_, arc) => arc).filter((arc) => !this.isGone[arc]);
    const nodeIndex = inverse(keptNodes, grid.nodes.length);
    const arcIndex = inverse(keptArcs, grid.arcs.length);
    const reduced: Grid = {
      gas: grid.gas,
      nodes: keptNodes.map((node) => ({
        id: grid.nodes[node].id,
        pressure: this.pressure[node],
        supply: this.supply[node],
      })),
      arcs: keptArcs.map((arc) =>
        copyArc(
          grid.arcs[arc],
          nodeIndex[this.tail[arc]],
          nodeIndex[this.head[arc]],
          this.flow[arc],
          this.modes[arc],
        ),
      ),
      groups: this.groups.map(({ id, decisions }) => ({
        id,
        decisions: decisions.map((decision) => ({
          id: decision.id,
          demands: decision.demands.map(({ arc, setting }) => ({ arc: arcIndex[arc], setting })),
        })),
      })),
      unlimited: grid.unlimited,
    };
    const restore = (small: GridPoint): GridPoint => {
      const point = emptyPoint(grid);
      point.decisions = new Map(small.decisions);
      point.units = small.units;
      keptNodes.forEach((node, index) => {
        point.pressure[node] = small.pressure[index];
        point.supply[node] = clamp(small.supply[index], reduced.nodes[index].supply);
      });
      keptArcs.forEach((arc, index) => {
        point.flow[arc] = small.flow[index];
        point.modes[arc] = small.modes[index];
      });
      for (let step = undoSteps.length - 1; step >= 0; step--) undoSteps[step](point);
      return point;
    };
    return { grid: reduced, restore, keptNodes, keptArcs, removedArcs: this.removedArcs };
  }
}

const NO_MODES: readonly Mode[] = [];

function inverse(kept: readonly number[], count: number): Int32Array {
  const indexes = new Int32Array(count);
  kept.forEach((old, index) => (indexes[old] = index));
  return indexes;
}
