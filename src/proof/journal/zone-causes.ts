// The bounds behind the arguments that span many arcs.

import type { PassiveZone } from '../envelope/passive-zones.js';
import { Conduit } from '../laws/conduit.js';
import { Switching } from '../laws/switching.js';
import type { Certificate } from '../linear/certificate.js';
import type { Row } from '../linear/row.js';
import { Cut } from '../relaxation/outline.js';
import { causeOf, type ArcTerm, type Bound, type Cause } from './argument.js';
import type { Journal } from './journal.js';
import { boundsAround } from './law-causes.js';

/** A row with a smaller share of the greatest weight is only rounding. */
const NEGLIGIBLE_SHARE = 1e-11;

function allOf(law: Conduit | Switching, { names, propagator: { box } }: Journal): Bound[] {
  const ruledOut = law instanceof Switching ? names.allBut(law.choice, box.openOptions(law.choice)) : [];
  return [...boundsAround(law, names), ...ruledOut];
}

/** `balanceOf` gives the nodes of a row that is a balance, and its factor on their outflow. */
export function sumCause(
  journal: Journal,
  sum: Certificate,
  balanceOf: (row: Row) => { nodes: number[]; factor: number },
): Cause {
  const { names, propagator } = journal;
  const { isStrict } = names.whole;
  const reads = new Set<Bound>();
  const terms = new Map<number, ArcTerm>();
  const balances: { nodes: number[]; weight: number }[] = [];
  const heaviest = sum.weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  sum.rows.forEach((row, at) => {
    const weight = sum.weights[at];
    if (Math.abs(weight) < NEGLIGIBLE_SHARE * heaviest) return;
    if (!(row instanceof Cut)) {
      const { nodes, factor } = balanceOf(row);
      return void balances.push({ nodes: nodes.map((node) => names.of(node)), weight: weight * factor });
    }
    const law = propagator.laws.arcs[row.owner]!;
    const arc = names.arcOfFlow(law.flow);
    const term = terms.get(arc) ?? { arc, lawFactor: 0, byFrom: 0, byTo: 0, byFlow: 0 };
    terms.set(arc, term);
    term.lawFactor += weight * row.lawFactor;
    row.columns.forEach((column, place) => {
      term[place === 0 ? 'byFrom' : column === law.flow ? 'byFlow' : 'byTo'] += weight * row.values[place];
    });
    if (law.arc.from === law.arc.to) {
      // Its cut has one factor for both ends.
      term.byFrom += weight * row.lawFactor;
      term.byTo -= weight * row.lawFactor;
    }
    const isPlain = law instanceof Conduit || law.isLinkIn(propagator.box);
    if (isStrict || !isPlain) for (const bound of allOf(law, journal)) reads.add(bound);
    else for (const bound of allOf(law, journal).slice(6)) reads.add(bound);
  });
  const largest = sum.columns.reduce((most, column) => Math.max(most, Math.abs(sum.coefficients[column])), 0);
  for (const column of sum.columns) {
    const coefficient = sum.coefficients[column];
    if (isStrict) reads.add(names.lower(column)).add(names.upper(column));
    else if (Math.abs(coefficient) > 1e-4 * largest)
      reads.add(coefficient > 0 ? names.upper(column) : names.lower(column));
  }
  return causeOf({ name: 'sum', arcs: [...terms.values()], balances }, reads);
}

/** `standing` says for each junction whether it stands at the box's bound, or beyond the gate of its switches. */
export function comparisonCause(
  journal: Journal,
  zone: PassiveZone,
  isUpper: boolean,
  { squares, flows }: { squares: Float64Array; flows: readonly number[] },
  standing: readonly ('bound' | 'shut' | 'open')[],
): Cause {
  const { names, propagator } = journal;
  const reads = new Set<Bound>();
  zone.junctions.forEach(({ nodes, borders }, at) => {
    if (standing[at] === 'bound')
      return void reads.add(isUpper ? names.upper(nodes[0]) : names.lower(nodes[0]));
    // The trial pressure lies beyond the other bound, where the ducts' laws are only extended.
    const { lower, upper } = propagator.box.range(nodes[0]);
    if (isUpper ? squares[at] < lower ** 2 : squares[at] > upper ** 2)
      reads.add(isUpper ? names.lower(nodes[0]) : names.upper(nodes[0]));
    for (const { flow, outward, switching } of borders) {
      reads.add(isUpper === outward > 0 ? names.lower(flow) : names.upper(flow));
      if (switching && standing[at] === 'shut')
        for (const bound of allOf(switching, journal)) reads.add(bound);
    }
  });
  const inZone = new Set(zone.junctions.flatMap(({ nodes }) => nodes));
  for (const law of propagator.laws.arcs) {
    if (!(law instanceof Switching && inZone.has(law.arc.from) && law.isLinkIn(propagator.box))) continue;
    for (const bound of allOf(law, journal).slice(6)) reads.add(bound);
  }
  const junctions = zone.junctions.map(({ nodes }, at) => ({
    nodes: nodes.map((node) => names.of(node)),
    pressure:
      standing[at] === 'bound'
        ? propagator.box[isUpper ? 'upper' : 'lower'][nodes[0]]
        : Math.sqrt(Math.max(squares[at], 0)),
  }));
  const ducts = zone.ducts.map(({ law }, at) => ({ arc: names.arcOfFlow(law.flow), flow: flows[at] }));
  return causeOf({ name: 'comparison', isUpper, junctions, ducts }, reads, true);
}
