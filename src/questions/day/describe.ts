import { describeOperation } from '../../grid/operation.js';
import { operationOfCells } from '../../network/cells.js';
import { timesOf } from '../../network/day.js';
import type { ArcOperation, DayStep, Operation, Switching } from '../../network/result.js';
import type { SolvedStage } from './horizon.js';
import type { DayTask } from './task.js';

/** The storage term magnifies the rounding of a pressure by some thousands in a short step. */
const PRESSURE_DECIMALS = 1e10;

export type Moment = Pick<SolvedStage, 'period' | 'minutes' | 'point'>;

export interface Course {
  start: Operation;
  steps: DayStep[];
  switchings: Switching[];
}

export function describeCourse(task: DayTask, stages: readonly Moment[]): Course {
  const operationOf = ({ point, period, minutes }: Moment) => {
    const operation = describeOperation((minutes > 0 ? task.periods[period] : task.start).instance, point);
    operation.nodes.forEach(
      (node, at) => (node.pressure = Math.round(point.pressure[at] * PRESSURE_DECIMALS) / PRESSURE_DECIMALS),
    );
    return operationOfCells(task.network, operation);
  };
  const start = task.given ? operationOfCells(task.network, task.given) : operationOf(stages[0]);
  const steps = stages.slice(task.given ? 0 : 1).map((stage): DayStep => {
    const linePack = task.packAt(stage.point).reduce((sum, each) => sum + each, 0);
    return {
      period: stage.period,
      minutes: stage.minutes,
      linePack: Number(linePack.toPrecision(10)),
      operation: operationOf(stage),
    };
  });
  const times = timesOf(task.day);
  const nameOf = ({ state, configuration }: ArcOperation) =>
    [state, configuration].filter(Boolean).join(', ');
  const switchings = steps.flatMap(({ period, operation }, at) => {
    const before = steps[at - 1]?.operation ?? start;
    return operation.arcs.flatMap((arc, place): Switching[] => {
      const [from, to] = [nameOf(before.arcs[place]), nameOf(arc)];
      return from && from !== to ? [{ period, time: times[period], id: arc.id, from, to }] : [];
    });
  });
  return { start, steps, switchings };
}

export function courseSummary({ steps, switchings }: Course): string {
  const packs = steps.map(({ linePack }) => linePack);
  const [least, most] = [Math.min, Math.max].map((extreme) =>
    Number(packs.reduce((a, b) => extreme(a, b)).toPrecision(5)),
  );
  const changes = switchings.length === 1 ? 'one change' : `${switchings.length || 'no'} changes`;
  return `The network can transport the day with ${changes} of state, and a line pack between ${least} and ${most} thousand m³.`;
}
