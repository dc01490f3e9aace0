import type { Network } from '../../network/network.js';
import { topologyOf } from '../../network/topology.js';
import type { Point } from '../geometry.js';
import { pointsFromCoordinates } from './coordinates.js';
import { spreadCrowds } from './crowds.js';
import type { Adjacency } from './graph.js';

const layouts = new WeakMap<Network, Point[]>();

/**
 * A point for each of `network.nodes`, with y growing downward and a typical arc 1 long. A network without
 * coordinates is one crowd of nodes, and so is laid out from its arcs alone.
 */
export function layoutNetwork(network: Network): readonly Point[] {
  let points = layouts.get(network);
  if (!points) {
    const graph = graphOf(network);
    points = spreadCrowds(pointsFromCoordinates(network.nodes, graph), graph);
    layouts.set(network, points);
  }
  return points;
}

function graphOf(network: Network): Adjacency {
  const { from, to } = topologyOf(network);
  const neighbours = network.nodes.map(() => new Set<number>());
  from.forEach((start, arc) => {
    if (start === to[arc]) return;
    neighbours[start].add(to[arc]);
    neighbours[to[arc]].add(start);
  });
  return neighbours.map((set) => [...set]);
}
