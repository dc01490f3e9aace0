// A day is a flow of gas through space and time: arcs carry it from zone to zone, and line pack from period to period.
// Where a set of zones and periods needs more than can cross its border, no course exists (Hoffman).

import { isSettledLink } from '../../grid/modes.js';
import { connectedParts } from '../../grid/partitions.js';
import { cellsOf } from '../../network/cells.js';
import { LINE_PACK_TOLERANCE, type JoinedDay } from '../../network/join-day.js';
import { add, ANY, range, ZERO, type Range } from '../../network/range.js';
import type { Bottleneck, CompressorModel, GasLaw, Operation, Proof } from '../../network/result.js';
import { WIDEST_TOLERANCES } from '../../network/scale.js';
import { overfedNodes } from '../explain/flow-cut.js';
import { MOST_NAMED, someOf } from '../explain/wording.js';
import { finish, type Budget } from '../steps.js';
import { LinePack, periodRanges, type PeriodRanges } from './ranges.js';

export interface DayRefutation {
  proof: Proof;
  /** The first period by whose end the proof shows the day to have failed. */
  period: number;
  bottlenecks: Bottleneck[];
}

interface DayCase extends JoinedDay {
  gasLaw: GasLaw;
  compressors: CompressorModel;
  given?: Operation;
  /** As `timesOf` gives them. */
  times: readonly string[];
}

/** Amounts are in 1000 m³. The last node stands for the time before and after the periods. */
interface Expanded {
  nodes: { supply: Range; period: number; members: number[] }[];
  /** Those without an id are line pack. */
  arcs: { from: number; to: number; flow: Range; id?: string }[];
}

const scaled = (factor: number, { lower, upper }: Range) => range(factor * lower, factor * upper);

export class DayProver {
  private readonly ranges: PeriodRanges[] = [];
  private readonly inPeriod?: DayRefutation;
  private readonly flows: Range[][] = [];
  /** From the start on. */
  private readonly packs: Range[][] = [];

  constructor(
    private readonly day: DayCase,
    private readonly budget: Budget,
  ) {
    const all = day.given ? day.periods : [...day.periods, day.start];
    for (const [at, { instance }] of all.entries()) {
      const period = at % day.periods.length;
      const found = periodRanges({ ...instance, gasLaw: day.gasLaw }, day.compressors, budget);
      if ('grid' in found) {
        this.ranges.push(found);
        continue;
      }
      const causes = found.explain(budget.deadline)?.bottlenecks ?? found.conflict().bottlenecks;
      const bottlenecks = causes.map(({ id, message }) => ({
        id,
        message: `${message}, from ${day.times[period]} on`,
      }));
      this.inPeriod = { proof: found.proof, period, bottlenecks };
      return;
    }
    const linePack = new LinePack(day.start.instance, this.ranges, day.given ?? this.ranges.pop()!);
    this.flows = this.ranges.map((_, period) => linePack.flowsIn(period));
    this.packs = [-1, ...this.ranges.keys()].map((period) => linePack.packsAfter(period));
  }

  /** With the network's connected parts as the zones, which is quick, or with its junctions. */
  refute(zoning: 'parts' | 'junctions'): DayRefutation | undefined {
    if (this.inPeriod) return this.inPeriod;
    const { grid } = this.ranges[0];
    const zones = connectedParts(grid, (at) => {
      const arc = grid.arcs[at];
      return (
        zoning === 'parts' ||
        (isSettledLink(arc) && Math.min(-arc.flow.lower, arc.flow.upper) > 0 && this.isAmple(at))
      );
    });
    const count = this.ranges.length;
    let found = this.violation(zones, count, true);
    if (!found) return undefined;
    for (let [passed, failed] = [0, count + 1]; failed - passed > 1;) {
      const middle = (passed + failed) >> 1;
      const earlier = this.violation(zones, middle, false);
      if (earlier) [found, failed] = [earlier, middle];
      else passed = middle;
    }
    return found;
  }

  /** Whether an arc can carry all that is ever nominated, so that no cut through it is worth looking at. */
  private isAmple(arc: number): boolean {
    const { nodes, arcs } = this.ranges[0].grid;
    const taken = nodes.reduce((sum, { supply }) => sum - Math.min(supply.upper, 0), 0);
    return Math.min(-arcs[arc].flow.lower, arcs[arc].flow.upper) > taken;
  }

  /** In the first `count` periods. */
  private violation(zones: Int32Array, count: number, hasEndRule: boolean): DayRefutation | undefined {
    const expanded = this.expand(zones, count, hasEndRule);
    const overfed = finish(overfedNodes(expanded), this.budget.deadline);
    if (!overfed) return undefined;
    const { nodes, arcs } = expanded;
    const labels = connectedParts(expanded, (arc) => overfed[arcs[arc].from] === overfed[arcs[arc].to]);
    const sets = new Map<number, { nodes: number[]; border: { id?: string; most: number }[] }>();
    labels.forEach(
      (label, node) => sets.get(label)?.nodes.push(node) ?? sets.set(label, { nodes: [node], border: [] }),
    );
    for (const { from, to, flow, id } of arcs) {
      if (overfed[from] === overfed[to]) continue;
      for (const end of [from, to])
        sets.get(labels[end])!.border.push({ id, most: overfed[from] ? flow.upper : -flow.lower });
    }
    for (const set of [...sets.values()].sort((a, b) => a.nodes.length - b.nodes.length)) {
      const sign = overfed[set.nodes[0]] ? 1 : -1;
      const amount = set.nodes.reduce(
        (sum, node) => sum + scaled(sign, nodes[node].supply)[sign > 0 ? 'lower' : 'upper'],
        0,
      );
      const size = set.border.reduce((sum, { most }) => sum + Math.abs(most), 1);
      if (amount > set.border.reduce((sum, { most }) => sum + most, 1e-9 * size))
        return this.describe(
          set.nodes.map((node) => nodes[node]),
          sign,
          amount,
          set.border,
        );
    }
    return undefined;
  }

  private expand(zones: Int32Array, count: number, hasEndRule: boolean): Expanded {
    const { day, packs } = this;
    const members = new Map<number, number[]>();
    zones.forEach((zone, node) => members.get(zone)?.push(node) ?? members.set(zone, [node]));
    const places = new Map([...members.keys()].map((zone, place) => [zone, place]));
    const beyond = count * members.size;
    const at = (zone: number, period: number) =>
      period < 0 || period === count ? beyond : period * members.size + places.get(zone)!;
    const total = (own: number[], of: (node: number) => Range) => own.map(of).reduce(add, ZERO);
    // Every node of the cells may miss its balance and its supply by the tolerance.
    const slip =
      (2 * WIDEST_TOLERANCES.flow * cellsOf(day.start.instance.network).network.nodes.length) / zones.length;

    const expanded: Expanded = { nodes: [], arcs: [] };
    for (let period = -1; period < count; period++) {
      for (const [zone, own] of members)
        expanded.arcs.push({
          from: at(zone, period),
          to: at(zone, period + 1),
          flow: total(own, (node) => packs[period + 1][node]),
        });
      if (period < 0) continue;
      const { grid } = this.ranges[period];
      const hours = day.periods[period].minutes / 60;
      for (const own of members.values()) {
        const supply = add(
          total(own, (node) => grid.nodes[node].supply),
          scaled(own.length, range(-slip, slip)),
        );
        expanded.nodes.push({ supply: scaled(hours, supply), period, members: own });
      }
      grid.arcs.forEach(({ id, from, to }, arc) => {
        if (zones[from] === zones[to]) return;
        expanded.arcs.push({
          id,
          from: at(zones[from], period),
          to: at(zones[to], period),
          flow: scaled(hours, this.flows[period][arc]),
        });
      });
    }
    const mostLost = LINE_PACK_TOLERANCE * packs[0].reduce(add, ZERO).upper - day.leastGain;
    expanded.nodes.push({
      supply: hasEndRule ? range(-Infinity, mostLost) : ANY,
      period: count - 1,
      members: [],
    });
    return expanded;
  }

  private describe(
    set: Expanded['nodes'],
    sign: number,
    amount: number,
    border: { id?: string; most: number }[],
  ): DayRefutation {
    const { day, ranges } = this;
    const forced = new Map<string, number>();
    let [first, last] = [Infinity, 0];
    for (const { period, members } of set) {
      [first, last] = [Math.min(first, period), Math.max(last, period)];
      for (const { id, supply } of members.map((node) => ranges[period].grid.nodes[node]))
        forced.set(id, (forced.get(id) ?? 0) + (sign > 0 ? supply.lower : -supply.upper));
    }
    const [[id]] = [...forced].sort((a, b) => b[1] - a[1]);
    const figure = (value: number) => `${Number(value.toPrecision(4))} thousand m³`;
    const sum = (parts: typeof border) => parts.reduce((all, { most }) => all + most, 0);
    const ways = new Map<string, number>();
    for (const way of border) if (way.id !== undefined) ways.set(way.id, (ways.get(way.id) ?? 0) + way.most);
    const named = [...ways].sort((a, b) => b[1] - a[1]);
    const passed = sum(border.filter((way) => way.id !== undefined));
    const span = `from ${day.times[first]} to ${day.times[last + 1]}`;
    const rule = set.some(({ members }) => members.length === 0) ? ' if the day is not to live off it' : '';
    const [who, what] = sign > 0 ? ['feed in', 'take up'] : ['take out', 'give'];
    const through =
      named.length > 0 ? `, and at most ${figure(passed)} can pass ${someOf(named.map(([arc]) => arc))}` : '';
    const message = `and the nodes around it ${who} a net ${figure(amount)} ${span}; the line pack can ${what} at most ${figure(sum(border) - passed)}${rule}${through}`;
    const arcs = named
      .slice(0, MOST_NAMED)
      .map(([arc, most]) => ({ id: arc, message: `passes at most ${figure(most)} ${span}` }));
    return {
      proof: { argument: 'balance', cases: 1 },
      period: last,
      bottlenecks: [{ id, message }, ...arcs],
    };
  }
}
