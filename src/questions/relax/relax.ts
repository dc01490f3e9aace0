import type { GridArc, GridPoint } from '../../grid/grid.js';
import { describeOperation } from '../../grid/operation.js';
import { withLimits } from '../../network/adjust.js';
import type { Relaxation } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import type { Decided } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import { withFocus, type Focus } from '../../search/focus.js';
import { optimise, type Optimised } from '../../search/optimise.js';
import { polish, TOLERANCE } from '../../search/polish.js';
import type { Task } from '../../search/task.js';
import { checkOperation } from '../../verify/index.js';
import { unfinished } from '../unfinished.js';
import { breachCost, breachesOf, widened } from './soft-limits.js';

/** In bar: how far each limit may move at first, and if that is not enough. */
const FIRST_ROOMS = [3, 12, 40, 300];
/** In bar: one more limit weighs as much as a change of this size. */
const COUNT_WEIGHT = 2;
const REWEIGHTINGS = 2;

/** Few and small changes of the nodes' pressure limits with a verified operation, if such are found in time. */
export function findRelaxation(task: Task, _found: Decided, deadline: number, warnings: Warning[]) {
  const { answer: relaxation, isDone } = withFocus(
    task,
    (focus) => gridWithin(task, focus, Infinity),
    deadline,
    (focus, start) => leastChanges(task, focus, deadline, start),
  );
  if (relaxation && !isDone) warnings.push(unfinished('smaller changes of the limits'));
  if (relaxation) return { relaxation };
  const message = 'No change of pressure limits was found that makes the nomination feasible.';
  warnings.push({ code: 'no-relaxation', message });
  return {};
}

const gridWithin = ({ grid }: Task, focus: Focus, room: number) =>
  widened(grid, (node) => (focus(node) ? Math.min(room, FIRST_ROOMS.at(-1)!) : 0));

function leastChanges(task: Task, focus: Focus, deadline: number, start?: GridPoint): Optimised<Relaxation> {
  const { grid } = task;
  // A node stays as long as its arcs do.
  const kept = new Set(grid.arcs.filter(({ from, to }) => focus(from) || focus(to)).map(({ id }) => id));
  const options = {
    ...task.options,
    keepsArc: ({ id }: GridArc) => kept.has(id),
    objective: breachCost(grid),
  };
  const valueOf = (point: GridPoint) =>
    breachesOf(grid, point).reduce((sum, { size }) => sum + size + COUNT_WEIGHT, 0);
  const gridBelow = (bound: number) => gridWithin(task, focus, bound);
  const confirm = (point: GridPoint) => {
    const relaxation = verified(task, point);
    return relaxation && { point, relaxation };
  };
  const searching = new Effort(deadline - (deadline - performance.now()) / 10);
  const { answer, isDone } = optimise(
    { options, gridBelow, firstBounds: FIRST_ROOMS, valueOf, confirm },
    searching,
    start,
  );

  // Reweighting makes small changes dear, so that a few larger ones take over (Candès, Wakin and Boyd 2008).
  let best = answer;
  const effort = new Effort(deadline);
  for (let round = 0; best && round < REWEIGHTINGS && !effort.isOverdue; round++) {
    const sizes = new Map(
      breachesOf(grid, best.point).map(({ node, side, size }) => [`${node} ${side}`, size]),
    );
    const objective = breachCost(
      grid,
      (node, side) => 1 + COUNT_WEIGHT / ((sizes.get(`${node} ${side}`) ?? 0) + 0.5),
    );
    const polished = polish(gridBelow(valueOf(best.point)), best.point, { ...options, objective }, effort);
    const better =
      polished &&
      polished.miss < TOLERANCE &&
      valueOf(polished.point) < valueOf(best.point) &&
      confirm(polished.point);
    if (!better) break;
    best = better;
  }
  return { answer: best?.relaxation, isDone };
}

function verified({ instance, grid, compressors }: Task, point: GridPoint): Relaxation | undefined {
  const operation = describeOperation(instance, point);
  // Rounded outward to the tolerance, so that the figures can be typed into a file as they are.
  const steps = 10 ** Math.ceil(-0.001 - Math.log10(instance.tolerances.pressure));
  const limits = breachesOf(grid, point)
    .sort((a, b) => b.size - a.size)
    .map(({ node, side }) => {
      const { id, pressure } = operation.nodes[node];
      return side === 'lower'
        ? {
            id,
            limit: 'pressureMin' as const,
            given: instance.pressureLower[node],
            needed: Math.floor(pressure * steps) / steps,
          }
        : {
            id,
            limit: 'pressureMax' as const,
            given: instance.pressureUpper[node],
            needed: Math.ceil(pressure * steps) / steps,
          };
    });
  const violations = checkOperation(withLimits(instance, limits), operation, compressors);
  return violations.length === 0 ? { limits, operation } : undefined;
}
