import type { Formulation, ResistorModel } from '../../model/context.js';
import type { CompressorModel } from '../../network/result.js';

export { FORMULATIONS, RESISTOR_MODELS } from '../../model/context.js';
export type { Formulation, ResistorModel };

export const DEFAULT_TIME_LIMIT_SECONDS = 60;

export interface ValidationOptions {
  /** `detailed` by default where the network has a .cs file, else `idealized`. */
  compressors?: CompressorModel;
  /** Seconds for the verdict; curtailment or headroom may take as long again. */
  timeLimit?: number;
  /** When not feasible, look for a small balanced cut that is. */
  curtail?: boolean;
  /** When feasible, look for the largest factor by which the flows can be scaled. */
  headroom?: boolean;
  /** `split` by default. */
  formulation?: Formulation;
  /** `smoothed` by default. */
  resistors?: ResistorModel;
}
