// Units: absolute bar, 1000 m³/h at normal conditions, K, kW.

import type { GasProperties } from './network.js';
import type { Range } from './range.js';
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

/** One scenario. Plain data: it survives `structuredClone`. */
export interface Nomination {
  id: string;
  defaultPowerAndFlowZero: boolean;
  ambientTemperature?: number;
  nodes: NominatedNode[];
  arcs: NominatedArc[];
  gasLaw?: { compressibility: number[]; viscosity: number; isentropicExponent: number };
  warnings: Warning[];
}
