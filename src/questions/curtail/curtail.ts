import type { GridPoint } from '../../grid/grid.js';
import { movedTo, withAllModes } from '../../grid/restrict.js';
import type { Warning } from '../../network/warning.js';
import type { Decided } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import { withFocus, type Focus } from '../../search/focus.js';
import { optimise } from '../../search/optimise.js';
import { polish, TOLERANCE } from '../../search/polish.js';
import type { Task } from '../../search/task.js';
import { unfinished } from '../unfinished.js';
import { confirmCuts, validateCuts } from './confirm.js';
import { possibleCuts, strandedFlow, totalOf, type SupplyCut } from './cuts.js';
import { Relief, withFreeSupplies } from './relief.js';

/** The budgets that are tried in turn, as shares of all flow. */
const BUDGET_SHARES = [0.03, 0.12, 0.35, 1];
/** The shares of every flow that are cut if no aimed cut is found. */
const UNIFORM_SHARES = [0.1, 0.3, 0.5, 0.75, 1];
/** Of the time, which is kept for those. */
const FALLBACK_SHARE = 0.15;

/** The least balanced cut with a verified operation that is found in time. */
export function findCurtailment(
  task: Task,
  _found: Decided,
  deadline: number,
  warnings: Warning[],
  near?: GridPoint,
) {
  const cuts = possibleCuts(task);
  const uniform = (share: number): SupplyCut[] =>
    cuts.map((cut) => ({ ...cut, size: share * Math.abs(cut.nominated) }));
  const end = deadline - FALLBACK_SHARE * (deadline - performance.now());
  const inFocus = (focus: Focus) => cuts.filter(({ node, nominated }) => nominated > 0 || focus(node));
  const { answer, isDone } = withFocus(
    task,
    (focus) => withFreeSupplies(task.grid, inFocus(focus)),
    end,
    (focus, start) => leastCut(task, inFocus(focus), end, deadline, start, near),
  );
  if (answer) {
    if (!isDone) warnings.push(unfinished('a smaller cut'));
    return { curtailment: answer };
  }
  for (const share of UNIFORM_SHARES) {
    const curtailment = validateCuts(task, uniform(share), deadline);
    if (!curtailment) continue;
    const message = `No aimed cut was found, so all flows are cut by ${100 * share} %, firm ones too. Far less may be enough.`;
    warnings.push({ code: 'fallback-curtailment', message });
    return { curtailment };
  }
  const message = 'No cut of the flows was found that makes the nomination feasible.';
  warnings.push({ code: 'no-curtailment', message });
  return {};
}

/** The search stops at `end`, and what it has found may be confirmed until the deadline. */
function leastCut(
  task: Task,
  cuts: readonly SupplyCut[],
  end: number,
  deadline: number,
  start?: GridPoint,
  near?: GridPoint,
) {
  const relief = new Relief(task.grid, cuts);
  const [entries, exits] = [1, -1].map((sign) =>
    cuts.reduce((sum, { nominated }) => sum + Math.max(sign * nominated, 0), 0),
  );
  return optimise(
    {
      options: { ...task.options, objective: relief.objective },
      gridBelow: (bound) => relief.gridWithin(bound),
      firstBounds: [...BUDGET_SHARES.map((share) => share * Math.min(entries, exits)), Infinity],
      least: strandedFlow(task.grid),
      valueOf: (point) =>
        totalOf(relief.cutsAt(point).map((cut) => ({ ...cut, size: cut.size * cut.weight }))),
      confirm: (point) => confirmCuts(task, relief.cutsAt(point), point, new Effort(deadline)),
    },
    new Effort(end),
    start ? relief.pointFor(start) : near && cutUnder(task, relief, near, new Effort(end)),
  );
}

/** The least cut under a point's switching, if there is one. */
function cutUnder({ grid, options }: Task, relief: Relief, near: GridPoint, effort: Effort) {
  const relieved = relief.gridWithin(Infinity);
  const start = withAllModes(relieved, movedTo(relieved, near, grid));
  const polished = start && polish(relieved, start, { ...options, objective: relief.objective }, effort);
  return polished && polished.miss < TOLERANCE ? polished.point : undefined;
}
