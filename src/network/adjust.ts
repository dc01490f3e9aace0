import { InputError } from './input-error.js';
import type { Instance } from './instance.js';
import { nominatedSupplies } from './join.js';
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
  supplies: ReadonlyMap<string, number | Range>,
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
    const { lower, upper } = typeof supply === 'number' ? range(supply) : supply;
    const node: NominatedNode = {
      pressure: ANY,
      contractPressure: ANY,
      ...given,
      id,
      type,
      flow: type === 'entry' ? range(lower, upper) : range(0 - upper, 0 - lower),
      power: ANY,
    };
    nodes.set(id, node);
  }
  return { ...nomination, nodes: [...nodes.values()] };
}

/** The nomination with `extra` more fed in at one node, and taken out at another. */
export function withExtra(
  network: Network,
  nomination: Nomination,
  from: string,
  to: string,
  extra: number,
): Nomination {
  const { lower, upper } = nominatedSupplies(network, nomination);
  const shifted = (id: string, by: number): [string, Range] => {
    const at = topologyOf(network).nodeIndex.get(id) ?? -1;
    return [id, range(lower[at] + by, upper[at] + by)];
  };
  if (from === to)
    throw new InputError('invalid-option', 'must be another node than "from"', { element: 'option "to"' });
  return withSupplies(network, nomination, new Map([shifted(from, extra), shifted(to, -extra)]));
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
