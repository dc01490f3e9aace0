// A remedy that may touch every node leaves presolve nothing to fold. So in a large grid it is first looked for
// in the zones of the limits that the prover needs.

import type { Grid, GridPoint } from '../grid/grid.js';
import { connectedParts } from '../grid/partitions.js';
import { findRoot, isUpper, Prover, variableOf } from '../proof/index.js';
import { Effort } from './effort.js';
import { sizeOf } from './grid-size.js';
import type { Optimised } from './optimise.js';
import type { Task } from './task.js';
import { FOCUS, RETRACE_WORK } from './tuning.js';
import { Turns } from './turns.js';

export type Focus = (node: number) => boolean;

/** `loosened` is the task's grid without what the remedy can change at the nodes in focus. */
export function withFocus<Answer>(
  task: Task,
  loosened: (focus: Focus) => Grid,
  deadline: number,
  search: (focus: Focus, start?: GridPoint) => Optimised<Answer>,
): Optimised<Answer> {
  const found = task.grid.arcs.length > FOCUS.leastArcs ? focusOf(task, loosened, deadline) : undefined;
  const focused = found && search(found.focus, found.start);
  return focused?.answer ? focused : search(() => true);
}

/** With a point of the loosened grid. */
function focusOf({ instance, grid, options }: Task, loosened: (focus: Focus) => Grid, deadline: number) {
  const zones = connectedParts(grid, (at) => {
    const arc = grid.arcs[at];
    return arc.kind !== 'switch' || arc.modes.every(({ state }) => state !== 'active');
  });
  const chosen = new Set<number>();
  const focus = (node: number) => chosen.has(zones[node]);
  for (let before = -1; chosen.size > before;) {
    before = chosen.size;
    const effort = new Effort(deadline);
    const loose = before === 0 ? grid : loosened(focus);
    const prover = new Prover(instance, loose, options, effort);
    const root = findRoot(loose, options) ?? prover.root();
    const turns = root && new Turns(root, prover, options, effort, sizeOf(loose));
    while (turns && !turns.isOver && !effort.isOverdue) {
      const start = turns.next();
      if (start) return { focus, start };
    }
    const needs = [...(prover.refutation?.retrace(false, RETRACE_WORK, deadline)?.needs ?? [])];
    const limits = needs.filter((bound) => variableOf(bound) < zones.length);
    // Gas falls short where a lower limit is, and the upper ones may lie far upstream.
    const fresh = (bounds: number[]) => bounds.map(variableOf).filter((node) => !focus(node));
    const floors = fresh(limits.filter((bound) => !isUpper(bound)));
    for (const node of floors.length > 0 ? floors : fresh(limits)) chosen.add(zones[node]);
  }
  return undefined;
}
