// The form in which presolve, the model and the prover see an instance. Presolve maps grids to smaller
// grids. A grid and all that it holds is never changed: whoever narrows it makes copies.
// Copies are written out, never spread: V8 gives each spread a shape of its own, and then throws away the
// compiled code of everything that reads grids.

import type { Configuration } from '../network/machines.js';
import type { ArcState, Switch } from '../network/network.js';
import type { Range } from '../network/range.js';
import type { UnitOperation } from '../network/result.js';
import type { LossLaw } from '../physics/drag.js';
import type { Gas } from '../physics/gas.js';
import type { PipeLaw } from '../physics/pipe.js';

export interface GridNode {
  /** Of a node of the network. In a reduced grid it also stands for those merged or folded into it. */
  id: string;
  /** Finite and positive. */
  pressure: Range;
  supply: Range;
}

/** What an active station asks beyond its mode's box. */
export interface Interior {
  inletLoss: LossLaw;
  outletLoss: LossLaw;
  /** p_in − p_out, between the losses. */
  drop: Range;
  /** Under the detailed model. */
  configuration?: Configuration;
  ambientCelsius: number;
}

/** One way to run an arc: a box around its flow and end pressures. Without an interior, the box is the law. */
export interface Mode {
  /** Short pipes and resistors are `open`. */
  state: ArcState;
  flow: Range;
  /** p_from − p_to */
  drop: Range;
  from: Range;
  to: Range;
  /** Only where there are drag losses or machines. */
  interior?: Interior;
}

export function copyMode(mode: Mode, changes: Partial<Omit<Mode, 'state' | 'drop'>>): Mode {
  const { flow = mode.flow, from = mode.from, to = mode.to, interior = mode.interior } = changes;
  return { state: mode.state, flow, drop: mode.drop, from, to, interior };
}

interface GridArcBase {
  id: string;
  /** Indexes into the grid's nodes. Merging can make them equal. */
  from: number;
  to: number;
  /** Holds in every mode. May be infinite. */
  flow: Range;
}

export interface GridPipe extends GridArcBase {
  kind: 'pipe';
  law: PipeLaw;
}

/** A resistor with a positive drag. */
export interface GridDrag extends GridArcBase {
  kind: 'drag';
  law: LossLaw;
}

/**
 * An arc that runs in one of several modes: a valve, a control valve or a station (one active mode for
 * each configuration), a fixed-loss resistor (forward, backward, at rest), or a short pipe (one mode).
 */
export interface GridSwitch extends GridArcBase {
  kind: 'switch';
  modes: readonly Mode[];
  /** Set for a fixed-loss resistor. */
  fixedLoss?: number;
}

export type GridArc = GridPipe | GridDrag | GridSwitch;

export function copyArc(
  arc: GridArc,
  from: number,
  to: number,
  flow: Range,
  modes?: readonly Mode[],
): GridArc {
  const { id } = arc;
  if (arc.kind === 'pipe') return { kind: 'pipe', id, from, to, flow, law: arc.law };
  if (arc.kind === 'drag') return { kind: 'drag', id, from, to, flow, law: arc.law };
  return { kind: 'switch', id, from, to, flow, modes: modes ?? arc.modes, fixedLoss: arc.fixedLoss };
}

export interface GridDecision {
  id: string;
  /** `arc` indexes a switch among the grid's arcs. See `modeMeets` and `demandedFlow`. */
  demands: readonly { arc: number; setting: Switch }[];
}

export interface GridGroup {
  id: string;
  decisions: readonly GridDecision[];
}

export interface Grid {
  gas: Gas;
  nodes: readonly GridNode[];
  arcs: readonly GridArc[];
  groups: readonly GridGroup[];
  /** For the prover: the nodes, by id, whose upper bound is no limit of the user's. */
  unlimited: ReadonlySet<string>;
}

export const NONE: ReadonlySet<string> = new Set();

export function copyGrid(grid: Grid, changes: Partial<Omit<Grid, 'gas'>>): Grid {
  const { nodes = grid.nodes, arcs = grid.arcs, groups = grid.groups, unlimited = grid.unlimited } = changes;
  return { gas: grid.gas, nodes, arcs, groups, unlimited };
}

export function withPressure({ id, supply }: GridNode, pressure: Range): GridNode {
  return { id, pressure, supply };
}

/** Values for a grid's nodes and arcs, which need not meet its laws. */
export interface GridPoint {
  pressure: Float64Array;
  supply: Float64Array;
  flow: Float64Array;
  /** By arc; undefined for pipes and drags. */
  modes: (Mode | undefined)[];
  /** The decision's id by the group's. */
  decisions: Map<string, string>;
  /** By the id of a station whose machines run. */
  units: Map<string, UnitOperation[]>;
}

export function emptyPoint({ nodes, arcs }: Grid): GridPoint {
  return {
    pressure: new Float64Array(nodes.length),
    supply: new Float64Array(nodes.length),
    flow: new Float64Array(arcs.length),
    modes: new Array<Mode | undefined>(arcs.length).fill(undefined),
    decisions: new Map(),
    units: new Map(),
  };
}
