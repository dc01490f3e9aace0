// Random networks with a known operation. Pressures and flows are drawn first; every element is then
// given the dimensions that make them exact, so no solver is involved and any size is quick.

import { joinInstance } from '../../src/network/join.js';
import type { GasProperties, Network, NetworkNode } from '../../src/network/network.js';
import type { NominatedArc, NominatedNode, Nomination } from '../../src/network/nomination.js';
import type { GasLaw, Operation } from '../../src/network/result.js';
import { agaLaw } from '../../src/physics/gas-laws.js';
import { fitArc } from './planted/arcs.js';
import { plantDecisions } from './planted/decisions.js';
import { Planter, wideFloor } from './planted/planter.js';
import { sketch, type Site } from './planted/sketch.js';

export { networkXml, nominationXml, writeCase } from './gaslib-xml.js';
export { Random } from './planted/random.js';
export { renameIds, reorderElements, reversePipes } from './planted/transformations.js';

export interface PlantOptions {
  /** 12 by default. */
  nodes?: number;
  /**
   * Tight limits lie up to this many bar from the planted pressures, ten times as many thousand m³/h from the
   * flows, and a tenth of it, relatively, from the machines' points. 2 by default; 0 puts them on the operation.
   */
  slack?: number;
  /** The share of pressure limits that are tight, 0.5 by default. The others are 1 bar and `wideLimit`. */
  boundedShare?: number;
  /** From 0, a tree, to 1, a full grid with parallel arcs. 0.5 by default, and 0.12 above 50 nodes. */
  loops?: number;
  /** About this share of the arcs can be switched: 0.3 by default, and 0.04 above 50 nodes. */
  switchShare?: number;
  /** At most this many, for tests that enumerate all states. */
  maxSwitches?: number;
  heights?: boolean;
  /** Compressor stations get machines. The operation then holds under both compressor models. */
  machines?: boolean;
  decisions?: boolean;
  /** Nominates some supplies as ranges. Off by default, unlike the three above. */
  supplyRanges?: boolean;
  /** Shares by volume that are mixed into the natural gas. */
  blend?: { hydrogen?: number; carbonDioxide?: number };
  /** The law that the operation is to meet, `aga` by default. */
  lawOf?: (gas: GasProperties) => GasLaw;
  /** The typical pressure, 55 bar by default. Drops and `slack` are scaled with it. */
  pressure?: number;
  /** Scales the flows. */
  flowScale?: number;
  /** Scales the distances, which are about 10 km. */
  lengthScale?: number;
  /** Scales the heights, which are up to 660 m. */
  relief?: number;
  /** The ground falls by up to this many metres along the flow. */
  descent?: number;
  /** The ends of valves and short pipes may differ in height. */
  cliffs?: boolean;
  /** The upper pressure limit where there is no tight one, 120 bar by default. */
  wideLimit?: number;
  /** Entries and the outlets of stations always get a tight upper limit. */
  boundedFeeds?: boolean;
  /** Puts some pipes into the friction jump. */
  jumps?: boolean;
}

export interface Planted {
  network: Network;
  nomination: Nomination;
  /** Meets the exact laws to about 1e-9. */
  operation: Operation;
}

const OPEN = { lower: -Infinity, upper: Infinity };

export function plant(seed: number, options: PlantOptions = {}): Planted {
  const { nodes = 12 } = options;
  const planter = new Planter(seed, {
    nodes,
    slack: 2,
    boundedShare: 0.5,
    ...(nodes > 50 ? { loops: 0.12, switchShare: 0.04 } : { loops: 0.5, switchShare: 0.3 }),
    maxSwitches: Infinity,
    heights: true,
    machines: true,
    decisions: true,
    supplyRanges: false,
    blend: {},
    lawOf: agaLaw,
    pressure: 55,
    flowScale: 1,
    lengthScale: 1,
    relief: 1,
    descent: 0,
    cliffs: false,
    wideLimit: 120,
    boundedFeeds: false,
    jumps: false,
    ...options,
  });
  const { random } = planter;
  const { sites, links } = sketch(planter);
  const fitted = links.map((link, at) => fitArc(planter, link, at + 1));
  const { groups, choices } = plantDecisions(random, planter.options.decisions ? fitted : []);
  const placed = sites.map((site) => fitNode(planter, site));

  const network: Network = {
    title: `Planted ${seed}`,
    nodes: placed.map(({ node }) => node),
    arcs: fitted.map(({ arc }) => arc),
    decisionGroups: groups,
    hasMachines: fitted.some(({ arc }) => arc.machines),
    warnings: [],
  };
  const nomination: Nomination = {
    id: `planted_${seed}`,
    defaultPowerAndFlowZero: false,
    ambientTemperature: planter.ambientCelsius + 273.15,
    nodes: placed.flatMap(({ nominated }) => nominated ?? []),
    arcs: network.arcs.flatMap((arc) => moveToNomination(planter, arc)),
    warnings: [],
  };
  centreGases(planter, network, nomination);
  const operation = {
    nodes: sites.map((site) => ({ id: planter.nodeId(site), pressure: site.pressure, supply: site.supply })),
    arcs: fitted.map(({ setting }) => setting),
    decisions: choices,
  };
  return { network, nomination, operation };
}

function fitNode(planter: Planter, site: Site): { node: NetworkNode; nominated?: NominatedNode } {
  const { random, options, gas } = planter;
  const { supply, pressure, height } = site;
  const id = planter.nodeId(site);
  const kind = supply > 0 || site.rank === 0 ? 'source' : supply < 0 ? 'sink' : 'innode';
  const limits = {
    lower: planter.floor(pressure),
    upper: kind === 'source' ? planter.feedCeiling(pressure) : planter.ceiling(pressure),
  };
  const position = { x: Math.round(site.x / 100) / 10, y: Math.round(site.y / 100) / 10 };
  const node = { id, kind, height, pressure: limits, flow: { lower: 0, upper: 0 }, position };
  if (kind === 'innode') return { node };

  node.flow.upper = 10_000;
  if (kind === 'source') {
    node.calorificValue = 40;
    node.gas = Object.fromEntries(
      Object.entries(gas).map(([name, value]) => [name, value * random.between(0.98, 1.02)]),
    );
  }
  const amount = Math.abs(supply);
  const flow =
    options.supplyRanges && random.chance(0.4)
      ? planter.flowsAround(amount)
      : { lower: amount, upper: amount };
  flow.lower = Math.max(flow.lower, 0);
  const type = kind === 'source' ? 'entry' : 'exit';
  const nominated = { id, type, flow, power: OPEN, pressure: OPEN, contractPressure: OPEN };
  const holder = random.pick(['network', 'pressure', 'contractPressure']);
  if (holder !== 'network') {
    nominated[holder] = limits;
    node.pressure = { lower: wideFloor(pressure), upper: options.wideLimit };
  }
  return { node, nominated };
}

/** Lets the nomination, rather than the network, state some of the arcs' limits. */
function moveToNomination({ random, options: { wideLimit } }: Planter, arc): NominatedArc[] {
  const { id, pressureSet, pressureMax } = arc;
  if (pressureSet !== undefined && random.chance(0.5)) {
    arc.pressureSet += 5;
    return [{ id, pressureSet }];
  }
  if (pressureMax < wideLimit && random.chance(0.3)) {
    arc.pressureMax = wideLimit;
    return [{ id, pressureMax }];
  }
  return [];
}

/** Shifts the sources' gases so that they mix to the one that the elements were fitted for. */
function centreGases({ gas }: Planter, network: Network, nomination: Nomination): void {
  const mixed = joinInstance(network, nomination).gas;
  for (const source of network.nodes.filter((node) => node.gas)) {
    for (const name of Object.keys(gas)) source.gas[name] += gas[name] - mixed[name];
  }
}
