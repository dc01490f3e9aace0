import type { GridArc, GridPoint } from '../../grid/grid.js';
import { describeOperation } from '../../grid/operation.js';
import type { Operation, Optimum } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import type { Decided } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import { optimise } from '../../search/optimise.js';
import type { Task } from '../../search/task.js';
import { checkOperation, fuelOf } from '../../verify/index.js';
import { unfinished } from '../unfinished.js';
import { feasibleSummary } from '../validate/summary.js';
import { addFuelCost } from './fuel-model.js';

/** In kW. Less is the solver's noise at a station that lifts nothing. */
const NO_FUEL = 0.1;

/** The verified operation with the least fuel that is found in time, in place of the first. */
export function findLeastFuel(task: Task, found: Decided, deadline: number, warnings: Warning[]) {
  if (found.verdict !== 'feasible') return {};
  const { instance, grid, compressors } = task;
  const stations = new Map(
    instance.network.arcs.flatMap((arc) => (arc.kind === 'compressorStation' ? [[arc.id, arc]] : [])),
  );
  const kilowatts = (operation: Operation) => Number(fuelOf(instance, operation).toFixed(3));
  const first = kilowatts(found.operation);
  const mayRun = (arc: GridArc) =>
    stations.has(arc.id) && arc.kind === 'switch' && arc.modes.some(({ state }) => state === 'active');
  const { answer: operation = found.operation, isDone } = optimise(
    {
      options: {
        ...task.options,
        keepsArc: mayRun,
        objective: (context) => addFuelCost(context, stations, Math.max(first, NO_FUEL)),
      },
      gridBelow: () => grid,
      firstBounds: [],
      valueOf: (point: GridPoint) => Math.max(kilowatts(describeOperation(instance, point)) - NO_FUEL, 0),
      confirm(point) {
        const operation = describeOperation(instance, point);
        return checkOperation(instance, operation, compressors).length === 0 ? operation : undefined;
      },
    },
    new Effort(deadline),
    found.point,
  );
  if (!isDone) warnings.push(unfinished('less fuel'));
  const value = kilowatts(operation);
  const optimum: Optimum = {
    objective: 'fuel',
    value,
    first: { value: first, operation: found.operation },
    saving: Number((first - value).toFixed(3)),
  };
  return { summary: feasibleSummary(operation, instance.tolerances), operation, optimum };
}
