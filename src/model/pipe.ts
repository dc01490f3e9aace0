import type { GridPipe } from '../grid/grid.js';
import { ANY, middle, range, ZERO } from '../network/range.js';
import { isAtJump, JumpFormula, jumpPause, TYPICAL_FRICTION } from '../physics/friction.js';
import { PipeFormula } from '../physics/pipe-formula.js';
import type { PipeLaw } from '../physics/pipe.js';
import { affine, apply, constant, linear, type Quantity } from './algebra/terms.js';
import type { ModelContext } from './context.js';
import { RoundedJump } from './rounded-jump.js';

/** Roughly the bar by which smoothing may bend a pipe's law. */
const SMOOTHING_ERROR = 1e-3;

export function addPipe(context: ModelContext, { id, from, to, law }: GridPipe, arc: number): void {
  const { grid, pressures, flows, violations } = context;
  const pressureSum = middle(grid.nodes[from].pressure) + middle(grid.nodes[to].pressure);
  const harmless = Math.sqrt((2 * SMOOTHING_ERROR * pressureSum) / (TYPICAL_FRICTION * law.resistance));
  const smoothing = context.options.exact
    ? 0
    : Math.max(Math.min(harmless, context.flowScale), law.criticalFlow);
  const hasJump = context.options.jumps && law.resistance > 0 && jumpPause(law) > 0;
  const jump = hasJump ? jumpOf(law, context.options.rounding) : undefined;
  const formula = new PipeFormula(law, grid.gas, smoothing, jump?.pause);
  const position = jump ? addPosition(context, law, jump, flows[arc]) : flows[arc];
  // Divided by the sum of the pressures, the residual reads in bar.
  const residual = apply(1 / pressureSum, formula, pressures[from], pressures[to], position);
  violations.require(id, [violations.split([residual], ZERO)]);
}

function jumpOf(law: PipeLaw, rounding: number | undefined): JumpFormula | RoundedJump {
  return rounding === undefined ? new JumpFormula(law) : new RoundedJump(law, rounding);
}

function addPosition(
  { builder, flowScale }: ModelContext,
  law: PipeLaw,
  jump: JumpFormula | RoundedJump,
  flow: Quantity,
): Quantity {
  const start = builder.startOf(flow);
  if (flow.variable < 0) {
    if (!isAtJump(law, start)) return constant(jump.positionOf(start));
    const size = builder.variable(range(law.criticalFlow, law.criticalFlow + jump.pause), 0, jump.pause);
    return affine(size, Math.sign(start));
  }
  const position = builder.variable(ANY, jump.positionOf(start), flowScale);
  builder.row([apply(1 / flowScale, jump, position), linear(-1 / flowScale, flow)], ZERO);
  return position;
}
