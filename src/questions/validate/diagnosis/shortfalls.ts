import type { Instance } from '../../../network/instance.js';
import type { Bottleneck, Operation } from '../../../network/result.js';
import { pressureText, limitsUpstream } from './limits.js';

/** Two decimals, or as many as it takes to show that the pressures differ. */
function bars(instance: Instance, needed: number, reached: number): string[] {
  return [needed, reached].map((pressure) =>
    pressureText(instance, pressure, needed - reached < 20 * instance.tolerances.pressure ? 4 : 2),
  );
}

/** For each limit that holds the gas back, the node behind it that falls furthest short; the worst first. */
export function findShortfalls(instance: Instance, operation: Operation): Bottleneck[] {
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
      const [needed, reached] = bars(instance, instance.pressureLower[node], operation.nodes[node].pressure);
      const behind = limit ? `, behind ${limit.id} at its ${limit.name}` : '';
      const message = `needs ${needed}; the closest operation found gives it ${reached}${behind}`;
      if (!limit) return [{ id, message }];
      return [
        { id, message },
        { id: limit.id, message: `is at its ${limit.name} of ${limit.value}` },
      ];
    });
}
