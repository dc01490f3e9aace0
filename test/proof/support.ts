import { clamp, distance } from '../../src/network/range.js';
import { Examiner } from '../../src/proof/branching/examiner.js';
import { CaseAnalysis } from '../../src/proof/case-analysis.js';
import { Prover } from '../../src/proof/index.js';
import { Whole } from '../../src/proof/journal/names.js';
import { withinScope } from '../../src/proof/scope.js';
import { finish } from '../../src/proof/steps.js';
import { Effort } from '../../src/search/effort.js';
import { pointOf, taskOf } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { plant } from '../support/planted.js';

/** Planted networks of many sizes and degrees of tightness, as unreduced grids. */
export function plantedGrid(seed, compressors = 'detailed', options = {}) {
  const planted = plant(seed, {
    nodes: [5, 9, 14, 24][seed % 4],
    slack: [0, 0.01, 2][seed % 3],
    boundedShare: [1, 0.5, 0.2, 0.5, 0.05][seed % 5],
    supplyRanges: seed % 7 === 0,
    ...options,
  });
  return { ...planted, grid: taskOf(planted, compressors).grid };
}

export const handMadeGrid = (nodes, arcs, groups = []) => taskOf(handMade(nodes, arcs, groups)).grid;

/** A square mesh of pipes, fed with at most 60 bar at one corner. Every other node takes 10 and needs `need`. */
export function meshCase(side, need) {
  const nodes = {};
  const arcs = [];
  for (let at = 0; at < side * side; at++) {
    nodes[`n${at}`] = at === 0 ? [10 * (side * side - 1), 1, 60] : [-10, need, 100];
    if (at % side > 0) arcs.push(['pipe', `across${at}`, `n${at - 1}`, `n${at}`]);
    if (at >= side) arcs.push(['pipe', `down${at}`, `n${at}`, `n${at - side}`]);
  }
  return handMade(nodes, arcs);
}

export const meshGrid = (side, need) => taskOf(meshCase(side, need)).grid;

/** What an unreduced grid has lost of an operation. */
export function cutOff(grid, operation) {
  const { arcs, decisions } = operation;
  const point = pointOf(grid, operation);
  const outside = (value, range) => distance(value, range) > 1e-7;
  const runs = (mode, { state = 'open', configuration }) =>
    mode.state === state && [undefined, configuration].includes(mode.interior?.configuration?.id);
  const chosen = new Set(decisions.map(({ group, decision }) => `${group} ${decision}`));
  return [
    ...grid.nodes.filter(({ pressure }, at) => outside(point.pressure[at], pressure)),
    ...grid.arcs.filter(({ flow }, at) => outside(point.flow[at], flow)),
    ...grid.arcs.filter(({ modes }, at) => modes && !modes.some((mode) => runs(mode, arcs[at]))),
    ...grid.groups.filter((group) => !group.decisions.some(({ id }) => chosen.has(`${group.id} ${id}`))),
  ].map(({ id }) => id);
}

export const RADII = [Infinity, 5, 0.3, 0.01, 1e-5];

/**
 * Shrinks the box around an operation step by step, as a search on its way there would, and applies every
 * argument each time. Returns the radius, in the grid's units, at which the operation was lost, if it was.
 */
export function radiusOfLoss(grid, { pressure, flow }, radii, tolerance) {
  const examiner = new Examiner(grid, { work: 0 }, new Whole(grid, false));
  const { box } = examiner.propagator;
  const values = [...pressure, ...flow];
  const scale = (variable) => (variable < pressure.length ? 1 : 10);
  return radii.find((radius) => {
    values.forEach((value, at) => box.narrow(at, value - radius * scale(at), value + radius * scale(at)));
    const isOpen = finish(examiner.check()) && finish(examiner.deepen()) && finish(examiner.squeeze());
    return !isOpen || values.some((value, at) => distance(value, box.range(at)) > tolerance * scale(at));
  });
}

/** Runs the prover for some work, passing over its candidates. */
export function proveAlone(grid, work, hint = {}) {
  const prover = new CaseAnalysis(new Whole(grid, false), hint);
  for (;;) {
    const step = prover.run(work - prover.work, Infinity);
    if (step.kind !== 'candidate') return step;
  }
}

/** Whether the whole prover, with its scope and presolve, refutes a task within some work. */
export function isRefuted({ instance, grid }, work) {
  const effort = new Effort(Infinity);
  const prover = new Prover(instance, grid, {}, effort);
  while (prover.root() && !prover.isExhausted && effort.work < work) prover.run(work - effort.work);
  return prover.refutation !== undefined;
}

/** The grid that the prover argues on, and an operation on it. A node without laws may have any pressure. */
export function inScope({ instance, grid }, operation) {
  const scoped = withinScope(instance, grid);
  const hasLaw = ({ modes }) =>
    !modes?.every(({ drop }) => drop.lower === -Infinity && drop.upper === Infinity);
  const bound = new Set(scoped.arcs.filter(hasLaw).flatMap(({ from, to }) => [from, to]));
  const point = pointOf(scoped, operation);
  scoped.nodes.forEach(({ id, pressure }, node) => {
    if (scoped.unlimited.has(id) && !bound.has(node))
      point.pressure[node] = clamp(point.pressure[node], pressure);
  });
  return { grid: scoped, point };
}
