import type { GridSwitch, Interior } from '../grid/grid.js';
import { range } from '../network/range.js';
import type { LossLaw } from '../physics/drag.js';
import { affine, difference, type Quantity } from './algebra/terms.js';
import type { ModelContext } from './context.js';
import { addConfiguration, LEAST_INNER_PRESSURE, type ReadUnits } from './machines.js';
import { dragTerm } from './resistor.js';
import type { Soften, SoftRow } from './violations.js';

/** The pressures between an active station's inlet and outlet losses, which all its configurations share. */
export class StationInterior {
  readonly lossRows: SoftRow[] = [];
  readonly inlet: Quantity;
  readonly outlet: Quantity;

  constructor(
    private readonly context: ModelContext,
    private readonly arc: GridSwitch,
    private readonly index: number,
    { inletLoss, outletLoss }: Pick<Interior, 'inletLoss' | 'outletLoss'>,
    private readonly soften: Soften,
  ) {
    this.inlet = this.innerPressure(arc.from, inletLoss, -1);
    this.outlet = this.innerPressure(arc.to, outletLoss, 1);
  }

  add(interior: Interior): { rows: SoftRow[]; readUnits?: ReadUnits } {
    const { context, arc, index, inlet, outlet, soften, lossRows } = this;
    const { configuration } = interior;
    if (!configuration) return { rows: [...lossRows, soften(difference(inlet, outlet), interior.drop)] };
    const { rows, readUnits } = addConfiguration(
      { context, arc, index, interior, inlet, outlet, soften },
      configuration,
    );
    return { rows: [...lossRows, ...rows], readUnits };
  }

  /** `side` is −1 at the inlet, where the inner pressure is the lower one, and 1 at the outlet. */
  private innerPressure(node: number, loss: LossLaw, side: number): Quantity {
    const { context } = this;
    const outer = context.pressures[node];
    const { lower, upper } = context.grid.nodes[node].pressure;
    if (loss.drag === 0 && lower + side * loss.fixed >= LEAST_INNER_PRESSURE)
      return affine(outer, 1, side * loss.fixed);

    const limits = range(LEAST_INNER_PRESSURE, 2 * upper + loss.fixed);
    const inner = context.builder.variable(limits, context.builder.startOf(outer) + side * loss.fixed);
    const [before, behind] = side < 0 ? [outer, inner] : [inner, outer];
    const drag = loss.drag > 0 ? [dragTerm(context, -1, loss, context.flows[this.index], before)] : [];
    this.lossRows.push(this.soften([...difference(before, behind), ...drag], range(loss.fixed)));
    return inner;
  }
}
