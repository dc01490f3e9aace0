// Where an MPCC starts. From no flow at all, its first six or seven steps are tiny, and the decisions are
// made by chance meanwhile. Two linear simulations cost about as much as one step.

import { emptyPoint, type Grid, type GridArc, type GridPoint } from '../grid/grid.js';
import { hasChoice, isSettledLink } from '../grid/modes.js';
import { clamp, inside, isPoint, range, width } from '../network/range.js';
import { roughDrop } from '../physics/pipe.js';
import { Laplacian } from './laplacian.js';

/** Conductances, with the median pipe's as the unit. */
const CONDUCTANCE = { most: 1e3, settled: 10, undecided: 1, freeSupply: 1e-2, none: 1e-7 };
/** What is left of a conductance once its flow has met a limit. */
const AT_LIMIT = 1e-3;
const FLOW_ROUNDS = 3;

/** As shares of a node's range: the pressure that it is drawn to, and the distance that it keeps from a limit. */
const PREFERRED_SHARE = 0.65;
const CLEARANCE = 0.1;
/** In bar². A node draws with this over the square of its range, where a pipe pulls with 1. */
const NODE_PULL = 4;
/** In bar. A pipe that is missed by more has a flow that is guessed badly. */
const TRUSTED_DROP = range(-20, 20);

/** Flows that balance and pressures that roughly fit them, each within its range. No mode is chosen. */
export function firstGuess(grid: Grid): GridPoint {
  const point = emptyPoint(grid);
  const network = new Laplacian(grid.nodes.length, grid.arcs);
  spreadFlows(grid, network, point);
  fitPressures(grid, network, point);
  return point;
}

function spreadFlows({ nodes, arcs }: Grid, network: Laplacian, { flow, supply }: GridPoint): void {
  const conductances = conductancesOf(arcs);
  const leaks = new Float64Array(nodes.length);
  nodes.forEach((node, at) => {
    supply[at] = inside(node.supply);
    leaks[at] = isPoint(node.supply) ? CONDUCTANCE.none : CONDUCTANCE.freeSupply;
  });
  arcs.forEach((arc, at) => (flow[at] = clamp(0, arc.flow)));
  for (let round = 0; round < FLOW_ROUNDS; round++) {
    const levels = network.levels(conductances, flow, leaks, supply);
    arcs.forEach((arc, at) => {
      const wanted = flow[at] + conductances[at] * (levels[arc.from] - levels[arc.to]);
      flow[at] = clamp(wanted, arc.flow);
      if (flow[at] !== wanted) conductances[at] *= AT_LIMIT;
    });
    nodes.forEach((node, at) => {
      const wanted = supply[at] - leaks[at] * levels[at];
      supply[at] = clamp(wanted, node.supply);
      if (supply[at] !== wanted) leaks[at] = Math.max(AT_LIMIT * leaks[at], CONDUCTANCE.none);
    });
  }
}

/** Parallel pipes share a flow by the roots of their resistances. */
function conductancesOf(arcs: readonly GridArc[]): Float64Array {
  const resistances: number[] = [];
  for (const arc of arcs)
    if (arc.kind === 'pipe' && arc.law.resistance > 0) resistances.push(arc.law.resistance);
  const median = new Float64Array(resistances).sort().at(resistances.length >> 1) ?? 1;
  return Float64Array.from(arcs, (arc) => {
    if (isPoint(arc.flow)) return 0;
    if (arc.kind === 'pipe') return Math.min(Math.sqrt(median / arc.law.resistance), CONDUCTANCE.most);
    return hasChoice(arc) ? CONDUCTANCE.undecided : CONDUCTANCE.settled;
  });
}

/** One Gauss–Newton step on the pipes' and links' laws, from the preferred pressures. */
function fitPressures({ gas, nodes, arcs }: Grid, network: Laplacian, { flow, pressure }: GridPoint): void {
  const pulls = new Float64Array(nodes.length);
  nodes.forEach((node, at) => {
    pressure[at] = node.pressure.lower + PREFERRED_SHARE * width(node.pressure);
    pulls[at] = NODE_PULL / (Math.abs(width(node.pressure)) + 1) ** 2;
  });
  const weights = new Float64Array(arcs.length);
  const misses = new Float64Array(arcs.length);
  arcs.forEach((arc, at) => {
    if (arc.kind === 'switch' && !isSettledLink(arc)) return;
    const from = pressure[arc.from];
    const to = pressure[arc.to];
    const drop = arc.kind === 'pipe' ? roughDrop(gas, arc.law, from, to, flow[at]) : 0;
    weights[at] = 1;
    misses[at] = clamp(from - to - drop, TRUSTED_DROP);
  });
  const steps = network.levels(weights, misses, pulls);
  nodes.forEach(({ pressure: limits }, at) => {
    const clearance = CLEARANCE * width(limits);
    pressure[at] = clamp(pressure[at] + steps[at], range(limits.lower + clearance, limits.upper - clearance));
  });
}
