import type { Instance } from '../../../network/instance.js';
import type { CompressorStation, ControlValve } from '../../../network/network.js';
import type { ArcOperation, Operation } from '../../../network/result.js';
import { readingUnits } from '../../../network/scale.js';
import { topologyOf } from '../../../network/topology.js';
import { powerLimit, quadratic } from '../../../physics/machines.js';

/** A pressure within five tolerances of a limit is at it, and so is a machine's figure within this share. */
const AT_LIMIT = 0.005;

/** An element that holds the gas back: "<id> at its <name> of <value>". */
export interface Limit {
  id: string;
  name: string;
  value: string;
}

export function pressureText({ tolerances }: Instance, pressure: number): string {
  const { name, factor } = readingUnits(tolerances).pressure;
  return `${(factor * pressure).toFixed(2)} ${name}`;
}

/** By node, the nearest element on its gas's way there that is at an upper limit. */
export function limitsUpstream(instance: Instance, operation: Operation): (Limit | undefined)[] {
  const { network, pressureUpper, tolerances } = instance;
  const { from, to } = topologyOf(network);
  const limits = operation.nodes.map(({ id, pressure }, node): Limit | undefined =>
    pressure > pressureUpper[node] - 5 * tolerances.pressure
      ? { id, name: 'upper pressure limit', value: pressureText(instance, pressureUpper[node]) }
      : undefined,
  );
  const downstream = network.nodes.map((): number[] => []);
  network.arcs.forEach((arc, at) => {
    const running = operation.arcs[at];
    const { flow, state } = running;
    if (state === 'closed') return;
    if (flow >= -tolerances.flow) downstream[from[at]].push(to[at]);
    if (flow <= tolerances.flow && state !== 'active') downstream[to[at]].push(from[at]);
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
  if (outlet > arc.pressureOutMax - 5 * instance.tolerances.pressure)
    return { id, name: 'outlet limit', value: pressureText(instance, arc.pressureOutMax) };
  for (const { id: unitId, speed, power } of units) {
    const unit =
      arc.kind === 'compressorStation' ? arc.machines?.units.find((each) => each.id === unitId) : undefined;
    if (!unit) continue;
    const mostPower = quadratic(powerLimit(unit.drive, instance.ambientCelsius.get(id) ?? NaN), speed);
    if (power > (1 - AT_LIMIT) * mostPower) return { id, name: `power limit on ${unitId}`, value: '' };
    if (speed > (1 - AT_LIMIT) * unit.speed.upper)
      return { id, name: 'speed limit', value: `${unit.speed.upper.toFixed(0)}/min on ${unitId}` };
  }
  return undefined;
}
