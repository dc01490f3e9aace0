import type { GridPipe } from '../grid/grid.js';
import { middle, ZERO } from '../network/range.js';
import { PipeFormula } from '../physics/pipe-formula.js';
import { apply } from './algebra/terms.js';
import type { ModelContext } from './context.js';

/** Roughly the bar by which smoothing may bend a pipe's law. */
const SMOOTHING_ERROR = 1e-3;
const TYPICAL_FRICTION = 0.02;

export function addPipe(context: ModelContext, { id, from, to, law }: GridPipe, arc: number): void {
  const { grid, pressures, flows, violations } = context;
  const pressureSum = middle(grid.nodes[from].pressure) + middle(grid.nodes[to].pressure);
  const harmless = Math.sqrt((2 * SMOOTHING_ERROR * pressureSum) / (TYPICAL_FRICTION * law.resistance));
  const smoothing = context.options.exact
    ? 0
    : Math.max(Math.min(harmless, context.flowScale), law.criticalFlow);
  const formula = new PipeFormula(law, grid.gas, smoothing);
  // Divided by the sum of the pressures, the residual reads in bar.
  const residual = apply(1 / pressureSum, formula, pressures[from], pressures[to], flows[arc]);
  violations.require(id, [violations.split([residual], ZERO)]);
}
