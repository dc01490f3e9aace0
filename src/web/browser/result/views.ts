// The operations of a result that the map can show.

import type { Change } from '../../../map/scene.js';
import type { Curtailment, GasLaw, Operation, ValidationResult } from '../../../network/result.js';
import { formatFactor } from '../../../report/format.js';
import { formatFuel, LIMIT_NAMES, limitFigure, type ChangedLimit } from '../../../report/remedies.js';
import { unitsFor } from '../../../report/units.js';

export interface OperationView {
  /** The value of `show` in the address. */
  name: 'nominated' | 'first' | 'alternative' | 'relaxed';
  title: string;
  operation?: Operation;
  gas?: GasLaw;
  /** Says which operation it is, unless it is the result's own. */
  caption?: string;
  changedLimits?: ChangedLimit[];
  changes?: readonly Change[];
}

/** Before comes ahead of after. */
export function viewsOf(result: ValidationResult): OperationView[] {
  const { operation, gas, optimum, curtailment, headroom, relaxation, tolerances } = result;
  const views: OperationView[] = [];
  if (optimum) {
    const caption = `Showing the first operation found, with ${formatFuel(optimum.first.value)} kW of fuel`;
    views.push({ name: 'first', title: 'First found', operation: optimum.first.operation, gas, caption });
  }
  views.push({ name: 'nominated', title: optimum ? 'Least fuel' : 'As nominated', operation, gas });
  if (curtailment) {
    views.push({
      name: 'alternative',
      title: 'Curtailed',
      operation: curtailment.operation,
      gas: curtailment.gas ?? gas,
      caption: 'Showing the curtailed nomination',
      changes: cutsOf(curtailment, result),
    });
  }
  if (headroom) {
    views.push({
      name: 'alternative',
      title: 'At the headroom',
      operation: headroom.operation,
      gas: headroom.gas ?? gas,
      caption: `Showing ${formatFactor(headroom.factor)} times the nomination`,
    });
  }
  if (result.capacity) {
    const { from, to, extra } = result.capacity;
    const more = `${unitsFor(tolerances).flow.amount(extra)} more`;
    views.push({
      name: 'alternative',
      title: 'At the capacity',
      operation: result.capacity.operation,
      gas: result.capacity.gas ?? gas,
      caption: `Showing ${more} from ${from} to ${to}`,
      changes: [from, to].map((id) => ({ id, message: more })),
    });
  }
  if (relaxation) {
    const { unit } = unitsFor(tolerances).pressure;
    views.push({
      name: 'relaxed',
      title: 'Relaxed limits',
      operation: relaxation.operation,
      gas,
      caption: 'Showing the nomination under relaxed limits',
      changedLimits: relaxation.limits,
      changes: relaxation.limits.map(({ id, limit, given, needed }) => ({
        id,
        message: `${LIMIT_NAMES[limit]} from ${limitFigure(given, tolerances)} to ${limitFigure(needed, tolerances)} ${unit}`,
      })),
    });
  }
  return views;
}

function cutsOf({ nodes }: Curtailment, { tolerances }: ValidationResult): Change[] {
  const { figure, amount } = unitsFor(tolerances).flow;
  return nodes.map(({ id, nominated, curtailed }) => ({
    id,
    message: `flow from ${figure(Math.abs(nominated))} to ${amount(Math.abs(curtailed))}`,
  }));
}

/** A name that the result does not have gives its own operation. */
export function viewNamed(result: ValidationResult, name: string | null): OperationView {
  const views = viewsOf(result);
  return views.find((view) => view.name === name) ?? views.find((view) => view.name === 'nominated')!;
}
