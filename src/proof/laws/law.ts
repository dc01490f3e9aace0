import type { Box } from '../box.js';

/** A relation that every operation meets. */
export interface BoxLaw {
  readonly variables: readonly number[];
  /** The work of the last revision, as a `Meter` counts it. */
  readonly cost: number;
  /** Narrows the box, losing no point that meets the relation. */
  revise(box: Box): void;
}
