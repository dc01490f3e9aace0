// Partitions of a grid's nodes. A node's label is some node of its part.

import { DisjointSets } from '../network/disjoint-sets.js';

interface Graph {
  nodes: readonly unknown[];
  arcs: readonly { from: number; to: number }[];
}

/** The parts that the chosen arcs hold together. */
export function connectedParts({ nodes, arcs }: Graph, joins: (arc: number) => boolean): Int32Array {
  const parts = new DisjointSets(nodes.length);
  for (let arc = 0; arc < arcs.length; arc++) if (joins(arc)) parts.unite(arcs[arc].to, arcs[arc].from);
  return new Int32Array(nodes.length).map((_, node) => parts.find(node));
}

/** The parts that the chosen arcs hold together even when any one of them is lost. */
export function meshedParts(graph: Graph, joins: (arc: number) => boolean): Int32Array {
  const incident = graph.nodes.map((): number[] => []);
  const tail = graph.arcs.map(({ from }) => from);
  const head = graph.arcs.map(({ to }) => to);
  for (let arc = 0; arc < tail.length; arc++) {
    if (!joins(arc)) continue;
    incident[tail[arc]].push(arc);
    incident[head[arc]].push(arc);
  }
  const { parentArc, hangsOnBridge } = depthFirstForest(incident, tail, head);
  const leadsTo = (node: number, arc: number): boolean => hangsOnBridge[node] > 0 && parentArc[node] === arc;
  return connectedParts(graph, (arc) => joins(arc) && !leadsTo(tail[arc], arc) && !leadsTo(head[arc], arc));
}

interface Forest {
  /** The nodes of each connected part, parents first. */
  parts: number[][];
  parentArc: Int32Array;
  hangsOnBridge: Uint8Array;
}

/** Tarjan's bridge search (1974), without recursion. `incident` holds the arcs at each node that counts. */
export function depthFirstForest(
  incident: readonly (number[] | undefined)[],
  tail: ArrayLike<number>,
  head: ArrayLike<number>,
): Forest {
  const count = incident.length;
  const forest: Forest = {
    parts: [],
    parentArc: new Int32Array(count).fill(-1),
    hangsOnBridge: new Uint8Array(count),
  };
  const order = new Int32Array(count);
  const lowest = new Int32Array(count);
  const nextArc = new Int32Array(count);
  let visited = 0;
  for (let root = 0; root < count; root++) {
    if (order[root] || !incident[root]) continue;
    const part = [root];
    const path = [root];
    order[root] = lowest[root] = ++visited;
    while (path.length > 0) {
      const node = path[path.length - 1];
      const arcs = incident[node]!;
      if (nextArc[node] === arcs.length) {
        path.pop();
        if (node === root) continue;
        const parent = path[path.length - 1];
        lowest[parent] = Math.min(lowest[parent], lowest[node]);
        if (lowest[node] > order[parent]) forest.hangsOnBridge[node] = 1;
        continue;
      }
      const arc = arcs[nextArc[node]++];
      if (arc === forest.parentArc[node]) continue;
      const other = tail[arc] === node ? head[arc] : tail[arc];
      if (order[other]) {
        lowest[node] = Math.min(lowest[node], order[other]);
        continue;
      }
      order[other] = lowest[other] = ++visited;
      forest.parentArc[other] = arc;
      part.push(other);
      path.push(other);
    }
    forest.parts.push(part);
  }
  return forest;
}
