// The comparison principle, as docs/certificates.md has it. It is told here for upper bounds, where `sign` is 1.

import { DisjointSets } from '../../network/disjoint-sets.js';
import { intersect, range } from '../../network/range.js';
import { Conduit } from './conduit.js';
import { isLink } from './elements.js';
import { isEmpty, times } from './intervals.js';
import { demand, type Knowledge } from './knowledge.js';
import { byArc, Total } from './rules.js';

export function compare(
  known: Knowledge,
  sign: number,
  junctions: readonly [number[], number][],
  ducts: readonly [number, number][],
): void {
  const { elements, ends, arcsAt } = known.setting;
  const beyond = (pressure: number) => (sign > 0 ? range(pressure, Infinity) : range(-Infinity, pressure));
  const borders = junctions.map(([nodes]) => known.borderOf(nodes));
  const junctionOf = new Map<number, number>();
  const linked = new DisjointSets(arcsAt.length);
  borders.forEach(({ inside }, at) => {
    for (const node of inside) {
      demand(!junctionOf.has(node), 'two junctions share a node');
      junctionOf.set(node, at);
      linked.unite(node, known.joined[node][0]);
      for (const arc of arcsAt[node]) {
        if (!(elements[arc] instanceof Conduit) && known.modes[arc].every(isLink))
          linked.unite(ends.from[arc], ends.to[arc]);
      }
    }
    demand(
      new Set([...inside].map((node) => linked.find(node))).size === 1,
      'a junction may have two pressures',
    );
  });

  /** By junction: the nearest pressure to its trial at which it can be beyond that. If they differ, it always is. */
  const nearest = borders.map(({ inside }, at) =>
    [...inside].reduce(
      (near, node) =>
        sign > 0 ? Math.max(near, known.pressure(node).lower) : Math.min(near, known.pressure(node).upper),
      junctions[at][1],
    ),
  );
  /** By duct: the least that it carries out of its tail's junction, and out of its head's, if only that one is beyond. */
  const carried = new Map<number, number[]>();
  for (const [arc, flow] of ducts) {
    const duct = elements[arc];
    const [tail, head] = [ends.from[arc], ends.to[arc]].map((end) => junctionOf.get(end) ?? -1);
    const [from, to] = [nearest[tail], nearest[head]];
    const reach = range(0, Math.max(from, to, known.box(arc).from.upper, known.box(arc).to.upper));
    demand(
      duct instanceof Conduit && from > 0 && to > 0 && duct.isMonotone({ from: reach, to: reach }),
      `arc ${arc} is no duct between junctions`,
    );
    const driven = (way: number, other: number) =>
      nearest[other] === junctions[other][1] ? duct.leastFlow(from, to, way) : Infinity;
    carried.set(arc, [
      Math.min(sign * flow, driven(sign, head)),
      Math.min(-sign * flow, driven(-sign, tail)),
    ]);
  }

  borders.forEach(({ inside, supply, size, arcs }, at) => {
    const pressure = junctions[at][1];
    const isAtBound = (node: number) =>
      sign > 0 ? known.pressure(node).upper <= pressure : known.pressure(node).lower >= pressure;
    if ([...inside].some(isAtBound)) return;
    const excess = new Total().add(times(-sign, supply).lower, size);
    for (const [arc, outward] of arcs) {
      const least = carried.get(arc)?.[outward > 0 ? 0 : 1];
      excess.add(least ?? leastOutflow(arc, outward, pressure));
    }
    demand(excess.isPositive, `the junction of node ${junctions[at][0][0]} can be beyond its trial pressure`);
  });
  for (const [nodes, pressure] of junctions)
    for (const node of nodes)
      known.narrowPressure(node, sign > 0 ? range(-Infinity, pressure) : range(pressure, Infinity));

  function leastOutflow(arc: number, outward: number, pressure: number): number {
    const least = times(sign * outward, known.flows[arc]).lower;
    if (least >= 0 || elements[arc] instanceof Conduit) return least;
    const [box, end] = [known.box(arc), outward > 0 ? ('from' as const) : ('to' as const)];
    box[end] = intersect(box[end], beyond(pressure));
    box.flow = intersect(box.flow, times(-sign * outward, range(Number.MIN_VALUE, Infinity)));
    return isEmpty(box[end]) || byArc(known, arc, box) ? 0 : least;
  }
}
