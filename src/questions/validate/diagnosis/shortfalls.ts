import type { GridPoint } from '../../../grid/grid.js';
import type { Instance } from '../../../network/instance.js';
import type { Bottleneck, Operation } from '../../../network/result.js';
import { shortList } from '../../../proof/index.js';
import type { Effort } from '../../../search/effort.js';
import type { Task } from '../../../search/task.js';
import { checkOperation } from '../../../verify/index.js';
import { closestOperation } from './closest-operation.js';
import { limitsUpstream, pressureText } from './limits.js';

/** What the closest operation violates. It meets no law for certain, so none of its figures is told. */
export function findBottlenecks(task: Task, closest: GridPoint | undefined, effort: Effort): Bottleneck[] {
  const operation = closestOperation(task, closest, effort);
  const shortfalls = findShortfalls(task.instance, operation);
  return shortList(shortfalls.length > 0 ? shortfalls : brokenLaws(task, operation));
}

/** The worst first, down to a tenth of it. */
function brokenLaws({ instance, compressors }: Task, operation: Operation): Bottleneck[] {
  const violations = checkOperation(instance, operation, compressors)
    .filter(({ law }) => law !== 'reported-value')
    .sort((a, b) => b.excess - a.excess);
  return violations
    .filter(({ excess }) => excess >= violations[0].excess / 10)
    .map(({ id, law }) => ({ id, message: `misses the law "${law}" in the closest operation found` }));
}

/** For each limit that holds the gas back, the node behind it that falls furthest short; the worst first. */
function findShortfalls(instance: Instance, operation: Operation): Bottleneck[] {
  const { nodes } = instance.network;
  const limits = limitsUpstream(instance, operation);
  const isBoundary = (node: number): number => Number(nodes[node].kind !== 'innode');
  const shortfall = (node: number): number => instance.pressureLower[node] - operation.nodes[node].pressure;
  const short = nodes
    .map((_, node) => node)
    .filter((node) => shortfall(node) > instance.tolerances.pressure)
    .sort((a, b) => isBoundary(b) - isBoundary(a) || shortfall(b) - shortfall(a));
  const worst = new Map(short.toReversed().map((node) => [limits[node], node]));
  return short
    .filter((node) => worst.get(limits[node]) === node)
    .flatMap((node) => {
      const { id } = nodes[node];
      const limit = limits[node];
      const needed = pressureText(instance, instance.pressureLower[node]);
      const behind = limit ? `, behind ${limit.id} at its ${limit.name}` : '';
      const message = `needs ${needed}; the closest operation found falls short of that${behind}`;
      if (!limit) return [{ id, message }];
      return [
        { id, message },
        {
          id: limit.id,
          message: `is at its ${limit.name}${limit.value && ` of ${limit.value}`} in that operation`,
        },
      ];
    });
}
