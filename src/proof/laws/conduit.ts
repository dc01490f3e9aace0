import type { GridDrag, GridPipe } from '../../grid/grid.js';
import { ConduitLaw } from '../../physics/conduit.js';
import type { Gas } from '../../physics/gas.js';
import type { Box } from '../box.js';
import { above, below } from '../margins.js';
import type { BoxLaw } from './law.js';

/** How far a computed pressure is moved to the safe side before the law is asked to confirm it. */
const PRESSURE_STEP = 1e-8;

/** The law is monotone, so the corners of a box bound each of its three variables. */
export class Conduit extends ConduitLaw<GridPipe | GridDrag> implements BoxLaw {
  readonly variables: number[];
  readonly cost = 4;
  // The losses at the flow's bounds, which change less often than the pressures'.
  private leastFlow = NaN;
  private mostFlow = NaN;
  private leastLoss = NaN;
  private mostLoss = NaN;

  constructor(
    gas: Gas,
    arc: GridPipe | GridDrag,
    readonly flow: number,
  ) {
    super(gas, arc);
    this.variables = [arc.from, arc.to, flow];
  }

  revise(box: Box): void {
    const { lower, upper } = box;
    const { from, to } = this.arc;
    if (lower[this.flow] !== this.leastFlow) {
      this.leastFlow = lower[this.flow];
      this.leastLoss = below(this.extremeLoss(below(this.leastFlow), -1));
    }
    if (upper[this.flow] !== this.mostFlow) {
      this.mostFlow = upper[this.flow];
      this.mostLoss = above(this.extremeLoss(above(this.mostFlow), 1));
    }
    const { leastFlow, mostFlow, leastLoss, mostLoss } = this;

    const atUpper = this.drive(upper[from], upper[to]);
    const atLower = this.drive(lower[from], lower[to]);
    if (atUpper < leastLoss) {
      const most = this.outlet(upper[from], leastFlow) + PRESSURE_STEP;
      if (this.drive(upper[from], most) <= leastLoss) box.narrow(to, 0, most);
    } else if (atUpper > mostLoss) {
      const most = this.inlet(upper[to], mostFlow) + PRESSURE_STEP;
      if (this.drive(most, upper[to]) >= mostLoss) box.narrow(from, 0, most);
    }
    if (atLower < leastLoss) {
      const least = Math.min(this.inlet(lower[to], leastFlow) - PRESSURE_STEP, upper[from]);
      if (least > 0 && this.drive(least, lower[to]) <= leastLoss) box.narrow(from, least, Infinity);
    } else if (atLower > mostLoss) {
      const least = Math.min(this.outlet(lower[from], mostFlow) - PRESSURE_STEP, upper[to]);
      if (least > 0 && this.drive(lower[from], least) >= mostLoss) box.narrow(to, least, Infinity);
    }

    const leastDrive = below(this.drive(lower[from], upper[to]));
    const mostDrive = above(this.drive(upper[from], lower[to]));
    if (leastDrive > mostLoss || mostDrive < leastLoss) return box.fail();
    if (this.resistance === 0) return;
    box.narrow(
      this.flow,
      leastDrive > leastLoss ? this.extremeFlow(leastDrive, -1) : -Infinity,
      mostDrive < mostLoss ? this.extremeFlow(mostDrive, 1) : Infinity,
    );
  }
}
