import type { Day, Period } from '../../../network/day.js';
import type { Network, NetworkNode } from '../../../network/network.js';
import type { Nomination } from '../../../network/nomination.js';
import { range } from '../../../network/range.js';
import type { Warning } from '../../../network/warning.js';
import { NominationBuilder } from '../../nomination-builder.js';
import { quote } from '../../text.js';
import { WarningList } from '../../warnings.js';
import { clockText } from '../clock.js';
import { checkLength } from '../length.js';
import { dayOf } from '../periods.js';
import { currentMessages, gasDayOf, warnOfGapsAndRepeats } from './current.js';
import { instantText, type Message, type Series } from './message.js';
import { connectionsOf, refuseUnmapped, type Connection, type Points } from './points.js';

/** All shippers' quantities at a point, in kW or kg/h, by period. */
interface Total extends Pick<Series, 'at'> {
  measure: Series['unit']['measure'];
  connections: Connection[];
  amounts: number[];
}

const MJ_PER_KWH = 3.6;

export function dayOfMessages(given: Message[], points: Points, network: Network, earlier: Warning[]): Day {
  const source = given.length === 1 ? given[0].file : 'the NOMINT messages';
  const warnings = new WarningList(source);
  const day = gasDayOf(given);
  checkLength(0, day.to - day.from, day.at);
  const messages = currentMessages(given, warnings);
  warnOfGapsAndRepeats(messages, day, warnings);
  const series = messages.flatMap((message) => message.series);
  refuseUnmapped(series, points, network);

  const hours = (day.to - day.from) / 60;
  const hourly = Array.from({ length: Math.ceil(hours) }, (_, hour) => day.from + 60 * hour);
  const stated = series.flatMap(({ quantities }) => quantities.flatMap(({ from, to }) => [from, to]));
  const cuts = [...new Set([...hourly, day.to, ...stated])].sort((a, b) => a - b);
  checkLength(cuts.length - 1, 0, day.at);
  // A daily quantity is the gas day's, also when the clocks change.
  const hoursADay = hours === 23 || hours === 25 ? hours : 24;

  const totals = new Map<string, Total>();
  const indexOf = new Map(cuts.map((cut, index) => [cut, index]));
  for (const { point, unit, quantities, at } of series) {
    const connections = connectionsOf(point, points, network) ?? [];
    if (connections.length === 0) {
      warnings.add('point-ignored', 'a point without a node carries no gas', point);
      continue;
    }
    const key = `${point}\n${unit.measure}`;
    const total = totals.get(key) ?? { measure: unit.measure, connections, amounts: cuts.map(() => 0), at };
    totals.set(key, total);
    for (const { from, to, amount } of quantities) {
      for (let index = indexOf.get(from) ?? 0; cuts[index] < to; index++)
        total.amounts[index] += unit.isDaily ? amount / hoursADay : amount;
    }
  }

  const id = messages.length === 1 ? messages[0].id : `gas day ${instantText(day.from).slice(0, 10)}`;
  const periods = cuts.slice(1).map((to, index): Period => {
    const builder = new NominationBuilder(network, source, () => []);
    const nomination = nominationOf(id, [...totals.values()], index, network, builder);
    return { minutes: to - cuts[index], clock: `${clockText(cuts[index])} UTC`, nomination };
  });
  return dayOf(id, periods, [...earlier, ...warnings.toArray()]);
}

function nominationOf(
  id: string,
  totals: Total[],
  period: number,
  network: Network,
  builder: NominationBuilder,
): Nomination {
  const supplies = new Map<NetworkNode, Pick<Total, 'measure' | 'at'> & { supply: number }>();
  for (const { measure, connections, amounts, at } of totals) {
    const amount = amounts[period];
    const { node, calorificValue } =
      connections.find((each) => each.node.kind === (amount > 0 ? 'source' : 'sink')) ?? connections[0];
    const before = supplies.get(node);
    if (before && before.measure !== measure)
      throw at.error(
        'unknown-unit',
        `the node ${quote(node.id)} is nominated both in energy and in mass; use one of them`,
      );
    const perCubicMetre = measure === 'mass' ? 1 : (calorificValue ?? calorificValueAt(node, network));
    if (!perCubicMetre)
      throw at.error(
        'missing-value',
        `energy cannot be converted to a flow at ${quote(node.id)}; give the point a calorific value in the table`,
      );
    const supply = measure === 'mass' ? amount : (amount * MJ_PER_KWH) / perCubicMetre / 1000;
    supplies.set(node, { measure, at, supply: supply + (before?.supply ?? 0) });
  }
  for (const [node, { measure, supply, at }] of supplies) {
    const amount = node.kind === 'source' ? supply : 0 - supply;
    if (amount < -1e-9)
      builder.warnings.add(
        'reverse-flow',
        'the quantities add up to gas that leaves at a source or enters at a sink',
        node.id,
      );
    builder.addNode(node, { [measure === 'mass' ? 'mass' : 'flow']: range(amount, amount) }, at);
  }
  return builder.finish({ id, defaultPowerAndFlowZero: true });
}

/** The node's own, or else the plain mean over the sources. */
function calorificValueAt({ calorificValue }: NetworkNode, { nodes }: Network): number {
  if (calorificValue !== undefined) return calorificValue;
  const sources = nodes.filter(({ kind }) => kind === 'source');
  return sources.reduce((sum, source) => sum + (source.calorificValue || NaN), 0) / sources.length;
}
