// Which pressures a simulation must hold, beside its regulators' outlets. An outlet at a set pressure passes any
// change of flow on to its regulator's inlet. So each change must end at a held entry, and must not go in a circle.

import { DisjointSets } from './disjoint-sets.js';
import type { Network } from './network.js';
import type { NodeOperation, Operation } from './result.js';
import { topologyOf } from './topology.js';

/** Regulators that bring a zone less than this share of its own surplus would soon shut, and do not fix its pressure. */
const LEAST_SHARE = 0.05;
/** Less counts as no flow, in 1000 m³/h. */
const TRICKLE = 1e-5;

/** The operation is in the network's order. */
export function nodesToHold(
  network: Network,
  { nodes, arcs }: Operation,
  out: ReadonlySet<string>,
): NodeOperation[] {
  const { from, to } = topologyOf(network);
  const all = arcs.map((_, arc) => arc);
  const passive = all.filter((arc) =>
    arcs[arc].state ? ['open', 'bypass'].includes(arcs[arc].state) : !out.has(arcs[arc].id),
  );
  const partition = (joins: (arc: number) => boolean) => {
    const sets = new DisjointSets(nodes.length);
    for (const arc of passive) if (joins(arc)) sets.unite(from[arc], to[arc]);
    const labels = nodes.map((_, node) => sets.find(node));
    const surplus = new Float64Array(nodes.length);
    nodes.forEach(({ supply }, node) => (surplus[labels[node]] += supply));
    return { labels, surplus };
  };
  const isLink = (arc: number) => arcs[arc].kind !== 'pipe' && arcs[arc].kind !== 'resistor';
  const [zones, junctions] = [partition(() => true), partition(isLink).labels];

  const active = all.filter((arc) => arcs[arc].state === 'active');
  const inflow = new Float64Array(nodes.length);
  for (const arc of active) inflow[zones.labels[to[arc]]] += arcs[arc].flow;
  const regulators = active.filter((arc) => {
    const zone = zones.labels[to[arc]];
    return zones.surplus[zone] <= TRICKLE || inflow[zone] > LEAST_SHARE * zones.surplus[zone];
  });
  const outlets = new Set(regulators.map((arc) => junctions[to[arc]]));
  const isOutlet = (node: number) => outlets.has(junctions[node]);
  const { labels, surplus } = partition((arc) => isLink(arc) || !(isOutlet(from[arc]) || isOutlet(to[arc])));

  const [feeds, fedBy] = [nodes.map((): number[] => []), nodes.map((): number[] => [])];
  const connect = (feeder: number, fed: number) => {
    feeds[labels[feeder]].push(labels[fed]);
    fedBy[labels[fed]].push(labels[feeder]);
  };
  for (const arc of regulators) connect(from[arc], to[arc]);
  for (const arc of passive) {
    const [outlet, other] = isOutlet(from[arc]) ? [from[arc], to[arc]] : [to[arc], from[arc]];
    if (isOutlet(outlet) && !isOutlet(other)) connect(outlet, other);
  }

  // In a circle, the part that needs the others least is held, at its largest entry.
  const isEntry = (node: number) =>
    Number(network.nodes[node].kind === 'source' || nodes[node].supply > TRICKLE);
  const order = nodes
    .map((_, node) => node)
    .sort(
      (a, b) =>
        isEntry(b) - isEntry(a) ||
        surplus[labels[b]] - surplus[labels[a]] ||
        nodes[b].supply - nodes[a].supply,
    );
  const seen = new Set<number>();
  return order.flatMap((node) => {
    if (seen.size === seen.add(labels[node]).size) return [];
    const fed = reach(labels[node], feeds);
    if ([...reach(labels[node], fedBy)].some((feeder) => !fed.has(feeder))) return [];
    for (const part of fed) seen.add(part);
    return nodes[node];
  });
}

function reach(start: number, next: readonly number[][]): Set<number> {
  const reached = new Set([start]);
  for (const part of reached) for (const other of next[part]) reached.add(other);
  return reached;
}
