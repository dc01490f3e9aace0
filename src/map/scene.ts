import type { Arc, Network, NetworkNode } from '../network/network.js';
import type { Range } from '../network/range.js';
import type {
  ArcOperation,
  Bottleneck,
  NodeOperation,
  Operation,
  Tolerances,
  Verdict,
} from '../network/result.js';
import { WIDEST_TOLERANCES } from '../network/scale.js';
import { topologyOf } from '../network/topology.js';
import { isLowPressure, unitsFor, type Units } from '../report/units.js';
import { boxAround, type Point, type Rectangle } from './geometry.js';
import { layoutNetwork } from './layout/index.js';
import { ownTolerances } from './limits.js';

const ATMOSPHERE = 1.01325;

export interface SceneNode extends Point {
  type: 'node';
  id: string;
  element: NetworkNode;
  limits: Range;
  operation?: NodeOperation;
  /** Bar to the nearer pressure limit. */
  margin?: number;
  /** How its flow or its limits differ from the nomination's. */
  changes?: string[];
}

export interface SceneArc extends Point {
  type: 'arc';
  id: string;
  element: Arc;
  from: SceneNode;
  to: SceneNode;
  /** Whether (x, y), the arc's middle, is set aside from other arcs between the same nodes. */
  bent: boolean;
  operation?: ArcOperation;
  /** Whether it is out of service. */
  isOut?: boolean;
  /** In an outage study: what becomes of the nomination without it, or without the worst of its units. */
  outage?: OutageMark;
}

export interface OutageMark {
  verdict: Verdict;
  /** The flow that is lost, and its share of the study's greatest. */
  lost?: { flow: number; share: number };
}

export type SceneItem = SceneNode | SceneArc;

export interface SceneBottleneck extends Bottleneck {
  /** Its place in the diagnosis, from 1. */
  number: number;
  /** The node or arc; for a decision group, the arcs that it switches. */
  items: SceneItem[];
}

/** A network with what is known about it, in layout coordinates. */
export interface Scene {
  nodes: SceneNode[];
  arcs: SceneArc[];
  bottlenecks: SceneBottleneck[];
  box: Rectangle;
  /** With an operation: the span of its pressures, the highest that gets its own colour, and its largest flow. */
  extremes?: { pressure: Range; coloured: number; flow: number };
  tolerances: Tolerances;
  units: Units;
  /** Bar. The measure of the colours and thresholds: 1 for a transport network, 0.001 for a street grid. */
  pressureStep: number;
}

export interface Change {
  /** A node. */
  id: string;
  message: string;
}

export interface Overlay {
  changes?: readonly Change[];
  operation?: Operation;
  out?: readonly string[];
  /** By arc. */
  outages?: ReadonlyMap<string, OutageMark>;
  bottlenecks?: readonly Bottleneck[];
  /** Parallel to `network.nodes`; by default the network's own. */
  limits?: readonly Range[];
  /** The result's. Without an operation, the network's own by default. */
  tolerances?: Tolerances;
}

export function buildScene(network: Network, overlay: Overlay = {}): Scene {
  const { operation, bottlenecks = [], limits } = overlay;
  const tolerances = overlay.tolerances ?? (operation ? WIDEST_TOLERANCES : ownTolerances(network));
  const points = layoutNetwork(network);
  const nodeOperations = byId(operation?.nodes ?? []);
  const changes = new Map<string, string[]>();
  for (const { id, message } of overlay.changes ?? []) changes.set(id, [...(changes.get(id) ?? []), message]);
  const nodes = network.nodes.map((element, index): SceneNode => {
    const range = limits?.[index] ?? element.pressure;
    const found = nodeOperations.get(element.id);
    const margin = found && Math.max(0, Math.min(found.pressure - range.lower, range.upper - found.pressure));
    return {
      type: 'node',
      id: element.id,
      ...points[index],
      element,
      limits: range,
      operation: found,
      margin,
      changes: changes.get(element.id),
    };
  });

  const topology = topologyOf(network);
  const arcOperations = byId(operation?.arcs ?? []);
  const arcs = network.arcs.map((element, index): SceneArc => {
    const { id } = element;
    const [from, to] = [nodes[topology.from[index]], nodes[topology.to[index]]];
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    return {
      type: 'arc',
      id,
      ...middle,
      element,
      from,
      to,
      bent: false,
      operation: arcOperations.get(id),
      isOut: overlay.out?.includes(id),
      outage: overlay.outages?.get(id),
    };
  });
  separateParallelArcs(arcs);
  const pressureStep = isLowPressure(tolerances) ? pressureStepOf(nodes) : 1;

  return {
    nodes,
    arcs,
    bottlenecks: locate(bottlenecks, network, [...arcs, ...nodes]),
    box: boxAround([...nodes, ...arcs]),
    extremes: operation?.nodes.length ? extremesOf(operation, pressureStep) : undefined,
    tolerances,
    units: unitsFor(tolerances),
    pressureStep,
  };
}

/** A power of ten, of which the median upper limit lies about 20 to 200 above the atmosphere. */
function pressureStepOf(nodes: readonly SceneNode[]): number {
  const uppers = Float64Array.from(nodes, ({ limits }) => limits.upper).sort();
  const gauge = uppers[uppers.length >> 1] - ATMOSPHERE;
  return [0.1, 0.01].find((step) => gauge >= 20 * step) ?? 0.001;
}

const byId = <Item extends { id: string }>(items: readonly Item[]) =>
  new Map(items.map((item) => [item.id, item]));

function separateParallelArcs(arcs: readonly SceneArc[]): void {
  const bundles = new Map<string, SceneArc[]>();
  for (const arc of arcs) {
    const key = JSON.stringify([arc.from.id, arc.to.id].sort());
    const bundle = bundles.get(key);
    if (bundle) bundle.push(arc);
    else bundles.set(key, [arc]);
  }
  for (const bundle of bundles.values()) {
    if (bundle.length === 1) continue;
    const { from, to } = bundle[0];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const gap = Math.min(0.4, 0.3 / Math.hypot(dx, dy));
    bundle.forEach((arc, index) => {
      const offset = gap * (index - (bundle.length - 1) / 2);
      arc.x -= offset * dy;
      arc.y += offset * dx;
      arc.bent = offset !== 0;
    });
  }
}

function locate(bottlenecks: readonly Bottleneck[], network: Network, all: SceneItem[]): SceneBottleneck[] {
  const items = byId(all);
  const groups = byId(network.decisionGroups);
  return bottlenecks.map((bottleneck, index) => {
    const switches = groups.get(bottleneck.id)?.decisions.flatMap((decision) => decision.switches) ?? [];
    const ids = items.has(bottleneck.id) ? [bottleneck.id] : new Set(switches.map(({ arc }) => arc));
    return { ...bottleneck, number: index + 1, items: [...ids].flatMap((id) => items.get(id) ?? []) };
  });
}

function extremesOf({ nodes, arcs }: Operation, pressureStep: number): Scene['extremes'] {
  const highestUpTo = (top: number) =>
    nodes.reduce((most, { pressure }) => (pressure <= top ? Math.max(most, pressure) : most), 0);
  const upper = highestUpTo(Infinity);
  return {
    pressure: { lower: nodes.reduce((least, { pressure }) => Math.min(least, pressure), Infinity), upper },
    // The main that feeds a street grid must not take all the colours.
    coloured: (pressureStep < 1 && highestUpTo(ATMOSPHERE + 300 * pressureStep)) || upper,
    flow: arcs.reduce((most, { flow }) => Math.max(most, Math.abs(flow)), 0),
  };
}
