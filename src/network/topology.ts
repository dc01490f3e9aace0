import { DisjointSets } from './disjoint-sets.js';
import type { Network } from './network.js';

/** A network's ids as positions in `network.nodes` and `network.arcs`. */
export interface Topology {
  nodeIndex: ReadonlyMap<string, number>;
  arcIndex: ReadonlyMap<string, number>;
  /** The end nodes of each arc. */
  from: Int32Array;
  to: Int32Array;
  /** The nodes of each connected part. */
  parts: readonly (readonly number[])[];
}

const cache = new WeakMap<Network, Topology>();

const positions = (elements: readonly { id: string }[]) => new Map(elements.map(({ id }, at) => [id, at]));

/** Computed once per network, whose nodes and arcs must not change afterwards. */
export function topologyOf(network: Network): Topology {
  let topology = cache.get(network);
  if (!topology) {
    const nodeIndex = positions(network.nodes);
    const ends = (end: 'from' | 'to') =>
      Int32Array.from(network.arcs, (arc) => nodeIndex.get(arc[end]) ?? -1);
    const [from, to] = [ends('from'), ends('to')];
    topology = {
      nodeIndex,
      arcIndex: positions(network.arcs),
      from,
      to,
      parts: partsOf(nodeIndex.size, from, to),
    };
    cache.set(network, topology);
  }
  return topology;
}

function partsOf(nodes: number, from: Int32Array, to: Int32Array): number[][] {
  const joined = new DisjointSets(nodes);
  from.forEach((tail, arc) => tail >= 0 && to[arc] >= 0 && joined.unite(tail, to[arc]));
  const parts = new Map<number, number[]>();
  for (let node = 0; node < nodes; node++) {
    const root = joined.find(node);
    if (!parts.get(root)?.push(node)) parts.set(root, [node]);
  }
  return [...parts.values()];
}
