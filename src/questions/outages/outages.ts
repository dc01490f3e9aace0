import type { GridPoint } from '../../grid/grid.js';
import { movedTo } from '../../grid/restrict.js';
import type { Network } from '../../network/network.js';
import type { Nomination } from '../../network/nomination.js';
import { restricted } from '../../network/restrictions.js';
import type { ValidationResult, Verdict } from '../../network/result.js';
import { decide } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import type { PreparedNetwork, Task } from '../../search/task.js';
import { checkOptions } from '../option.js';
import { pose } from '../pose.js';
import { timeKeeper } from '../time-limit.js';
import { answer } from '../validate/validate.js';
import { elementsFor, lostFlow, OUTAGE_OPTIONS, type OutageOptions } from './options.js';

/** The nomination with nothing more taken out. */
interface Base {
  key: string;
  task: Task;
  verdict: Verdict;
  point?: GridPoint;
}

/** A process that gets many outages of one study decides their base once. */
const bases = new WeakMap<Network, Base>();

/** One result for each element; with `curtail`, the greatest loss comes first. */
export function outages(
  prepared: PreparedNetwork,
  nomination: Nomination,
  given: OutageOptions = {},
): ValidationResult[] {
  const options = checkOptions(OUTAGE_OPTIONS, given);
  const results = elementsFor(prepared.network, options).map((outage) =>
    withOutage(prepared, nomination, { ...options, outage }),
  );
  return options.curtail ? results.sort((a, b) => lostFlow(b) - lostFlow(a)) : results;
}

export function withOutage(
  { network }: PreparedNetwork,
  nomination: Nomination,
  { outage = '', ...options }: OutageOptions & { outage?: string },
): ValidationResult {
  const base = baseOf(network, nomination, options);
  const posed = pose(network, restricted(base.task.nomination, { out: [outage] }), {
    ...options,
    out: [],
    lock: [],
  });
  if (base.verdict !== 'feasible')
    posed.warnings.push({
      code: 'base-not-feasible',
      message: `Without this outage, the nomination is ${base.verdict}.`,
    });
  const near = base.point && movedTo(posed.task.grid, base.point, base.task.grid);
  return { ...answer(posed, options, near).result, outage };
}

function baseOf(network: Network, nomination: Nomination, options: OutageOptions): Base {
  // JSON alone would write both infinities as null.
  const key = JSON.stringify([nomination, options], (_, value: unknown) =>
    value === Infinity ? '∞' : value,
  );
  const known = bases.get(network);
  if (known?.key === key) return known;
  const { task, started, limit } = pose(network, nomination, options);
  const found = timeKeeper(network, limit)(started + limit, () => decide(task, new Effort(started + limit)));
  const base = {
    key,
    task,
    verdict: found?.verdict ?? 'undecided',
    point: found?.verdict === 'feasible' ? found.point : undefined,
  };
  bases.set(network, base);
  return base;
}
