import type { GridDrag, GridSwitch } from '../grid/grid.js';
import { ANY, ZERO } from '../network/range.js';
import { DragFormula, type LossLaw } from '../physics/drag.js';
import { Absolute } from './algebra/formulas.js';
import { affine, apply, difference, linear, type Quantity, type Term } from './algebra/terms.js';
import { flowUnit, type ModelContext } from './context.js';

/** Roughly the bar by which smoothing may bend a drag law. */
const SMOOTHING_ERROR = 1e-3;
/** In bar². */
const LOSS_SMOOTHING = 1e-3;

const isUnsmoothed = ({ options }: ModelContext): boolean =>
  options.exact || options.resistors === 'nonsmooth';

/** factor times the drop that the flow's positive part suffers behind the given pressure. */
export function dragTerm(
  context: ModelContext,
  factor: number,
  { drag }: LossLaw,
  flow: Quantity,
  inflow: Quantity,
): Term {
  const harmless = (SMOOTHING_ERROR * context.builder.startOf(inflow)) / drag;
  const smoothing = isUnsmoothed(context) ? 0 : Math.min(harmless, context.flowScale ** 2);
  if (context.options.resistors === 'nonsmooth') context.builder.kinkAtZero(flow);
  return apply(factor * drag, new DragFormula(context.grid.gas, smoothing), flow, inflow);
}

export function addDrag(context: ModelContext, { id, from, to, law }: GridDrag, arc: number): void {
  const { pressures, flows, violations } = context;
  const residual = [
    ...difference(pressures[from], pressures[to]),
    dragTerm(context, -1, law, flows[arc], pressures[from]),
    dragTerm(context, 1, law, affine(flows[arc], -1), pressures[to]),
  ];
  violations.require(id, [violations.split(residual, ZERO)]);
}

/**
 * A fixed loss L whose direction is open. Its law is Δp = L sign(Q), with anything between at Q = 0.
 * That is exactly Δp = mid(−L, y, L) for y = Δp + Q, and mid(−L, y, L) = (|y + L| − |y − L|)/2.
 */
export function addFixedLoss(context: ModelContext, arc: GridSwitch, index: number, loss: number): void {
  const { builder, pressures, flows, violations } = context;
  const drop = difference(pressures[arc.from], pressures[arc.to]);
  const position = [...drop, linear(1 / flowUnit(context, arc.flow), flows[index])];
  const y = builder.variable(ANY, builder.sumAtStart(position));
  builder.row([...position, linear(-1, y)], ZERO);
  const [above, below] = [affine(y, 1, loss), affine(y, 1, -loss)];
  const absolute = new Absolute(isUnsmoothed(context) ? 0 : LOSS_SMOOTHING);
  if (isUnsmoothed(context)) for (const corner of [above, below]) builder.kinkAtZero(corner);
  const residual = [...drop, apply(-0.5, absolute, above), apply(0.5, absolute, below)];
  violations.require(arc.id, [violations.split(residual, ZERO)]);
}
