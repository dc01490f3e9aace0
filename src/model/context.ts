import type { Grid, GridPoint } from '../grid/grid.js';
import type { Range } from '../network/range.js';
import type { ProblemBuilder } from './algebra/builder.js';
import type { Quantity } from './algebra/terms.js';
import type { Violations } from './violations.js';

/** How the MPCC measures the distance from a state: by split variables, squares or absolute values. */
export const FORMULATIONS = ['split', 'squared', 'absolute'] as const;
export type Formulation = (typeof FORMULATIONS)[number];

/** Whether the MPCC rounds off the kinks of resistors, or hands them to the nonsmooth method. */
export const RESISTOR_MODELS = ['smoothed', 'nonsmooth'] as const;
export type ResistorModel = (typeof RESISTOR_MODELS)[number];

export interface ModelOptions {
  /** The unsmoothed laws, for the polish. */
  exact?: boolean;
  formulation?: Formulation;
  resistors?: ResistorModel;
  /** Where to start; by default, at `firstGuess`. */
  start?: GridPoint;
  /** Arcs, by id, whose flow is to be as small as it can be. */
  costlyArcs?: ReadonlySet<string>;
  /** Lets the nodes fall below their least pressures before any law is bent, for a diagnosis. */
  yieldPressures?: boolean;
}

/** What the elements' files need in order to add their rows. */
export interface ModelContext {
  grid: Grid;
  options: ModelOptions;
  builder: ProblemBuilder;
  violations: Violations;
  /** By node. */
  pressures: readonly Quantity[];
  /** By arc. */
  flows: readonly Quantity[];
  /** The flow that weighs as much as one bar. */
  flowScale: number;
}

/** The flow that weighs as much as one bar on an arc with this range. */
export function flowUnit({ flowScale }: ModelContext, { lower, upper }: Range): number {
  return Math.max(Math.min(Math.max(-lower, upper) / 20, flowScale), 1e-2);
}
