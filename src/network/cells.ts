// A day's pipes are cut into cells. The network of cells has the given nodes and arcs in their places, each pipe as
// its first cell, and the points inside pipes and the further cells behind them.

import type { Instance } from './instance.js';
import type { Arc, Network, NetworkNode } from './network.js';
import type { Nomination } from './nomination.js';
import { range, ZERO } from './range.js';
import { Availability } from './restrictions.js';
import type { Operation } from './result.js';
import { topologyOf } from './topology.js';

/** In m. */
const LONGEST_CELL = 20_000;
const LEAST_PRESSURE = 0.01;

export interface Cells {
  network: Network;
  /** By the index of a pipe of several cells: those, and the points between them, from its tail on. */
  chains: ReadonlyMap<number, { arcs: number[]; nodes: number[] }>;
  /** By node, in 1000 m³: half of each cell that ends there. */
  volumes: Float64Array;
}

export const cellCount = (arc: Arc): number =>
  arc.kind === 'pipe' ? Math.max(Math.ceil(arc.length / LONGEST_CELL), 1) : 1;

/** In 1000 m³. */
export const volumeOf = (arc: Arc): number =>
  arc.kind === 'pipe' ? (Math.PI * arc.diameter ** 2 * arc.length) / 4000 : 0;

const cache = new WeakMap<Network, Cells>();

export function cellsOf(given: Network): Cells {
  if (!cache.has(given)) cache.set(given, cut(given));
  return cache.get(given)!;
}

function cut(given: Network): Cells {
  const [nodes, arcs] = [[...given.nodes], [...given.arcs]];
  const ends = topologyOf(given);
  const free = (name: string): string =>
    ends.nodeIndex.has(name) || ends.arcIndex.has(name) ? free(`${name}'`) : name;
  const chains = new Map<number, { arcs: number[]; nodes: number[] }>();
  given.arcs.forEach((pipe, at) => {
    const count = cellCount(pipe);
    if (pipe.kind !== 'pipe' || count === 1) return;
    const [low, high] = [nodes[ends.from[at]].height, nodes[ends.to[at]].height];
    const inside = Array.from({ length: count - 1 }, (_, cell): NetworkNode => ({
      id: free(`${pipe.id}@${cell + 1}`),
      kind: 'innode',
      height: low + ((high - low) * (cell + 1)) / count,
      pressure: range(LEAST_PRESSURE, pipe.pressureMax),
      flow: ZERO,
    }));
    const ids = [pipe.from, ...inside.map(({ id }) => id), pipe.to];
    const cellAt = (cell: number): Arc => ({
      ...pipe,
      id: cell === 0 ? pipe.id : free(`${pipe.id}#${cell + 1}`),
      from: ids[cell],
      to: ids[cell + 1],
      length: pipe.length / count,
      lossCoefficient: pipe.lossCoefficient && pipe.lossCoefficient / count,
    });
    arcs[at] = cellAt(0);
    chains.set(at, {
      arcs: [at, ...inside.map((_, cell) => arcs.push(cellAt(cell + 1)) - 1)],
      nodes: inside.map((node) => nodes.push(node) - 1),
    });
  });
  const network = { ...given, nodes, arcs };
  const { from, to } = topologyOf(network);
  const volumes = new Float64Array(nodes.length);
  arcs.forEach((arc, at) => [from[at], to[at]].forEach((end) => (volumes[end] += volumeOf(arc) / 2)));
  return { network, chains, volumes };
}

/** `nomination` is the instance's, with its restrictions. */
export function instanceInCells(instance: Instance, { arcs, restrictions = {} }: Nomination): Instance {
  const { network, chains } = cellsOf(instance.network);
  const extended = (values: Float64Array, inside: (node: NetworkNode) => number) =>
    Float64Array.from(network.nodes, (node, at) => (at < values.length ? values[at] : inside(node)));
  const pressureUpper = extended(instance.pressureUpper, ({ pressure }) => pressure.upper);
  const out = [...(restrictions.out ?? [])];
  for (const [pipe, chain] of chains) {
    const { id } = network.arcs[pipe];
    const limit = arcs.find((arc) => arc.id === id)?.pressureMax ?? Infinity;
    for (const node of chain.nodes) pressureUpper[node] = Math.min(pressureUpper[node], limit);
    if (instance.availability.isOut(id)) out.push(...chain.arcs.map((cell) => network.arcs[cell].id));
  }
  return {
    ...instance,
    network,
    supplyLower: extended(instance.supplyLower, () => 0),
    supplyUpper: extended(instance.supplyUpper, () => 0),
    pressureLower: extended(instance.pressureLower, ({ pressure }) => pressure.lower),
    pressureUpper,
    availability: new Availability({ ...restrictions, out }),
  };
}

/**
 * Of an operation in the network's order. A pipe without fitting `cells` is taken to be stationary, with the squares
 * of its pressures on a line.
 */
export function operationInCells(given: Network, operation: Operation): Operation {
  const { network, chains } = cellsOf(given);
  const { from, to } = topologyOf(given);
  const [nodes, arcs] = [[...operation.nodes], [...operation.arcs]];
  for (const [pipe, chain] of chains) {
    const { flow, cells } = operation.arcs[pipe];
    const [first, last] = [nodes[from[pipe]].pressure ** 2, nodes[to[pipe]].pressure ** 2];
    const own =
      cells?.flows.length === chain.arcs.length && cells.pressures.length === chain.nodes.length
        ? cells
        : undefined;
    chain.arcs.forEach(
      (arc, cell) =>
        (arcs[arc] = { ...operation.arcs[pipe], id: network.arcs[arc].id, flow: own?.flows[cell] ?? flow }),
    );
    chain.nodes.forEach((node, cell) => {
      const pressure =
        own?.pressures[cell] ?? Math.sqrt(first + ((last - first) * (cell + 1)) / chain.arcs.length);
      nodes[node] = { id: network.nodes[node].id, pressure, supply: 0 };
    });
  }
  return { nodes, arcs, decisions: operation.decisions };
}

export function operationOfCells(given: Network, { nodes, arcs, decisions }: Operation): Operation {
  const { chains } = cellsOf(given);
  const whole = given.arcs.map((_, at) => {
    const chain = chains.get(at);
    if (!chain) return arcs[at];
    const flows = chain.arcs.map((arc) => arcs[arc].flow);
    const flow = Number((flows.reduce((sum, each) => sum + each) / flows.length).toFixed(6));
    return {
      ...arcs[at],
      flow,
      cells: { flows, pressures: chain.nodes.map((node) => nodes[node].pressure) },
    };
  });
  return { nodes: nodes.slice(0, given.nodes.length), arcs: whole, decisions };
}
