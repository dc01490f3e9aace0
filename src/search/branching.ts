import type { Grid } from '../grid/grid.js';
import { withDecisions, withModes } from '../grid/restrict.js';
import type { ChoiceMisses } from '../model/gas-model.js';
import type { Presolved } from '../presolve/presolve.js';
import { leastMiss } from './mpcc.js';
import { MPCC, TREE } from './tuning.js';

/** The ways on from a solve that gave no operation, the most promising first. `small` is `grid` presolved. */
export function branchesOf(grid: Grid, small: Presolved, choices: readonly ChoiceMisses[]): Grid[] {
  if (choices.length === 0) return [];
  const take = (choice: ChoiceMisses) => (option: number) => restricted(grid, small, choice, option);
  const urgency = (choice: ChoiceMisses): number =>
    leastMiss(choice) * (choice.kind === 'group' ? TREE.groupUrgency : 1);
  const urgent = choices.reduce((a, b) => (urgency(b) > urgency(a) ? b : a));
  if (urgent.kind === 'group' && leastMiss(urgent) > TREE.failedDecision) {
    const [failed, next, ...others] = nearestFirst(urgent);
    return [next, failed, ...others].map(take(urgent));
  }
  if (leastMiss(urgent) > MPCC.smallMiss) return nearestFirst(urgent).map(take(urgent));

  // Every choice is all but made, and yet the laws are not met: change the one that holds the point back most.
  const strained = choices.reduce((a, b) => (b.strain > a.strain ? b : a), urgent);
  const [present, ...others] = nearestFirst(strained);
  const changes = [...others, present].map(take(strained));
  return choices.length > MPCC.manyChoices ? [withClearChoices(grid, small, choices), ...changes] : changes;
}

/** One branch for each decision that is open, the one farthest from the point last. */
export function decisionBranches(grid: Grid, small: Presolved, choices: readonly ChoiceMisses[]): Grid[] {
  const groups = choices.filter(({ kind }) => kind === 'group');
  if (groups.reduce((count, { misses }) => count + misses.length, 0) > TREE.mostSwept) return [];
  return groups.flatMap((group) =>
    nearestFirst(group).map((option) => restricted(grid, small, group, option)),
  );
}

function nearestFirst({ misses }: ChoiceMisses): number[] {
  return misses.map((_, option) => option).sort((a, b) => misses[a] - misses[b]);
}

/** Makes the clearer half of the choices, so that propagation can settle those that a trickle of gas blurs. */
function withClearChoices(grid: Grid, small: Presolved, choices: readonly ChoiceMisses[]): Grid {
  const ranked = choices.map((choice) => {
    const [best, next] = nearestFirst(choice);
    return { choice, best, doubt: (choice.misses[best] + 1e-6) / (choice.misses[next] + 1e-6) };
  });
  const clear = ranked.sort((a, b) => a.doubt - b.doubt).slice(0, choices.length >> 1);
  return clear.reduce((narrowed, { choice, best }) => restricted(narrowed, small, choice, best), grid);
}

/** The grid with one option taken, which is named as in its reduction. */
function restricted(grid: Grid, small: Presolved, { kind, index }: ChoiceMisses, option: number): Grid {
  if (kind === 'switch') {
    const arc = small.grid.arcs[index];
    return arc.kind === 'switch' ? withModes(grid, small.keptArcs[index], [arc.modes[option]]) : grid;
  }
  const { id, decisions } = small.grid.groups[index];
  const group = grid.groups.findIndex((each) => each.id === id);
  return withDecisions(
    grid,
    group,
    grid.groups[group].decisions.filter((each) => each.id === decisions[option].id),
  );
}
