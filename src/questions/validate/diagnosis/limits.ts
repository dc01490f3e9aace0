import type { Instance } from '../../../network/instance.js';
import type { CompressorStation, ControlValve } from '../../../network/network.js';
import type { ArcOperation, Operation } from '../../../network/result.js';
import { topologyOf } from '../../../network/topology.js';
import { powerLimit, quadratic } from '../../../physics/machines.js';

/** A pressure this close to a limit, in bar, is at it. For a machine's figure it is a share. */
const AT_LIMIT = 0.005;
const NO_FLOW = 1e-3;

/** An element that holds the gas back: "<id> at its <name> of <value>". */
export interface Limit {
  id: string;
  name: string;
  value: string;
}

const bar = (pressure: number): string => `${pressure.toFixed(2)} bar`;

/** By node, the nearest element on its gas's way there that is at an upper limit. */
export function limitsUpstream(instance: Instance, operation: Operation): (Limit | undefined)[] {
  const { network, pressureUpper } = instance;
  const { from, to } = topologyOf(network);
  const limits = operation.nodes.map(({ id, pressure }, node): Limit | undefined =>
    pressure > pressureUpper[node] - AT_LIMIT
      ? { id, name: 'upper pressure limit', value: bar(pressureUpper[node]) }
      : undefined,
  );
  const downstream = network.nodes.map((): number[] => []);
  network.arcs.forEach((arc, at) => {
    const running = operation.arcs[at];
    const { flow, state } = running;
    if (state === 'closed') return;
    if (flow >= -NO_FLOW) downstream[from[at]].push(to[at]);
    if (flow <= NO_FLOW && state !== 'active') downstream[to[at]].push(from[at]);
    if (state !== 'active' || !('pressureOutMax' in arc)) return;
    limits[to[at]] = stationLimit(instance, arc, running, operation.nodes[to[at]].pressure) ?? limits[to[at]];
  });
  const queue = limits.flatMap((limit, node) => (limit ? [node] : []));
  for (const node of queue) {
    for (const next of downstream[node]) {
      if (limits[next]) continue;
      limits[next] = limits[node];
      queue.push(next);
    }
  }
  return limits;
}

function stationLimit(
  instance: Instance,
  arc: ControlValve | CompressorStation,
  { units = [] }: ArcOperation,
  outlet: number,
): Limit | undefined {
  const { id } = arc;
  if (outlet > arc.pressureOutMax - AT_LIMIT)
    return { id, name: 'outlet limit', value: bar(arc.pressureOutMax) };
  for (const { id: unitId, speed, power } of units) {
    const unit =
      arc.kind === 'compressorStation' ? arc.machines?.units.find((each) => each.id === unitId) : undefined;
    if (!unit) continue;
    const mostPower = quadratic(powerLimit(unit.drive, instance.ambientCelsius.get(id) ?? NaN), speed);
    if (power > (1 - AT_LIMIT) * mostPower)
      return { id, name: 'power limit', value: `${mostPower.toFixed(0)} kW on ${unitId}` };
    if (speed > (1 - AT_LIMIT) * unit.speed.upper)
      return { id, name: 'speed limit', value: `${unit.speed.upper.toFixed(0)}/min on ${unitId}` };
  }
  return undefined;
}
