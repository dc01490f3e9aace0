// Today's settings for tomorrow's flows.

import { withSupplies } from './adjust.js';
import { nodesToHold } from './held-nodes.js';
import { InputError } from './input-error.js';
import type { Network } from './network.js';
import type { ArcSetting, Nomination, SetPoints } from './nomination.js';
import { restricted } from './restrictions.js';
import type { Operation, ValidationResult } from './result.js';
import { topologyOf } from './topology.js';

export type Earlier = Pick<ValidationResult, 'operation' | 'restrictions'>;

/** The nomination with the settings and outages of an earlier result, and with some set points on top of them. */
export function withSettings(
  network: Network,
  nomination: Nomination,
  like?: Earlier,
  given?: SetPoints,
): Nomination {
  if (!like) return given ? { ...nomination, setPoints: given } : nomination;
  const out = like.restrictions?.out;
  const taken = setPointsLike(network, inNetworkOrder(network, like.operation), new Set(out));
  const merged = <Entry extends { id: string }>(first: Entry[], later: Entry[] = []) => [
    ...new Map([...first, ...later].map((entry) => [entry.id, entry])).values(),
  ];
  const setPoints = { nodes: merged(taken.nodes, given?.nodes), arcs: merged(taken.arcs, given?.arcs) };
  return restricted({ ...nomination, setPoints }, { out });
}

/** An operation's flows, under the network's own limits. */
export function nominationLike(network: Network, id: string, operation: Operation | undefined): Nomination {
  const { nodes } = inNetworkOrder(network, operation);
  const blank = {
    id,
    defaultPowerAndFlowZero: true,
    nodes: [],
    arcs: [],
    gasLaw: network.own?.gasLaw,
    warnings: [],
  };
  return withSupplies(network, blank, new Map(nodes.map((node) => [node.id, node.supply])));
}

/** An `InputError` unless the operation has a pressure for each node and a flow for each arc. */
export function inNetworkOrder(network: Network, operation: Operation | undefined): Operation {
  const refusal = (reason: string) => new InputError('invalid-result', reason);
  if (!Array.isArray(operation?.nodes) || !Array.isArray(operation.arcs))
    throw refusal('the result holds no operation');
  const ordered = <Entry extends { id: string }>(
    all: { id: string }[],
    entries: Entry[],
    figures: (keyof Entry)[],
  ) => {
    const byId = new Map(entries.map((entry) => [entry?.id, entry]));
    return all.map(({ id }) => {
      const entry = byId.get(id);
      if (entry && figures.every((name) => Number.isFinite(entry[name]))) return entry;
      throw refusal(
        `the operation has no figures for ${JSON.stringify(id)}, so it may be of another network`,
      );
    });
  };
  return {
    nodes: ordered(network.nodes, operation.nodes, ['pressure', 'supply']),
    arcs: ordered(network.arcs, operation.arcs, ['flow']),
    decisions: operation.decisions,
  };
}

/** Each active arc keeps its outlet pressure. */
function setPointsLike(network: Network, operation: Operation, out: ReadonlySet<string>): SetPoints {
  const { nodes, arcs } = operation;
  const { to } = topologyOf(network);
  const settings = arcs.flatMap(({ id, state, configuration }, at): ArcSetting[] => {
    if (state !== 'active') return state ? [{ id, state }] : [];
    return [{ id, state, outletPressure: nodes[to[at]].pressure, ...(configuration && { configuration }) }];
  });
  return {
    nodes: nodesToHold(network, operation, out).map(({ id, pressure }) => ({ id, pressure })),
    arcs: settings,
  };
}
