// Arcs side by side, as one. A relaxation lets gas go out by one of them and back by the other, which no operation does.

import type { Grid, GridArc, GridPipe, GridSwitch, Mode } from '../../grid/grid.js';
import { boxMode, lawless } from '../../grid/modes.js';
import { isMonotone } from '../../grid/monotone.js';
import {
  add,
  negate,
  NOT_NEGATIVE,
  NOT_POSITIVE,
  range,
  subtract,
  ZERO,
  type Range,
} from '../../network/range.js';
import { ConduitLaw } from '../../physics/conduit.js';
import type { Gas } from '../../physics/gas.js';
import { above } from '../margins.js';
import { rewired } from './rewire.js';

/** The factor between the losses at which the pipes of a bundle are compared. */
const STEP = 1.2;
/** Their shares are exact at this share of the greatest loss. */
const TYPICAL_LOSS = 0.1;

export function bundled(grid: Grid): Grid {
  const alike = new Map<string, GridArc[]>();
  grid.arcs.forEach((arc, at) => {
    const key = kindOf(grid, arc) ?? String(at);
    alike.set(key, [...(alike.get(key) ?? []), arc]);
  });
  const arcs = [...alike.values()].flatMap((members) => {
    if (members.length < 2) return members;
    const pipes = members.filter((arc) => arc.kind === 'pipe');
    return (
      (pipes.length > 0 ? asOnePipe(grid.gas, pipes) : asOneThrottle(members as GridSwitch[])) ?? members
    );
  });
  return rewired(grid, arcs);
}

/** The same for the arcs of one bundle; undefined for an arc that stays alone. */
function kindOf({ gas, nodes }: Grid, arc: GridArc): string | undefined {
  const { from, to } = arc;
  const ends = from < to ? `${from} ${to}` : `${to} ${from}`;
  if (from === to || arc.kind === 'drag') return undefined;
  if (arc.kind === 'switch') return arc.modes.every(isDownhill) ? `${ends} throttles` : undefined;
  const highest = Math.max(nodes[from].pressure.upper, nodes[to].pressure.upper);
  if (arc.law.resistance === 0 || !isMonotone(gas, arc, highest)) return undefined;
  return `${ends} rise ${from < to ? arc.law.lift : -arc.law.lift}`;
}

/** Whether gas flows only towards a pressure that is no higher. */
const isDownhill = ({ flow, drop }: Mode): boolean =>
  (flow.upper <= 0 || drop.lower >= 0) && (flow.lower >= 0 || drop.upper <= 0);

/** In the direction of the first. */
const totalFlow = (members: readonly GridArc[]): Range =>
  members.reduce((sum, { from, flow }) => add(sum, from === members[0].from ? flow : negate(flow)), ZERO);

/** All that is kept of regulators that face each other is that gas flows towards the lower pressure. */
function asOneThrottle(members: readonly GridSwitch[]): GridArc[] | undefined {
  const regulators = members.filter(({ modes }) => modes.some(({ state }) => state === 'active'));
  if (new Set(regulators.map(({ from }) => from)).size < 2) return undefined;
  const { id, from, to } = members[0];
  const modes = [NOT_NEGATIVE, NOT_POSITIVE].map((side) => boxMode('active', side, side));
  return [{ kind: 'switch', id, from, to, flow: totalFlow(members), modes, fixedLoss: undefined }];
}

/**
 * Pipes with the same ends and rise have the same loss, and share the flow in nearly fixed parts. They become a
 * multiple of the first, and a lawless arc for the little by which the parts vary.
 */
function asOnePipe(gas: Gas, members: readonly GridPipe[]): GridArc[] | undefined {
  const laws = members.map((pipe) => new ConduitLaw(gas, pipe));
  const mostLoss = Math.min(
    ...laws.map((law) => law.extremeLoss(Math.max(-law.arc.flow.lower, law.arc.flow.upper) + 1, 1)),
  );
  if (!Number.isFinite(mostLoss)) return undefined;
  const [first, ...others] = laws;
  const total = (loss: number): number => others.reduce((sum, law) => sum + law.flowAt(loss), 0);
  const share = total(TYPICAL_LOSS * mostLoss) / first.flowAt(TYPICAL_LOSS * mostLoss);

  // From this loss on all flows are turbulent, and so grow at least as its root.
  const turbulent = Math.max(
    ...laws.map((law) => law.loss(2 * (law.arc.law.criticalFlow + law.arc.law.jumpWidth))),
  );
  let stray = Math.max(total(turbulent), share * first.flowAt(turbulent));
  for (let low = turbulent; low < mostLoss; low *= STEP) {
    const [high, root] = [STEP * low, Math.sqrt(STEP)];
    stray = Math.max(
      stray,
      total(high) - root * share * first.flowAt(low),
      share * first.flowAt(high) - root * total(low),
    );
  }
  const rest = range(-above(stray), above(stray));

  const { id, from, to, law } = members[0];
  const factor = 1 + share;
  const scaled = {
    criticalFlow: factor * law.criticalFlow,
    jumpWidth: factor * law.jumpWidth,
    roughnessTerm: law.roughnessTerm,
    wallShare: law.wallShare,
    fittingTerm: law.fittingTerm,
    resistance: law.resistance / factor ** 2,
    lift: law.lift,
  };
  const flow = subtract(totalFlow(members), rest);
  return [{ kind: 'pipe', id, from, to, flow, law: scaled }, lawless(`beside ${id}`, from, to, rest)];
}
