/** For each vertex, its neighbours. */
export type Adjacency = readonly (readonly number[])[];

/** The graph among `members`, whose vertices are numbered by their place in that list. */
export function subgraph(graph: Adjacency, members: readonly number[]): Adjacency {
  const place = new Map(members.map((vertex, index) => [vertex, index]));
  return members.map((vertex) => graph[vertex].flatMap((neighbour) => place.get(neighbour) ?? []));
}

/** The number of arcs from `start` to each of the `limit` nearest vertices, nearest first. */
export function hopsFrom(graph: Adjacency, start: number, limit = Infinity): Map<number, number> {
  const hops = new Map([[start, 0]]);
  for (const [vertex, count] of hops) {
    for (const neighbour of graph[vertex]) {
      if (hops.size >= limit) return hops;
      if (!hops.has(neighbour)) hops.set(neighbour, count + 1);
    }
  }
  return hops;
}

export function components(graph: Adjacency): number[][] {
  const seen = new Uint8Array(graph.length);
  const found: number[][] = [];
  for (let start = 0; start < graph.length; start++) {
    if (seen[start]) continue;
    const members = [...hopsFrom(graph, start).keys()];
    for (const vertex of members) seen[vertex] = 1;
    found.push(members);
  }
  return found;
}
