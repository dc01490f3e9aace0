// Gives a planted case the plumbing of a real transmission grid. Its operation keeps its pressures.

import { Random } from './random.js';

const ANY_FLOW = { lower: -1e5, upper: 1e5 };

/**
 * Puts most stations and regulators between four valves, facing either way, and a regulator against each of the other
 * regulators. The nodes that it adds come last, and are not in the operation.
 */
export function withPlumbing(given, seed: number) {
  const random = new Random(seed);
  const copy = structuredClone(given);
  const { nodes, arcs } = copy.network;
  for (const arc of arcs.filter(({ kind }) => ['compressorStation', 'controlValve'].includes(kind))) {
    const { id, from, to } = arc;
    if (arc.kind === 'controlValve' && random.chance(0.7)) {
      arcs.push({ ...arc, id: `${id} back`, from: to, to: from });
      continue;
    }
    [arc.from, arc.to] = [from, to].map((outer) => {
      const { height } = nodes.find((node) => node.id === outer);
      const inner = `${id} at ${outer}`;
      const pressure = { lower: 1, upper: 120 };
      nodes.push({ id: inner, kind: 'innode', height, pressure, flow: { lower: 0, upper: 0 } });
      return inner;
    });
    for (const outer of random.shuffled([from, to])) {
      for (const inner of [arc.from, arc.to]) {
        const ends = random.shuffled([outer, inner]);
        const valve = {
          kind: 'valve',
          id: ends.join(' > '),
          flow: ANY_FLOW,
          pressureDifferentialMax: Infinity,
        };
        arcs.push({ ...valve, from: ends[0], to: ends[1] });
      }
    }
  }
  return copy;
}
