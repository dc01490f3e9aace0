import { copyMode, type GridDecision, type Mode } from '../grid/grid.js';
import { demandedFlow, modeMeets } from '../grid/modes.js';
import type { Switch } from '../network/network.js';
import { covers, intersect } from '../network/range.js';
import { overlaps, type Reduction } from './reduction.js';

/** Drops the decisions that cannot hold, applies those that are the last of their group, and locks the rest. */
export function settleGroups(reduction: Reduction): void {
  const groups = reduction.groups.map(({ id, decisions }) => ({
    id,
    decisions: decisions.filter(({ demands }) => canHold(reduction, demands)),
  }));
  for (const { id, decisions } of groups) {
    if (decisions.length === 0) reduction.refuted = true;
    if (decisions.length === 1) apply(reduction, id, decisions[0]);
  }
  reduction.groups = groups.filter(({ decisions }) => decisions.length > 1);
  const { isLocked, keepsArc, grid } = reduction;
  isLocked.fill(0);
  if (keepsArc) grid.arcs.forEach((arc, at) => (isLocked[at] = Number(keepsArc(arc))));
  for (const { decisions } of reduction.groups) {
    for (const { demands } of decisions) for (const { arc } of demands) isLocked[arc] = 1;
  }
}

function canHold({ flow, modes }: Reduction, demands: GridDecision['demands']): boolean {
  for (const { arc, setting } of demands) {
    let isMet = false;
    for (const mode of modes[arc]) isMet ||= permits(setting, mode);
    if (!isMet || !overlaps(demandedFlow(setting), flow[arc])) return false;
  }
  return true;
}

function permits(setting: Switch, mode: Mode): boolean {
  return modeMeets(mode, setting) && overlaps(mode.flow, demandedFlow(setting));
}

function apply(reduction: Reduction, group: string, { id, demands }: GridDecision): void {
  for (const { arc, setting } of demands) {
    const flow = demandedFlow(setting);
    reduction.modes[arc] = reduction.modes[arc]
      .filter((mode) => permits(setting, mode))
      .map((mode) => (covers(flow, mode.flow) ? mode : copyMode(mode, { flow: intersect(mode.flow, flow) })));
  }
  reduction.onRestore((point) => point.decisions.set(group, id));
}
