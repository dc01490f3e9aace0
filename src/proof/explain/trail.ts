import type { GridSwitch } from '../../grid/grid.js';
import { isSettledLink } from '../../grid/modes.js';
import { connectedParts } from '../../grid/partitions.js';
import { passiveZones, type Border } from '../envelope/passive-zones.js';
import { Balance } from '../laws/balance.js';
import { Conduit } from '../laws/conduit.js';
import type { BoxLaw } from '../laws/law.js';
import { Switching } from '../laws/switching.js';
import { PRESSURE_MARGIN } from '../margins.js';
import type { Propagator } from '../propagator.js';

export type Side = 'lower' | 'upper';

/** The limit that a pressure bound goes back to. */
export interface Origin {
  /** A node, or the station whose inlet or outlet limit it is. */
  id: string;
  place: 'node' | 'inlet' | 'outlet';
  node: number;
  pressure: number;
  /** The arcs that carried the bound from there. */
  path: (Conduit | Switching)[];
}

const SAME_LIMIT = 20 * PRESSURE_MARGIN;

/** Reads from a propagator's trail where its bounds came from. */
export class Trail {
  /**
   * The law that last moved each variable's bound; undefined where an envelope did. In the other order this
   * would share V8's shape of a `Range`, whose fields would then no longer be known as numbers.
   */
  private readonly movers = {
    upper: new Map<number, BoxLaw | undefined>(),
    lower: new Map<number, BoxLaw | undefined>(),
  };
  private readonly linked: Int32Array;

  constructor(private readonly propagator: Propagator) {
    const { box, laws, grid } = propagator;
    for (let at = 0; at < box.size; at++) {
      const variable = box.changed[at];
      const law = laws.all[box.causes[at]];
      if (box.formerLower[at] < box.lower[variable]) this.movers.lower.set(variable, law);
      if (box.formerUpper[at] > box.upper[variable]) this.movers.upper.set(variable, law);
    }
    this.linked = connectedParts(grid, (at) => isSettledLink(grid.arcs[at]));
  }

  pressureOrigin(start: number, side: Side): Origin {
    const { grid, box } = this.propagator;
    const path: Origin['path'] = [];
    const seen = new Set<number>();
    let node = start;
    while (!seen.has(node)) {
      seen.add(node);
      const law = this.movers[side].get(node);
      if (!(law instanceof Conduit || law instanceof Switching)) {
        if (this.movers[side].has(node)) node = this.feederOf(node);
        continue;
      }
      const limit = law instanceof Switching && this.stationLimit(law.arc, node, side, box[side][node]);
      if (limit) return { ...limit, path };
      path.push(law);
      node = law.arc.from === node ? law.arc.to : law.arc.from;
    }
    const pressure = this.movers[side].has(node) ? box[side][node] : grid.nodes[node].pressure[side];
    // A grid's limit is often that of the station that feeds it, which is the better name.
    for (const arc of grid.arcs) {
      const limit = arc.kind === 'switch' && side === 'upper' && this.stationLimit(arc, node, side, pressure);
      if (limit) return { ...limit, path };
    }
    return { id: grid.nodes[node].id, place: 'node', node, pressure, path };
  }

  /** Of the nodes through which gas enters a node's zone, the one with the most pressure. */
  private feederOf(node: number): number {
    const { box } = this.propagator;
    const zone = passiveZones(this.propagator).find(({ junctions }) =>
      junctions.some(({ nodes }) => nodes.includes(node)),
    )!;
    const canEnter = ({ flow, outward }: Border): boolean =>
      (outward > 0 ? -box.lower[flow] : box.upper[flow]) > 0;
    const feeders = zone.junctions
      .filter(({ supply, borders }) => supply.upper > SAME_LIMIT || borders.some(canEnter))
      .map(({ nodes }) => nodes[0]);
    return feeders.sort((a, b) => box.upper[b] - box.upper[a])[0] ?? node;
  }

  private stationLimit(
    arc: GridSwitch,
    node: number,
    side: Side,
    bound: number,
  ): Omit<Origin, 'path'> | undefined {
    for (const [end, place] of [
      ['to', 'outlet'],
      ['from', 'inlet'],
    ] as const) {
      if (this.linked[arc[end]] !== this.linked[node]) continue;
      const mode = arc.modes.find((each) => Math.abs(each[end][side] - bound) < SAME_LIMIT);
      if (mode) return { id: arc.id, place, node, pressure: mode[end][side] };
    }
    return undefined;
  }

  /** The arcs whose own laws limit what can leave a set of nodes (sign 1) or enter it (−1), nearest first. */
  limitingArcs(start: Balance, startSign: number): { law: Conduit | Switching; side: Side }[] {
    const found: { law: Conduit | Switching; side: Side }[] = [];
    const seen = new Set<number>();
    const balances: [Balance, number][] = [[start, startSign]];
    for (const [{ variables, signs }, sign] of balances) {
      variables.forEach((flow, at) => {
        if (seen.has(flow)) return;
        seen.add(flow);
        const side = sign * signs[at] > 0 ? 'upper' : 'lower';
        const law = this.movers[side].get(flow);
        if (law instanceof Conduit || law instanceof Switching) found.push({ law, side });
        if (law instanceof Balance)
          balances.push([law, -sign * signs[at] * law.signs[law.variables.indexOf(flow)]]);
      });
    }
    return found;
  }
}
