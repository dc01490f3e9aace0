import type { Grid, GridPoint } from '../grid/grid.js';
import type { CompressorUnit } from '../network/machines.js';
import type { Range } from '../network/range.js';
import type { ProblemBuilder } from './algebra/builder.js';
import type { Quantity, Term } from './algebra/terms.js';
import type { Formulation, ResistorModel } from './formulations.js';
import type { Violations } from './violations.js';

export interface ModelOptions {
  /** The unsmoothed laws, for the polish. */
  exact?: boolean;
  /** With `exact`: lets a pipe's flow rest in the friction jump, at the price of a variable for each. */
  jumps?: boolean;
  /** With `jumps`: rounds the jump's corners over this share of its height. */
  rounding?: number;
  /** The most flow that weighs as much as one bar at a switch. Without it, a large grid overlooks small leaks. */
  leak?: number;
  formulation?: Formulation;
  resistors?: ResistorModel;
  /** By node: the flow that it loses to its line pack, given the pressures. */
  storage?: (pressures: readonly Quantity[]) => Term[][];
  /** The flow that weighs as much as one bar; by default it follows the throughput. */
  flowScale?: number;
  /** Where to start; by default, at `firstGuess`. */
  start?: GridPoint;
  /** Makes a node's pressure in place of a variable within its limits. */
  addPressure?: (builder: ProblemBuilder, limits: Range, start: number) => Quantity;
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
  /** Filled with the units that are settled to run, each with its shaft power in kW. */
  running: { unit: CompressorUnit; power: Term }[];
}

/** The flow that weighs as much as one bar on an arc with this range. */
export function flowUnit({ flowScale, options }: ModelContext, { lower, upper }: Range): number {
  return Math.max(Math.min(Math.max(-lower, upper) / 20, flowScale, options.leak ?? Infinity), 1e-2);
}
