// Partitions of a grid's nodes. A node's label is some node of its part.

import type { Grid } from './grid.js';

type Graph = Pick<Grid, 'nodes' | 'arcs'>;

/** The parts that the chosen arcs hold together. */
export function connectedParts({ nodes, arcs }: Graph, joins: (arc: number) => boolean): Int32Array {
  const labels = new Int32Array(nodes.length);
  for (let node = 0; node < labels.length; node++) labels[node] = node;
  const find = (start: number): number => {
    let node = start;
    while (labels[node] !== node) node = labels[node] = labels[labels[node]];
    return node;
  };
  for (let arc = 0; arc < arcs.length; arc++)
    if (joins(arc)) labels[find(arcs[arc].to)] = find(arcs[arc].from);
  for (let node = 0; node < labels.length; node++) labels[node] = find(node);
  return labels;
}

/** The parts that the chosen arcs hold together even when any one of them is lost. */
export function meshedParts(graph: Graph, joins: (arc: number) => boolean): Int32Array {
  const { nodes, arcs } = graph;
  // Arc a has the two ends 2a and 2a + 1, and each node a linked list of its ends.
  const firstEnd = new Int32Array(nodes.length).fill(-1);
  const nextEnd = new Int32Array(2 * arcs.length);
  const nodeAt = (end: number): number => (end & 1 ? arcs[end >> 1].to : arcs[end >> 1].from);
  for (let end = 0; end < nextEnd.length; end++) {
    if (!joins(end >> 1)) continue;
    nextEnd[end] = firstEnd[nodeAt(end)];
    firstEnd[nodeAt(end)] = end;
  }

  // Tarjan's search for bridges, without recursion.
  const depth = new Int32Array(nodes.length);
  const reach = new Int32Array(nodes.length);
  const isBridge = new Uint8Array(arcs.length);
  for (let root = 0; root < nodes.length; root++) {
    if (depth[root] > 0) continue;
    const path: number[] = [];
    let node = root;
    depth[root] = reach[root] = 1;
    while (firstEnd[node] >= 0 || path.length > 0) {
      const end = firstEnd[node];
      if (end < 0) {
        const entry = path.pop()!;
        const parent = nodeAt(entry);
        if (reach[node] > depth[parent]) isBridge[entry >> 1] = 1;
        reach[parent] = Math.min(reach[parent], reach[node]);
        node = parent;
        continue;
      }
      firstEnd[node] = nextEnd[end];
      if (path.length > 0 && (end ^ 1) === path[path.length - 1]) continue;
      const next = nodeAt(end ^ 1);
      if (depth[next] > 0) {
        reach[node] = Math.min(reach[node], depth[next]);
      } else {
        depth[next] = reach[next] = depth[node] + 1;
        path.push(end);
        node = next;
      }
    }
  }
  return connectedParts(graph, (arc) => joins(arc) && !isBridge[arc]);
}
