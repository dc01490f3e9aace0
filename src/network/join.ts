import { airPressure } from './air.js';
import { InputError } from './input-error.js';
import type { Instance } from './instance.js';
import type { GasProperties, Network } from './network.js';
import type { NominatedArc, NominatedNode, Nomination, Restrictions } from './nomination.js';
import { Availability, restrictionFault } from './restrictions.js';
import { tolerancesFor, tolerancesWithoutLimits } from './scale.js';
import { joinSupplies, type Supplies } from './supplies.js';
import { topologyOf } from './topology.js';

const LEAST_PRESSURE = 0.01;
const ZERO_CELSIUS = 273.15;
const DEFAULT_AMBIENT_TEMPERATURE = ZERO_CELSIUS + 15;

/** A typical natural gas, which stands in for what a network does not say. */
export const TYPICAL_GAS: Readonly<GasProperties> = {
  normDensity: 0.785,
  molarMass: 18.57,
  pseudocriticalPressure: 45.93,
  pseudocriticalTemperature: 188.55,
  gasTemperature: 283.15,
};
const GAS_PROPERTIES = Object.keys(TYPICAL_GAS) as (keyof GasProperties)[];

type Aligned<Entry> = readonly (Entry | undefined)[];

/** The bounds and the gas that hold on a network under one nomination. `isBalanced` removes a rounding imbalance. */
export function joinInstance(network: Network, nomination: Nomination, isBalanced = true): Instance {
  const { nodeIndex, arcIndex } = topologyOf(network);
  const nodes = align(nomination.nodes, nodeIndex, 'node');
  const arcs = align(nomination.arcs, arcIndex, 'arc');
  const { restrictions } = nomination;
  const fault = restrictions && restrictionFault(network, restrictions);
  if (fault) throw fault;
  const supplies = joinSupplies(network, nomination, nodes, isBalanced);

  const pressureSet = new Map<string, number>();
  const ambientCelsius = new Map<string, number>();
  const ambient = nomination.ambientTemperature ?? DEFAULT_AMBIENT_TEMPERATURE;
  network.arcs.forEach((arc, at) => {
    if (arc.kind === 'controlValve') {
      const preset = arcs[at]?.pressureSet ?? arc.pressureSet;
      if (preset !== undefined) pressureSet.set(arc.id, preset);
    } else if (arc.kind === 'compressorStation') {
      ambientCelsius.set(arc.id, (arcs[at]?.ambientTemperature ?? ambient) - ZERO_CELSIUS);
    }
  });

  const [pressureLower, pressureUpper] = joinPressures(network, nodes, arcs, restrictions);
  return {
    network,
    supplyLower: supplies.lower,
    supplyUpper: supplies.upper,
    pressureLower,
    pressureUpper,
    gas: mixGas(network, nodes, supplies),
    tolerances: network.own
      ? tolerancesWithoutLimits(pressureUpper, supplies.lower, supplies.upper)
      : tolerancesFor(pressureUpper, supplies.upper),
    pressureSet,
    ambientCelsius,
    availability: new Availability(restrictions),
    warnings: supplies.warnings,
  };
}

/** As they are nominated, with no imbalance removed. */
export function nominatedSupplies(network: Network, nomination: Nomination): Supplies {
  return joinSupplies(
    network,
    nomination,
    align(nomination.nodes, topologyOf(network).nodeIndex, 'node'),
    false,
  );
}

/** Puts a nomination's entries at the positions that they have in the network. */
function align<Entry extends { id: string }>(
  entries: readonly Entry[],
  index: ReadonlyMap<string, number>,
  noun: string,
): Aligned<Entry> {
  const refusal = (code: string, reason: string, { id }: Entry) =>
    new InputError(code, reason, { element: `${noun} "${id}"` });
  const aligned = new Array<Entry | undefined>(index.size);
  for (const entry of entries) {
    const at = index.get(entry.id);
    if (at === undefined) throw refusal('unknown-id', `the network has no such ${noun}`, entry);
    if (aligned[at]) throw refusal('duplicate-id', 'nominated twice', entry);
    aligned[at] = entry;
  }
  return aligned;
}

function joinPressures(
  network: Network,
  nodes: Aligned<NominatedNode>,
  arcs: Aligned<NominatedArc>,
  { minExitPressure = 0, minExitOverpressure }: Restrictions = {},
) {
  const lowest = new Float64Array(network.nodes.length);
  const highest = new Float64Array(network.nodes.length);
  network.nodes.forEach((node, at) => {
    let { lower, upper } = node.pressure;
    const given = nodes[at];
    if (given?.type === 'innode') {
      if (Number.isFinite(given.pressure.lower)) lower = given.pressure.lower;
      if (Number.isFinite(given.pressure.upper)) upper = given.pressure.upper;
    } else if (given) {
      lower = Math.max(lower, given.pressure.lower, given.contractPressure.lower);
      upper = Math.min(upper, given.pressure.upper, given.contractPressure.upper);
    }
    if (given ? given.type === 'exit' && node.kind !== 'innode' : node.kind === 'sink') {
      lower = Math.max(lower, minExitPressure);
      if (minExitOverpressure !== undefined)
        lower = Math.max(lower, airPressure(node.height) + minExitOverpressure);
    }
    lowest[at] = Math.max(lower, LEAST_PRESSURE);
    highest[at] = upper;
  });

  const { from, to } = topologyOf(network);
  network.arcs.forEach((arc, at) => {
    if (arc.kind !== 'pipe') return;
    const limit = Math.min(arc.pressureMax, arcs[at]?.pressureMax ?? Infinity);
    highest[from[at]] = Math.min(highest[from[at]], limit);
    highest[to[at]] = Math.min(highest[to[at]], limit);
  });
  return [lowest, highest];
}

/** The means over the sources, weighted by the middle of each one's inflow. */
function mixGas(network: Network, nodes: Aligned<NominatedNode>, { lower, upper }: Supplies): GasProperties {
  const sources: { own: GasProperties; given?: Partial<GasProperties>; weight: number }[] = [];
  network.nodes.forEach(({ gas }, at) => {
    if (!gas) return;
    // A range without an end has no middle; the least that the source must feed in stands for it.
    const middle = Number.isFinite(upper[at]) ? (lower[at] + upper[at]) / 2 : lower[at];
    sources.push({ own: gas, given: nodes[at]?.gas, weight: Math.max(middle, 0) });
  });
  const mixture = { ...TYPICAL_GAS };
  if (sources.length === 0) return mixture;
  if (sources.every(({ weight }) => weight === 0)) for (const source of sources) source.weight = 1;

  const total = sources.reduce((sum, { weight }) => sum + weight, 0);
  for (const property of GAS_PROPERTIES) {
    let sum = 0;
    for (const { own, given, weight } of sources) sum += weight * (given?.[property] ?? own[property]);
    mixture[property] = sum / total;
  }
  return mixture;
}
