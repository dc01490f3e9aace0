import { connectedParts } from '../../grid/partitions.js';
import { add, ZERO, type Range } from '../../network/range.js';
import { Conduit } from '../laws/conduit.js';
import { Switching } from '../laws/switching.js';
import { widenSupply } from '../margins.js';
import type { Propagator } from '../propagator.js';

/** An arc at a junction that is not a duct. `outward` is 1 at its tail, and −1 at its head. */
export interface Border {
  flow: number;
  outward: number;
  switching?: Switching;
}

/** Nodes that links keep at one pressure. */
export interface Junction {
  nodes: number[];
  supply: Range;
  borders: Border[];
}

/** A conduit whose flow follows from the pressures of two junctions. */
export interface Duct {
  law: Conduit;
  from: number;
  to: number;
}

export interface PassiveZone {
  junctions: Junction[];
  ducts: Duct[];
}

/** The junctions that ducts hold together, under the modes that the box leaves open. */
export function passiveZones({ grid, box, laws, variables }: Propagator): PassiveZone[] {
  const isLink = laws.arcs.map((law) => law instanceof Switching && law.isLinkIn(box));
  const conduits = laws.arcs.map((law) => (law instanceof Conduit && law.resistance > 0 ? law : undefined));
  const linked = connectedParts(grid, (arc) => isLink[arc]);
  const joined = connectedParts(grid, (arc) => isLink[arc] || conduits[arc] !== undefined);

  const zones = new Map<number, PassiveZone>();
  const places = new Map<number, number>();
  const junctionAt = (node: number): Junction =>
    zones.get(joined[node])!.junctions[places.get(linked[node])!];
  grid.nodes.forEach(({ supply }, node) => {
    if (!zones.has(joined[node])) zones.set(joined[node], { junctions: [], ducts: [] });
    if (!places.has(linked[node])) {
      const junction = { nodes: [], supply: ZERO, borders: [] };
      places.set(linked[node], zones.get(joined[node])!.junctions.push(junction) - 1);
    }
    const junction = junctionAt(node);
    junction.nodes.push(node);
    junction.supply = add(junction.supply, widenSupply(supply));
  });
  grid.arcs.forEach(({ from, to }, arc) => {
    const law = conduits[arc];
    if (linked[from] === linked[to]) return;
    if (law) {
      zones
        .get(joined[from])!
        .ducts.push({ law, from: places.get(linked[from])!, to: places.get(linked[to])! });
    } else {
      const other = laws.arcs[arc];
      const border = { flow: variables.flow(arc), switching: other instanceof Switching ? other : undefined };
      junctionAt(from).borders.push({ ...border, outward: 1 });
      junctionAt(to).borders.push({ ...border, outward: -1 });
    }
  });
  return [...zones.values()];
}
