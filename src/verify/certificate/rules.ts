// The rules that refute a case outright. Each returns whether it does.

import type { SumTerm } from '../../network/certificate.js';
import { range } from '../../network/range.js';
import { switchPermits } from '../../network/states.js';
import { Conduit } from './conduit.js';
import { excludes, fit, leastOnPiece, type Mode } from './elements.js';
import type { ArcBox } from './gas.js';
import { ROUNDING, times } from './intervals.js';
import type { Knowledge } from './knowledge.js';

/** Into how many slices of flow a mode with machines is cut for a sum, at first and if that is not enough. */
const SLICES = [4, 16, 64];

/** Adds terms, and tells whether they are positive whatever their rounding. */
export class Total {
  private sum = 0;
  private size = 0;

  add(term: number, size = Math.abs(term)): this {
    this.sum += term;
    this.size += size;
    return this;
  }

  get isPositive(): boolean {
    return this.sum > ROUNDING * this.size;
  }
}

export function byArc(known: Knowledge, arc: number, box = known.box(arc)): boolean {
  const { gas, elements, ends } = known.setting;
  const element = elements[arc];
  if (element instanceof Conduit) return element.excludes(box);
  const isLoop = known.joined[ends.from[arc]] === known.joined[ends.to[arc]];
  const needsDrop = ({ drop, inside }: Mode) => (inside ? false : drop.lower > 0 || drop.upper < 0);
  return known.modes[arc].every((mode) => (isLoop && needsDrop(mode)) || excludes(gas, mode, box));
}

export function byGroup(known: Knowledge, group: number): boolean {
  const { instance, ends } = known.setting;
  return known.decisions[group].every((at) =>
    instance.network.decisionGroups[group].decisions[at].switches.some((demand) => {
      const arc = ends.arcIndex.get(demand.arc)!;
      if (known.setting.elements[arc] instanceof Conduit) return false;
      const { lower, upper } = known.flows[arc];
      const isPermitted = ({ state, configuration }: Mode) =>
        switchPermits(demand, state) &&
        (configuration === undefined || configuration === (demand.configuration ?? configuration));
      return (
        !known.modes[arc].some(isPermitted) ||
        (upper < 0 && (!demand.open || demand.direction === 'forward')) ||
        (lower > 0 && (!demand.open || demand.direction === 'backward'))
      );
    }),
  );
}

/** More must leave a set of nodes than it is supplied with, or less can. */
export function byBalance(known: Knowledge, nodes: readonly number[]): boolean {
  const { supply, size, arcs } = known.borderOf(nodes);
  return [1, -1].some((sign) => {
    const excess = new Total().add(times(-sign, supply).lower, size);
    for (const [arc, outward] of arcs) excess.add(times(sign * outward, known.flows[arc]).lower);
    return excess.isPositive;
  });
}

/** The terms' least values under their laws add up to more than the same terms can within the bounds. */
export function bySum(
  known: Knowledge,
  terms: readonly SumTerm[],
  balances: readonly [number[], number][],
): boolean {
  const { gas, elements, ends } = known.setting;
  const [byPotential, byFlow] = [new Map<number, number>(), new Map<number, number>()];
  const gather = (factors: Map<number, number>, at: number, factor: number) =>
    factors.set(at, (factors.get(at) ?? 0) + factor);
  const fixed: [term: number, size: number][] = [];
  const flowSize = (arc: number) => Math.min(Math.max(-known.flows[arc].lower, known.flows[arc].upper), 1e9);
  for (const [nodes, weight] of balances) {
    const { supply, size, arcs } = known.borderOf(nodes);
    for (const [arc, outward] of arcs) gather(byFlow, arc, outward * weight);
    fixed.push([
      times(weight, supply).lower,
      Math.abs(weight) * arcs.reduce((sum, [arc]) => sum + flowSize(arc), size),
    ]);
  }
  for (const [arc, law, from, to, flow] of terms) {
    gather(byPotential, known.joined[ends.from[arc]][0], from);
    gather(byPotential, known.joined[ends.to[arc]][0], to);
    gather(byFlow, arc, flow);
    const box = known.box(arc);
    const element = elements[arc];
    const size =
      (Math.abs(law) + Math.abs(from) + Math.abs(to)) *
        gas.potential(Math.max(box.from.upper, box.to.upper)) +
      Math.abs(flow) * flowSize(arc);
    fixed.push([element instanceof Conduit ? element.leastSum(box, law, from, to, flow) : 0, 10 * size]);
  }
  for (const [node, factor] of byPotential) {
    const { lower, upper } = known.pressure(node);
    fixed.push([times(-factor, range(gas.potential(lower), gas.potential(upper))).lower, 0]);
  }
  for (const [arc, factor] of byFlow) fixed.push([times(-factor, known.flows[arc]).lower, 0]);

  return SLICES.some((slices) => {
    const excess = fixed.reduce((total, [term, size]) => total.add(term, size + Math.abs(term)), new Total());
    for (const [arc, , from, to, flow] of terms) {
      if (elements[arc] instanceof Conduit) continue;
      const pieces = known.modes[arc].flatMap((mode) =>
        sliced(known.box(arc), mode.inside ? slices : 1).flatMap((box) => fit(gas, mode, box) ?? []),
      );
      // An arc that has no piece left refutes the case by itself.
      if (pieces.length === 0) return true;
      excess.add(
        Math.min(
          ...pieces.map((piece) => leastOnPiece(gas, piece, from, to) + times(flow, piece.flow).lower),
        ),
      );
    }
    return excess.isPositive;
  });
}

function sliced(box: ArcBox, count: number): ArcBox[] {
  const { lower, upper } = box.flow;
  if (!(upper - lower > 0 && upper - lower < Infinity)) return [box];
  const edge = (at: number) => (at === count ? upper : lower + ((upper - lower) * at) / count);
  return Array.from({ length: count }, (_, at) => ({ ...box, flow: range(edge(at), edge(at + 1)) }));
}
