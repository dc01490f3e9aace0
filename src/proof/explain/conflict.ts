// What a proof with cases rests on: the limits that its steps need, and the arcs at which they clash.

import type { Grid } from '../../grid/grid.js';
import { clamp } from '../../network/range.js';
import type { Bottleneck } from '../../network/result.js';
import { allSteps, isUpper, variableOf, type Argument } from '../journal/argument.js';
import { misfitMachines } from './machines.js';
import { flows, MOST_NAMED, pressures, someOf } from './wording.js';

export interface NodeLimit {
  node: number;
  side: 'lower' | 'upper';
}

export interface GridConflict {
  /** The most telling first. */
  limits: NodeLimit[];
  /** Nodes, whose supplies are meant. */
  flows: number[];
  elements: string[];
  bottlenecks: Bottleneck[];
  /** Whether a station's machines do not fit its flow. */
  isOfMachines: boolean;
}

/** `suspects` took most part in the proof's conflicts. Without an argument, no limits are known. */
export function conflictOf(
  grid: Grid,
  argument: Argument | undefined,
  suspects: readonly string[],
): GridConflict {
  const { nodes } = grid;
  const involved = argument && arcsOf(grid, argument);
  const isSuspect = (id: string) => !involved || involved.has(id);
  const misfit = misfitMachines(grid, isSuspect)
    .sort((a, b) => b.shortfall - a.shortfall)
    .at(0);
  const ranked = suspects.filter((id) => grid.arcs.some((arc) => arc.id === id));
  const elements = misfit
    ? [misfit.id]
    : (ranked.length > 0 ? ranked : [...(involved ?? [])]).slice(0, MOST_NAMED);

  const needed = [...(argument?.needs ?? [])]
    .filter((bound) => variableOf(bound) < nodes.length)
    .map((bound): NodeLimit => ({ node: variableOf(bound), side: isUpper(bound) ? 'upper' : 'lower' }))
    .filter(({ node, side }) => side === 'lower' || !grid.unlimited.has(nodes[node].id));
  // A conflict is between gas that enters at a low pressure and gas that must leave at a high one.
  const valueOf = ({ node, side }: NodeLimit) => nodes[node].pressure[side];
  const supplyAt = (node: number) => clamp(0, nodes[node].supply);
  const ceilings = needed.filter(({ side }) => side === 'upper');
  const floors = needed.filter(({ side }) => side === 'lower').sort((a, b) => valueOf(b) - valueOf(a));
  const nearness = ({ node }: NodeLimit) =>
    Number(misfit?.nodes.includes(node) ?? false) + Number(supplyAt(node) > 0);
  ceilings.sort((a, b) => nearness(b) - nearness(a) || valueOf(a) - valueOf(b));
  const named = [...ceilings.slice(0, 1), ...floors.slice(0, 2)];
  const suspected = nodes.flatMap(({ id }, node) => (suspects.includes(id) ? node : []));
  const heart =
    misfit?.nodes ??
    [...new Set([...named.map(({ node }) => node), ...suspected])].filter((node) => supplyAt(node) !== 0);

  const tell = (node: number, limit?: NodeLimit): Bottleneck => {
    const supply = supplyAt(node);
    const flow = supply !== 0 && `${supply > 0 ? 'feeds' : 'takes'} ${flows(grid).amount(Math.abs(supply))}`;
    const pressure =
      limit &&
      `${limit.side === 'upper' ? 'may have at most' : 'needs'} ${pressures(grid).amount(valueOf(limit), 2)}`;
    return { id: nodes[node].id, message: [flow, pressure].filter(Boolean).join(' and ') };
  };
  const limitAt = (node: number): NodeLimit | undefined => {
    const side = supplyAt(node) > 0 ? 'upper' : 'lower';
    return side === 'upper' && grid.unlimited.has(nodes[node].id) ? undefined : { node, side };
  };
  const within =
    named.length > 0
      ? `the pressure limits of ${someOf(named.map(({ node }) => nodes[node].id))}`
      : 'the pressure limits';
  const bottlenecks = [
    ...(misfit
      ? [{ id: misfit.id, message: misfit.message }]
      : elements.slice(0, 1).map((id) => ({ id, message: `is where the flows clash most with ${within}` }))),
    ...(misfit?.nodes ?? []).map((node) => tell(node, limitAt(node))),
    ...named.map((limit) => tell(limit.node, limit)),
  ];
  return {
    limits: [...new Set([...named, ...ceilings, ...floors])],
    flows: heart,
    elements,
    bottlenecks,
    isOfMachines: misfit !== undefined && misfit.shortfall > 1,
  };
}

function arcsOf({ arcs }: Grid, { steps }: Argument): Set<string> {
  const [closing, others]: number[][] = [[], []];
  for (const { rule, claims } of allSteps(steps)) {
    if (rule.name === 'arc') (claims.length === 0 ? closing : others).push(rule.arc);
    if (rule.name === 'sum') for (const { arc } of rule.arcs) others.push(arc);
  }
  return new Set([...closing, ...others.reverse()].map((arc) => arcs[arc].id));
}
