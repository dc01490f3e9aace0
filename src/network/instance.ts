import type { GasProperties, Network } from './network.js';
import type { Availability } from './restrictions.js';
import type { GasLaw, Tolerances } from './result.js';
import type { Warning } from './warning.js';

/** A network under one nomination. The arrays run parallel to `network.nodes`. */
export interface Instance {
  network: Network;
  /** What enters the network at each node, after a rounding imbalance is removed; negative leaves it. */
  supplyLower: Float64Array;
  supplyUpper: Float64Array;
  /** The intersection of every limit at the node. It may be empty. */
  pressureLower: Float64Array;
  pressureUpper: Float64Array;
  gas: GasProperties;
  /** `aga` where there is none. */
  gasLaw?: GasLaw;
  tolerances: Tolerances;
  /** By control valve id: the nomination's preset outlet pressure, else the network's. */
  pressureSet: Map<string, number>;
  /** By compressor station id, for every station. */
  ambientCelsius: Map<string, number>;
  availability: Availability;
  /** What arose in joining the two; the files' own warnings are not repeated. */
  warnings: Warning[];
}
