import { clamp, type Range } from '../../network/range.js';
import type { Steps } from '../steps.js';

const NEGLIGIBLE = 1e-9;

interface FlowNetwork {
  nodes: readonly { supply: Range }[];
  arcs: readonly { from: number; to: number; flow: Range }[];
}

/**
 * Routes the supplies through the arcs' flow ranges, with no regard to pressure. Where some gas finds no
 * way, returns the nodes that it can reach: more must leave them than can (Hoffman's circulation theorem).
 */
export function* overfedNodes({ nodes, arcs }: FlowNetwork): Steps<boolean[] | undefined> {
  // Supplies are arcs from one outside node.
  const outside = nodes.length;
  const edges = [...arcs, ...nodes.map(({ supply }, node) => ({ from: outside, to: node, flow: supply }))];
  const flows = edges.map(({ flow }) => clamp(0, flow));
  const excess = new Float64Array(outside + 1);
  // An edge is walked along as 2e, and against as 2e + 1.
  const ways = Array.from(excess, (): number[] => []);
  edges.forEach(({ from, to }, edge) => {
    excess[from] -= flows[edge];
    excess[to] += flows[edge];
    ways[from].push(2 * edge);
    ways[to].push(2 * edge + 1);
  });
  const startOf = (way: number): number => (way & 1 ? edges[way >> 1].to : edges[way >> 1].from);
  const room = (way: number): number =>
    way & 1 ? flows[way >> 1] - edges[way >> 1].flow.lower : edges[way >> 1].flow.upper - flows[way >> 1];

  for (;;) {
    yield;
    const isReached = Array.from(excess, (amount) => amount > NEGLIGIBLE);
    const reached = isReached.flatMap((isStart, node) => (isStart ? [node] : []));
    const arrival = new Int32Array(outside + 1).fill(-1);
    for (const node of reached) {
      for (const way of ways[node]) {
        const next = startOf(way ^ 1);
        if (isReached[next] || !(room(way) > NEGLIGIBLE)) continue;
        isReached[next] = true;
        arrival[next] = way;
        reached.push(next);
      }
    }
    const short = reached.filter((node) => excess[node] < -NEGLIGIBLE);
    if (short.length === 0) return reached.length > 0 ? isReached.slice(0, outside) : undefined;

    for (const node of short) {
      let amount = -excess[node];
      let root = node;
      for (; arrival[root] >= 0; root = startOf(arrival[root]))
        amount = Math.min(amount, room(arrival[root]));
      amount = Math.min(amount, excess[root]);
      excess[root] -= amount;
      excess[node] += amount;
      for (let at = node; at !== root; at = startOf(arrival[at])) {
        flows[arrival[at] >> 1] += arrival[at] & 1 ? -amount : amount;
      }
    }
  }
}
