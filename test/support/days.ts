// Gas days from stationary nominations.

import { withSupplies } from '../../src/network/adjust.js';
import { joinInstance } from '../../src/network/join.js';
import { Random } from './planted/random.js';

/** `factor(hour, isEntry, node)` multiplies each of the nomination's flows, taken at the low end of a range. */
export function dayOf({ network, nomination }, factor, hours = 24, minutes = 60) {
  const { supplyLower } = joinInstance(network, nomination);
  const periods = Array.from({ length: hours }, (_, hour) => {
    const supplies = network.nodes.flatMap(({ id, kind }, node) =>
      kind === 'innode' ? [] : [[id, factor(hour, kind === 'source', node) * supplyLower[node]]],
    );
    return { minutes, nomination: withSupplies(network, nomination, new Map(supplies)) };
  });
  return { id: nomination.id, periods, warnings: [] };
}

/** Flat entries at a load, and exits that swing around it once a day. */
export const swinging = (load, swing) => (hour, isEntry) =>
  load * (isEntry ? 1 : 1 + swing * Math.sin((2 * Math.PI * (hour + 0.5)) / 24));

/** Each node's flow wanders by itself, after a first period as nominated. */
export function wandering(seed, spread) {
  const random = new Random(seed);
  return (hour) => (hour === 0 ? 1 : random.between(1 - spread, 1 + spread));
}

/** The network and the day with every node's limits drawn in until they touch a verified course, which so stays one. */
export function touching(network, day, { start, steps }) {
  const rangeOf = (node, operations) => {
    const pressures = operations.map(({ nodes }) => nodes[node].pressure);
    return { lower: Math.min(...pressures), upper: Math.max(...pressures) };
  };
  const periods = day.periods.map((period, at) => {
    const operations = [
      ...(at === 0 ? [start] : []),
      ...steps.filter((step) => step.period === at).map((step) => step.operation),
    ];
    const none = { lower: -Infinity, upper: Infinity };
    const nodes = network.nodes.map(({ id }, node) => ({
      ...(period.nomination.nodes.find((each) => each.id === id) ?? {
        id,
        type: 'innode',
        flow: none,
        power: none,
        contractPressure: none,
      }),
      pressure: rangeOf(node, operations),
    }));
    return { ...period, nomination: { ...period.nomination, nodes } };
  });
  return { ...day, periods };
}

/** In the JSON form, with each entry's and exit's flow and limits spelt out. */
export function dayJson(network, { id, end, periods }) {
  const periodOf = ({ minutes, nomination }) => {
    const { supplyLower, pressureLower, pressureUpper } = joinInstance(network, nomination, false);
    const nodes = network.nodes.flatMap(({ id, kind }, node) => {
      const pressure = {
        min: pressureLower[node],
        ...(pressureUpper[node] < Infinity && { max: pressureUpper[node] }),
      };
      return kind === 'innode'
        ? []
        : { id, flow: (kind === 'source' ? 1 : -1) * supplyLower[node], pressure };
    });
    return { minutes, nodes };
  };
  return JSON.stringify({ id, end, periods: periods.map(periodOf) });
}
