import type { Bottleneck } from '../../network/result.js';
import { DAY } from '../../search/tuning.js';
import type { SolvedStage } from './horizon.js';
import type { DayTask } from './task.js';

/** Where a day, or the closest course found for it, fails. */
export interface Shortfall {
  period: number;
  bottlenecks: Bottleneck[];
}

const MOST_NAMED = 4;

/** The first period in which a course clearly misses its nomination, and the nodes that are then closest to a limit. */
export function shortfallOf(task: DayTask, course: readonly SolvedStage[]): Shortfall {
  const worst = course.reduce((most, stage) => Math.max(most, stage.miss), 0);
  const { period, point } = course.find((stage) => stage.miss >= DAY.failingShare * worst)!;
  const bottlenecks = task.periods[period].grid.nodes
    .map(({ id, pressure }, node) => ({
      id,
      node,
      low: point.pressure[node] - pressure.lower,
      high: pressure.upper - point.pressure[node],
    }))
    .filter(({ low, high }) => Math.min(low, high) < DAY.atLimit && Math.max(low, high) > DAY.atLimit)
    .sort((a, b) => Math.min(a.low, a.high) - Math.min(b.low, b.high))
    .slice(0, MOST_NAMED)
    .map(({ id, node, low, high }) => ({
      id: wholeOf(task, id),
      message: `is at its ${low < high ? 'lower' : 'upper'} limit of ${point.pressure[node].toFixed(1)} bar where the closest course found first fails`,
    }));
  return { period, bottlenecks };
}

/** The pipe to which a cell or a point inside it belongs. */
export function wholeOf({ cells: { network, chains } }: DayTask, id: string): string {
  for (const [pipe, { arcs, nodes }] of chains)
    if (
      arcs.some((arc) => network.arcs[arc].id === id) ||
      nodes.some((node) => network.nodes[node].id === id)
    )
      return network.arcs[pipe].id;
  return id;
}
