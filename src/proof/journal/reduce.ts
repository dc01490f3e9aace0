// Presolve's steps are not of the kinds that a journal can tell. So here presolve only chooses the arcs that go:
// propagation has passed on their limits, and all that follows is to join nodes and to forget laws.

import { copyArc, copyGrid, emptyPoint, withPressure, type Grid, type GridPoint } from '../../grid/grid.js';
import { DisjointSets } from '../../network/disjoint-sets.js';
import { add, inside, middle, subtract, width } from '../../network/range.js';
import { presolve } from '../../presolve/presolve.js';
import { NO_LAW } from '../box.js';
import { Switching } from '../laws/switching.js';
import type { Propagator } from '../propagator.js';
import { narrowedGrid } from '../tighten.js';
import type { Argument } from './argument.js';

const MOST_PASSES = 8;
/** A flow with a narrower range counts as known. The margins on the supplies add up to less. */
const KNOWN_FLOW = 0.02;

/** A smaller grid with every operation of the box, and the way from its refutation to the box's. Undefined if the box turns out empty. */
export function reduceTraceably(
  propagator: Propagator,
): { grid: Grid; restore: (point: GridPoint) => GridPoint; lift(rest: Argument): Argument } | undefined {
  const journal = propagator.journal!;
  const { names } = journal;
  const { box, laws } = propagator;
  const removed = presolve(narrowedGrid(propagator))?.removedArcs;
  // What presolve refutes is most often missed by less than propagation passes on.
  const [leaving, revised] = [removed ?? [], removed ?? laws.arcs.map((_, arc) => arc)];
  const indexes = new Map(laws.all.map((law, at) => [law, at]));
  box.isExact = true;
  for (let pass = 0, size = -1; pass < MOST_PASSES && size < box.size; pass++) {
    size = box.size;
    for (const law of (pass % 2 === 0 ? revised : revised.toReversed()).flatMap(
      (arc) => laws.arcs[arc] ?? [],
    )) {
      box.cause = indexes.get(law)!;
      if (!box.empty) law.revise(box);
    }
  }
  [box.isExact, box.cause] = [false, NO_LAW];
  if (box.empty) return undefined;

  const grid = narrowedGrid(propagator);
  const links = leaving.flatMap((arc) => {
    const law = laws.arcs[arc];
    return law instanceof Switching && law.isLinkIn(box) ? law : [];
  });
  const { small, isKept, restore } = without(grid, leaving, links);
  const lift = ({ steps, needs }: Argument): Argument => {
    const arcs = links.map(({ flow }) => names.arcOfFlow(flow));
    const linked = names.whole.isStrict ? links : [];
    const rivals = linked.flatMap(({ choice }) => names.allBut(choice, box.openOptions(choice)));
    const joined = new Set(links.map(({ arc }) => arc.id));
    const kept = copyGrid(grid, { arcs: grid.arcs.filter(({ id }) => !joined.has(id)) });
    const flows = names.whole.isStrict ? names.whole.flowsLeftOut(kept, small, isKept) : [];
    return journal.argument({
      steps: [{ rule: { name: 'join', arcs }, claims: [] }, ...steps],
      needs: new Set([...needs, ...rivals, ...flows]),
    });
  };
  return { grid: small, restore, lift };
}

/** Joins the ends of the links. Each other arc that goes leaves its range of flows to the supplies at its ends. */
function without(grid: Grid, leaving: readonly number[], links: readonly Switching[]) {
  const joined = new DisjointSets(grid.nodes.length);
  for (const { arc } of links) joined.unite(arc.from, arc.to);
  // Presolve knows some flows that the box does not. Two supplies in their place would not have to match.
  const gone = new Set(
    leaving.filter((at) => {
      const { from, to, flow } = grid.arcs[at];
      return joined.find(from) === joined.find(to) || width(flow) < KNOWN_FLOW;
    }),
  );
  const nodes = grid.nodes.map((node) => withPressure(node, node.pressure));
  nodes.forEach(({ supply }, node) => {
    const root = joined.find(node);
    if (root !== node) nodes[root].supply = add(nodes[root].supply, supply);
  });
  const index = new Map<number, number>();
  const kept = (node: number): number => index.get(node) ?? (index.set(node, index.size), index.size - 1);
  const arcIndex = new Map<number, number>();
  const arcs = grid.arcs.flatMap((arc, at) => {
    const [from, to] = [joined.find(arc.from), joined.find(arc.to)];
    if (!gone.has(at)) {
      arcIndex.set(at, arcIndex.size);
      return copyArc(arc, kept(from), kept(to), arc.flow);
    }
    if (from !== to) {
      nodes[from].supply = subtract(nodes[from].supply, arc.flow);
      nodes[to].supply = add(nodes[to].supply, arc.flow);
    }
    return [];
  });
  const groups = grid.groups
    .filter(({ decisions }) => decisions.length > 1)
    .map(({ id, decisions }) => ({
      id,
      decisions: decisions.map((decision) => ({
        id: decision.id,
        demands: decision.demands.flatMap(({ arc, setting }) =>
          arcIndex.has(arc) ? { arc: arcIndex.get(arc)!, setting } : [],
        ),
      })),
    }));
  const small = copyGrid(grid, { nodes: [...index.keys()].map((node) => nodes[node]), arcs, groups });
  /** A start for the polish, which finds the modes of the arcs that went. */
  const restore = (point: GridPoint): GridPoint => {
    const start = emptyPoint(grid);
    start.decisions = new Map(point.decisions);
    for (const { id, decisions } of grid.groups)
      if (decisions.length === 1) start.decisions.set(id, decisions[0].id);
    grid.nodes.forEach(({ pressure, supply }, node) => {
      start.pressure[node] = point.pressure[index.get(joined.find(node)) ?? -1] ?? middle(pressure);
      start.supply[node] = inside(supply);
    });
    grid.arcs.forEach(({ flow }, arc) => {
      const own = arcIndex.get(arc) ?? -1;
      start.flow[arc] = point.flow[own] ?? inside(flow);
      start.modes[arc] = point.modes[own];
    });
    return start;
  };
  return { small, restore, isKept: (node: number) => index.has(joined.find(node)) };
}
