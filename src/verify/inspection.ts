import type { Instance } from '../network/instance.js';
import type { Network } from '../network/network.js';
import type { ArcOperation, NodeOperation, Operation } from '../network/result.js';
import { topologyOf } from '../network/topology.js';
import type { GasLaws } from './laws.js';
import type { Findings } from './violation.js';

/** What the checks of one operation share. */
export interface Inspection {
  instance: Instance;
  laws: GasLaws;
  /** Whether compressor machines are checked. */
  detailed: boolean;
  findings: Findings;
  /** The operation's entries, parallel to the network's nodes and arcs. */
  nodes: readonly NodeOperation[];
  arcs: readonly ArcOperation[];
}

/** Nothing is returned unless every node and arc is there exactly once, with finite numbers. */
export function alignEntries(network: Network, operation: Operation, findings: Findings) {
  const { nodeIndex, arcIndex } = topologyOf(network);
  const nodes = align(network.nodes, nodeIndex, operation.nodes, 'a node', findings);
  const arcs = align(network.arcs, arcIndex, operation.arcs, 'an arc', findings);
  if (findings.violations.length > 0) return undefined;

  for (const { id, pressure, supply } of nodes) {
    if (!Number.isFinite(pressure)) findings.add(id, 'completeness', 'has no finite pressure');
    if (!Number.isFinite(supply)) findings.add(id, 'completeness', 'has no finite supply');
  }
  arcs.forEach(({ id, kind, flow }, at) => {
    const actual = network.arcs[at].kind;
    if (kind !== actual) findings.add(id, 'completeness', `is listed as a ${kind}, but is a ${actual}`);
    if (!Number.isFinite(flow)) findings.add(id, 'completeness', 'has no finite flow');
  });
  return findings.violations.length > 0 ? undefined : { nodes, arcs };
}

function align<Entry extends { id: string }>(
  elements: readonly { id: string }[],
  index: ReadonlyMap<string, number>,
  entries: readonly Entry[],
  noun: string,
  findings: Findings,
): readonly Entry[] {
  if (entries.length === elements.length && entries.every(({ id }, at) => id === elements[at].id))
    return entries;

  const aligned = new Array<Entry>(elements.length);
  for (const entry of entries) {
    const at = index.get(entry.id);
    if (at === undefined) findings.add(entry.id, 'completeness', `is not ${noun} of the network`);
    else if (aligned[at]) findings.add(entry.id, 'completeness', 'is listed more than once');
    else aligned[at] = entry;
  }
  elements.forEach(({ id }, at) => {
    if (!aligned[at]) findings.add(id, 'completeness', 'is missing from the operation');
  });
  return aligned;
}
