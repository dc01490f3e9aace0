// Units: absolute bar, 1000 m³/h at normal conditions, m, K, kW.

import type { StationMachines } from './machines.js';
import type { Nomination } from './nomination.js';
import type { Range } from './range.js';
import type { ArcState, GasProperties } from './terms.js';
import type { Warning } from './warning.js';

export type { ArcState, GasProperties };

export interface NetworkNode {
  id: string;
  kind: 'source' | 'sink' | 'innode';
  height: number;
  pressure: Range;
  /** As in the file: what a source feeds in, or a sink takes out. [0, 0] at an inner node. */
  flow: Range;
  /** At every source, and only there. */
  gas?: GasProperties;
  /** MJ/m³ */
  calorificValue?: number;
  /** Drawing coordinates. */
  position?: { x: number; y: number };
  /** WGS 84, in degrees. */
  location?: { latitude: number; longitude: number };
}

/** A pressure loss: a fixed amount in the direction of flow, or a drag resistance. */
export type Loss =
  { kind: 'fixed'; pressureLoss: number } | { kind: 'drag'; dragFactor: number; diameter: number };

interface ArcBase {
  id: string;
  from: string;
  to: string;
  /** Holds unless the arc is closed. */
  flow: Range;
}

export interface Pipe extends ArcBase {
  kind: 'pipe';
  length: number;
  diameter: number;
  roughness: number;
  /** ζ of bends and fittings, which adds to λL/D. Not negative. */
  lossCoefficient?: number;
  /** Infinity where the file has none, like every other missing upper limit. */
  pressureMax: number;
}

export interface ShortPipe extends ArcBase {
  kind: 'shortPipe';
}

export interface Resistor extends ArcBase {
  kind: 'resistor';
  loss: Loss;
}

export interface Valve extends ArcBase {
  kind: 'valve';
  pressureDifferentialMax: number;
}

interface StationBase extends ArcBase {
  /** `internalBypassRequired`. A combined decision can also ask for a bypass: see `allowedStates`. */
  internalBypass: boolean;
  pressureInMin: number;
  pressureOutMax: number;
  /** A fixed loss of 0 where the file has none. */
  inletLoss: Loss;
  outletLoss: Loss;
}

export interface ControlValve extends StationBase {
  kind: 'controlValve';
  pressureDifferential: Range;
  pressureSet?: number;
}

export interface CompressorStation extends StationBase {
  kind: 'compressorStation';
  /** From the .cs file; absent where that has no configuration for the station. */
  machines?: StationMachines;
}

export type SwitchableArc = Valve | ControlValve | CompressorStation;
export type Arc = Pipe | ShortPipe | Resistor | SwitchableArc;

/** What a combined decision asks of one arc. */
export interface Switch {
  arc: string;
  /** False: closed. True: any other state, or the one in `mode`. */
  open: boolean;
  mode?: ArcState;
  configuration?: string;
  direction?: 'forward' | 'backward';
}

export interface Decision {
  id: string;
  switches: Switch[];
}

/** Exactly one of its decisions is chosen, and holds. */
export interface DecisionGroup {
  id: string;
  decisions: Decision[];
}

/** A .net file with its .cs and .cdf files. Plain data: it survives `structuredClone`. */
export interface Network {
  title: string;
  nodes: NetworkNode[];
  arcs: Arc[];
  decisionGroups: DecisionGroup[];
  /** Whether a .cs file was given. */
  hasMachines: boolean;
  /** The flows, set points and gas law in the network's own file, where its format has them. */
  own?: Nomination;
  warnings: Warning[];
}
