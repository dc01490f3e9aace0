import { connectedParts } from '../../grid/partitions.js';
import type { Duct } from '../../model/passive-flow.js';
import { add, ZERO, type Range } from '../../network/range.js';
import type { Box } from '../box.js';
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

export interface PassiveZone {
  junctions: Junction[];
  ducts: Duct<Conduit>[];
}

/** The junctions that ducts hold together, under the modes that the box leaves open. */
export function passiveZones({ grid, box, laws, variables }: Propagator): PassiveZone[] {
  const isLink = laws.arcs.map((law) => law instanceof Switching && law.isLinkIn(box));
  const conduits = laws.arcs.map((law) => (law instanceof Conduit && isDuct(law, box) ? law : undefined));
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

/** A flow that is forced to lie at the friction jump does not tell which loss it has. */
function isDuct({ arc, resistance, flow }: Conduit, { lower, upper }: Box): boolean {
  if (arc.kind === 'drag') return true;
  const { criticalFlow, jumpWidth } = arc.law;
  const isNear = (value: number): boolean => Math.abs(Math.abs(value) - criticalFlow) < 10 * jumpWidth;
  return (
    resistance > 0 &&
    !(isNear(lower[flow]) && isNear(upper[flow]) && upper[flow] - lower[flow] < 20 * jumpWidth)
  );
}
