import { connectedParts } from '../../grid/partitions.js';
import type { ArcSetting, SetPoints } from '../../network/nomination.js';
import { inside, intersect, middle } from '../../network/range.js';
import type { Bottleneck } from '../../network/result.js';
import { settingsOf } from '../../network/set-points.js';
import { topologyOf } from '../../network/topology.js';
import { listOf, type Warning } from '../../network/warning.js';
import type { Task } from '../../search/task.js';

/** Why a simulation has no solution. */
export class Failure extends Error {
  constructor(override readonly cause: Bottleneck) {
    super(cause.message);
  }
}

export type Role = 'closed' | 'link' | 'conduit' | 'fixed-loss' | 'regulator';

/** What the set points make of a grid. Arrays run parallel to its nodes or arcs, and are in its units. */
export class Layout {
  readonly settings: ArcSetting[];
  readonly roles: Role[];
  /** Nodes that links join have one label. */
  readonly junctions: Int32Array;
  /** Those that only regulators and closed arcs part. */
  readonly zones: Int32Array;
  readonly supplies: number[];
  /** By junction: its pressure, and the nodes at which that is set. */
  readonly held = new Map<number, { pressure: number; nodes: number[] }>();
  /** By zone: a pressure to start from. */
  readonly levels = new Map<number, number>();
  readonly warnings: Warning[] = [];

  /** Throws a `Failure` where the set points show that there is no solution. */
  constructor(
    readonly task: Task,
    setPoints: SetPoints,
  ) {
    const { grid, instance } = task;
    this.settings = settingsOf(instance.network, setPoints, instance.availability);
    const roles = (this.roles = grid.arcs.map((arc, at): Role => {
      const { state } = this.settings[at];
      if (state === 'closed' || state === 'active') return state === 'closed' ? state : 'regulator';
      return arc.kind !== 'switch' ? 'conduit' : arc.fixedLoss ? 'fixed-loss' : 'link';
    }));
    this.junctions = connectedParts(grid, (arc) => roles[arc] === 'link');
    this.zones = connectedParts(grid, (arc) => roles[arc] !== 'closed' && roles[arc] !== 'regulator');
    this.supplies = grid.nodes.map(({ supply }) => inside(supply));
    const { nodeIndex } = topologyOf(instance.network);
    for (const { id, pressure } of setPoints.nodes)
      this.hold(nodeIndex.get(id)!, pressure / grid.gas.units.pressure);
    const ranged = grid.nodes.filter(
      ({ supply }, node) => supply.upper - supply.lower > 1e-6 && !this.isFeeder(node),
    );
    if (ranged.length > 0) {
      const message = `A simulation chooses nothing, so ${listOf(ranged.map(({ id }) => id))} got the middle of the flow range, or the least where it has no end.`;
      this.warnings.push({ code: 'flow-range-simulated', message });
    }
    this.requireRoutes();
    this.spreadLevels();
  }

  /** An entry with a set pressure, which supplies what is needed. */
  isFeeder(node: number): boolean {
    const isHeld = this.held.get(this.junctions[node])?.nodes.includes(node) ?? false;
    return (
      isHeld &&
      (this.task.instance.network.nodes[node].kind === 'source' ||
        this.task.grid.nodes[node].supply.upper > 0)
    );
  }

  private hold(node: number, pressure: number): void {
    const { nodes } = this.task.grid;
    const held = this.held.get(this.junctions[node]) ?? { pressure, nodes: [] };
    if (Math.abs(held.pressure - pressure) > 5e-4) {
      const message = `is set to another pressure than ${nodes[held.nodes[0]].id}, to which it is joined without a loss`;
      throw new Failure({ id: nodes[node].id, message });
    }
    held.nodes.push(node);
    this.held.set(this.junctions[node], held);
    this.levels.set(this.zones[node], Math.max(pressure, this.levels.get(this.zones[node]) ?? 0));
  }

  private get regulators() {
    return this.task.grid.arcs.flatMap(({ from, to }, at) =>
      this.roles[at] === 'regulator'
        ? { from: this.zones[from], to: this.zones[to], ...this.settings[at] }
        : [],
    );
  }

  /** Each exit needs a way from an entry. */
  private requireRoutes(): void {
    const { zones, supplies, regulators } = this;
    const fed = new Set(zones.filter((_, node) => supplies[node] > 0 || this.isFeeder(node)));
    for (const zone of fed) for (const { from, to } of regulators) if (from === zone) fed.add(to);
    const cutOff = this.task.grid.nodes.filter((_, node) => supplies[node] < -1e-6 && !fed.has(zones[node]));
    if (cutOff.length === 0) return;
    const others = cutOff.length > 1 ? `, nor to ${listOf(cutOff.slice(1).map(({ id }) => id))}` : '';
    throw new Failure({
      id: cutOff[0].id,
      message: `is an exit that the gas cannot reach: no open way leads to it from an entry${others}`,
    });
  }

  /** Each zone needs a pressure, from a node or through a regulator. One that stands still may have any. */
  private spreadLevels(): void {
    const { levels, zones, supplies, regulators } = this;
    const { nodes, gas } = this.task.grid;
    const still: string[] = [];
    for (;;) {
      for (const [zone, level] of levels) {
        for (const { from, to, outletPressure, ratio = 1 } of regulators) {
          if (from === zone && !levels.has(to))
            levels.set(
              to,
              outletPressure === undefined ? ratio * level : outletPressure / gas.units.pressure,
            );
        }
      }
      const lacking = nodes.flatMap((_, node) => (levels.has(zones[node]) ? [] : node));
      if (lacking.length === 0) break;
      const largest = lacking.reduce((a, b) => (supplies[b] > supplies[a] ? b : a));
      if (lacking.some((node) => supplies[node] !== 0)) {
        const message =
          'lies in a zone without a pressure: set one at an entry, or at a regulator that leads there from a zone that has one';
        throw new Failure({ id: nodes[largest].id, message });
      }
      const own = lacking
        .filter((node) => zones[node] === zones[largest])
        .map((node) => nodes[node].pressure);
      const limits = own.reduce(intersect);
      this.hold(largest, Math.min(middle(limits), 2 * limits.lower + 1));
      still.push(nodes[largest].id);
    }
    if (still.length === 0) return;
    const message = `Nothing flows and no pressure is set around ${listOf(still)}; a pressure within the limits stands in.`;
    this.warnings.push({ code: 'idle-zone', message });
  }
}
