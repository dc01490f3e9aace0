// Units: absolute bar, 1000 m³/h at normal conditions, K, kW.

import type { Range } from './range.js';
import type { ArcState, GasProperties } from './terms.js';
import type { Warning } from './warning.js';

export const FIRMNESSES = ['firm', 'interruptible'] as const;
export type Firmness = (typeof FIRMNESSES)[number];

/** A side of a range that the nomination does not give is ±Infinity. */
export interface NominatedNode {
  id: string;
  /** An `innode` replaces the network's pressure range; the others narrow it. */
  type: 'entry' | 'exit' | 'innode';
  /** Into the network at an entry, out of it at an exit. */
  flow: Range;
  /** Takes the place of `flow` where either side is finite. */
  power: Range;
  pressure: Range;
  contractPressure: Range;
  /** MJ/m³ */
  calorificValue?: number;
  gas?: Partial<GasProperties>;
  /** A curtailment cuts interruptible flows first, and firm ones last. */
  firmness?: Firmness;
}

export interface NominatedArc {
  id: string;
  /** Pipes: the lower of `contractPressureMax` and `physicalPressureMax`. */
  pressureMax?: number;
  /** Control valves. */
  pressureSet?: number;
  /** Compressor stations. */
  ambientTemperature?: number;
}

/** What is asked beyond the limits in the files. */
export interface Restrictions {
  /** Arcs, and compressor units as `station/unit`, that are out of service. */
  out?: string[];
  /** The one state that an arc may have, by its id. */
  locked?: Record<string, ArcState>;
  /** The least pressure at every exit. */
  minExitPressure?: number;
  /** The same, over the air pressure at the exit's height. */
  minExitOverpressure?: number;
}

/** A control valve or a station is `active` exactly if it has an `outletPressure` or a `ratio`. */
export interface ArcSetting {
  id: string;
  state: ArcState;
  outletPressure?: number;
  /** Of a compressor station: the pressure at its head over that at its tail. */
  ratio?: number;
  /** Of a compressor station: the machines whose limits are checked. */
  configuration?: string;
}

/** For a simulation. Valves that are not listed are open, and control valves and stations in bypass. */
export interface SetPoints {
  /** An entry among these supplies what is needed. */
  nodes: { id: string; pressure: number }[];
  arcs: ArcSetting[];
}

/** One scenario. Plain data: it survives `structuredClone`. */
export interface Nomination {
  id: string;
  defaultPowerAndFlowZero: boolean;
  ambientTemperature?: number;
  nodes: NominatedNode[];
  arcs: NominatedArc[];
  gasLaw?: { compressibility: number[]; viscosity: number; isentropicExponent: number };
  restrictions?: Restrictions;
  /** Only a simulation reads them. */
  setPoints?: SetPoints;
  warnings: Warning[];
}
