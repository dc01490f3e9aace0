import type { Grid } from '../../grid/grid.js';
import type { Bottleneck, ProofArgument } from '../../network/result.js';
import { Propagator } from '../propagator.js';
import { finish, type Steps } from '../steps.js';
import { narrowedGrid } from '../tighten.js';
import { flowCut, imbalance } from './balance.js';
import { describeClash } from './clash.js';
import { contradictoryLimits } from './limits.js';
import { starvedNodes } from './starved.js';

const MOST_BOTTLENECKS = 6;

export interface Explanation {
  argument: ProofArgument;
  bottlenecks: Bottleneck[];
}

/**
 * Names the few elements of an unreduced grid that conflict, if an argument without cases refutes it.
 * It gives up at the deadline, a value of `performance.now()`, but always looks at limits and balance.
 */
export function explainConflict(grid: Grid, deadline = Infinity): Explanation | undefined {
  return (
    explanation('bounds', contradictoryLimits(grid)) ??
    explanation('balance', imbalance(grid)) ??
    finish(networkConflict(grid), deadline)
  );
}

/** The first few, with each element once. */
export function shortList(found: readonly Bottleneck[]): Bottleneck[] {
  const byId = new Map<string, Bottleneck>();
  for (const each of found) if (!byId.has(each.id)) byId.set(each.id, each);
  return [...byId.values()].slice(0, MOST_BOTTLENECKS);
}

function explanation(argument: ProofArgument, found: readonly Bottleneck[]): Explanation | undefined {
  return found.length > 0 ? { argument, bottlenecks: shortList(found) } : undefined;
}

/** The simplest argument comes first, as it makes the clearest explanation. */
function* networkConflict(given: Grid): Steps<Explanation | undefined> {
  const grid = withDemands(given);
  const cut = yield* flowCut(grid);
  if (cut.length > 0) return explanation('balance', cut);
  const propagator = new Propagator(grid);
  const isOpen = propagator.propagate();
  yield;
  const starved = yield* starvedNodes(propagator);
  return explanation('propagation', isOpen || starved.length > 0 ? starved : describeClash(propagator));
}

/** The grid with the states and directions on which all decisions of a group agree. */
function withDemands(grid: Grid): Grid {
  if (grid.groups.length === 0) return grid;
  const propagator = new Propagator(grid);
  for (const law of propagator.laws.groups) law.revise(propagator.box);
  return propagator.box.empty ? grid : narrowedGrid(propagator);
}
