import { InputError } from './input-error.js';
import type { Instance } from './instance.js';
import type { Network } from './network.js';
import type { NominatedNode, Nomination } from './nomination.js';
import { ANY, range, type Range } from './range.js';
import type { Relaxation } from './result.js';
import { topologyOf } from './topology.js';

/**
 * The nomination with the supply fixed at the given nodes; a negative one leaves the network.
 * All other nodes stay as nominated, that is, as they were before a rounding imbalance was removed.
 */
export function withSupplies(
  network: Network,
  nomination: Nomination,
  supplies: ReadonlyMap<string, number>,
): Nomination {
  const { nodeIndex } = topologyOf(network);
  const nodes = new Map(nomination.nodes.map((node) => [node.id, node]));
  for (const [id, supply] of supplies) {
    const at = nodeIndex.get(id);
    const kind = at === undefined ? undefined : network.nodes[at].kind;
    if (kind === 'innode' && supply === 0) continue;
    if (kind !== 'source' && kind !== 'sink') {
      throw new InputError('unknown-id', 'the network has no such source or sink', {
        element: `node "${id}"`,
      });
    }
    const given = nodes.get(id);
    const type = given && given.type !== 'innode' ? given.type : kind === 'source' ? 'entry' : 'exit';
    const flow = type === 'entry' ? supply : 0 - supply;
    const node: NominatedNode = {
      pressure: ANY,
      contractPressure: ANY,
      ...given,
      id,
      type,
      flow: range(flow),
      power: ANY,
    };
    nodes.set(id, node);
  }
  return { ...nomination, nodes: [...nodes.values()] };
}

/** Multiplies every nominated flow and power. A bound that the nomination leaves to the network stays. */
export function scaleFlows(_network: Network, nomination: Nomination, factor: number): Nomination {
  const scaled = (bound: number) => (Number.isFinite(bound) ? bound * factor : bound);
  const scale = ({ lower, upper }: Range) => range(scaled(lower), scaled(upper));
  const nodes = nomination.nodes.map((node) => ({
    ...node,
    flow: scale(node.flow),
    power: scale(node.power),
  }));
  return { ...nomination, nodes };
}

/** The instance with other pressure limits at some of its nodes. */
export function withLimits(instance: Instance, limits: Relaxation['limits']): Instance {
  const [pressureLower, pressureUpper] = [instance.pressureLower.slice(), instance.pressureUpper.slice()];
  const { nodeIndex } = topologyOf(instance.network);
  for (const { id, limit, needed } of limits)
    (limit === 'pressureMin' ? pressureLower : pressureUpper)[nodeIndex.get(id)!] = needed;
  return { ...instance, pressureLower, pressureUpper };
}
