import { withSupplies } from './adjust.js';
import type { Day } from './day.js';
import { InputError } from './input-error.js';
import type { Instance } from './instance.js';
import { joinInstance } from './join.js';
import type { Network } from './network.js';
import type { Nomination } from './nomination.js';
import { range } from './range.js';
import { WIDEST_TOLERANCES } from './scale.js';
import { topologyOf } from './topology.js';

/** The day may end with this share less line pack than its rule says. */
export const LINE_PACK_TOLERANCE = 1e-5;
export const LONGEST_STEP_MINUTES = 15;

export interface Joined {
  instance: Instance;
  /** With the day's restrictions. */
  nomination: Nomination;
}

/** A network under a day. All its instances have the one gas. */
export interface JoinedDay {
  periods: (Joined & { minutes: number })[];
  /** The first period, balanced. */
  start: Joined;
  /** The mean flows, within the widest limits of any period. */
  mean: Joined;
  /** The least change of the line pack that the end rule allows, in 1000 m³, but for its tolerance. */
  leastGain: number;
}

export function joinDay(network: Network, day: Day): JoinedDay {
  if (day.periods.length === 0 || !day.periods.every(({ minutes }) => minutes > 0 && minutes < Infinity))
    throw new InputError('invalid-value', 'A day needs periods, each with a length above 0.');
  const joined = day.periods.map(({ minutes, nomination: own }) => {
    const nomination = { ...own, restrictions: day.restrictions };
    return { minutes, nomination, instance: joinInstance(network, nomination, false) };
  });
  const minutes = joined.reduce((sum, period) => sum + period.minutes, 0);
  const meanOf = (side: 'supplyLower' | 'supplyUpper', node: number) =>
    joined.reduce((sum, period) => sum + period.minutes * period.instance[side][node], 0) / minutes;
  const supplies = network.nodes.flatMap(({ id, kind }, node) =>
    kind === 'innode' ? [] : [[id, range(meanOf('supplyLower', node), meanOf('supplyUpper', node))] as const],
  );
  const nomination = withSupplies(network, joined[0].nomination, new Map(supplies));
  const mean = joinInstance(network, nomination, false);
  for (const { instance } of joined) {
    instance.pressureLower.forEach(
      (lower, node) => (mean.pressureLower[node] = Math.min(mean.pressureLower[node], lower)),
    );
    instance.pressureUpper.forEach(
      (upper, node) => (mean.pressureUpper[node] = Math.max(mean.pressureUpper[node], upper)),
    );
  }
  const shared = { gas: mean.gas, tolerances: WIDEST_TOLERANCES };
  const periods = joined.map((period) => ({ ...period, instance: { ...period.instance, ...shared } }));
  const most = (supplies.reduce((sum, [, { upper }]) => sum + upper, 0) * minutes) / 60;
  return {
    periods,
    start: { nomination: periods[0].nomination, instance: withEntriesScaled(periods[0].instance) },
    mean: { nomination, instance: { ...mean, ...shared } },
    leastGain: day.end === 'free' ? -Infinity : Math.min(most, 0),
  };
}

/** In each connected part that cannot balance, the entries are scaled until it does. */
export function withEntriesScaled(instance: Instance): Instance {
  const [supplyLower, supplyUpper] = [instance.supplyLower.slice(), instance.supplyUpper.slice()];
  for (const part of topologyOf(instance.network).parts) {
    const sum = (values: Float64Array, over = part) => over.reduce((total, node) => total + values[node], 0);
    const [least, most] = [sum(supplyLower), sum(supplyUpper)];
    if (least <= 0 && most >= 0) continue;
    const [nearest, surplus] = least > 0 ? [supplyLower, least] : [supplyUpper, most];
    const entries = part.filter((node) => nearest[node] > 0);
    const factor = 1 - surplus / sum(nearest, entries);
    for (const node of entries) supplyLower[node] = supplyUpper[node] = factor * nearest[node];
  }
  return { ...instance, supplyLower, supplyUpper };
}

/** An exit in a part that has no entry to scale. */
export function unbalancedExit({ network, supplyUpper }: Instance): string | undefined {
  for (const part of topologyOf(network).parts) {
    const exit = part.find((node) => supplyUpper[node] < 0);
    if (exit !== undefined && part.every((node) => supplyUpper[node] <= 0)) return network.nodes[exit].id;
  }
  return undefined;
}
