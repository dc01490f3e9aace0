// Zheng, Pawar and Goodman (2018), "Graph drawing by stochastic gradient descent", in its sparse form:
// each vertex keeps its graph distance to the vertices near it and to a few pivots.

import type { Point } from '../geometry.js';
import { hopsFrom, type Adjacency } from './graph.js';

const PIVOTS = 40;
const NEAR_VERTICES = 24;
const SWEEPS = 40;
const LAST_STEP = 0.03;

/** Where a vertex should lie relative to others: `hops[i]` away from `others[i]`. */
interface TargetDistances {
  others: number[];
  hops: number[];
  weights: number[];
}

/** Positions for a connected graph, with arcs about 1 long. The same graph gives the same drawing. */
export function stressLayout(graph: Adjacency): Point[] {
  const pivots = choosePivots(graph);
  const targets = graph.map((_, vertex) => targetsOf(graph, vertex, pivots));
  const contrast = (vertex: number, first: number) =>
    first + 1 < pivots.length ? (pivots[first].hops[vertex] - pivots[first + 1].hops[vertex]) / 2 : 0;
  // Vertices that no pivot tells apart must not start on the same spot.
  const points = graph.map((_, vertex) => ({
    x: contrast(vertex, 1) + Math.cos(vertex * 2.4) / 2,
    y: contrast(vertex, 3) + Math.sin(vertex * 2.4) / 2,
  }));

  const diameter = pivots[0].hops.reduce((most, hops) => Math.max(most, hops), 1);
  const firstStep = Math.max(1, diameter ** 2 / PIVOTS);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const step = firstStep * (LAST_STEP / firstStep) ** (sweep / (SWEEPS - 1));
    targets.forEach((own, vertex) => approach(own, points[vertex], points, step, sweep));
  }
  return points;
}

interface Pivot {
  vertex: number;
  hops: Int32Array;
}

/** Each pivot is the vertex farthest from those before it. */
function choosePivots(graph: Adjacency): Pivot[] {
  const pivots: Pivot[] = [];
  const nearest = new Float64Array(graph.length).fill(Infinity);
  for (let vertex = 0; pivots.length < Math.min(PIVOTS, graph.length);) {
    const hops = new Int32Array(graph.length);
    for (const [other, count] of hopsFrom(graph, vertex)) {
      hops[other] = count;
      nearest[other] = Math.min(nearest[other], count);
    }
    pivots.push({ vertex, hops });
    vertex = nearest.reduce((best, count, other) => (count > nearest[best] ? other : best), 0);
  }
  return pivots;
}

function targetsOf(graph: Adjacency, vertex: number, pivots: readonly Pivot[]): TargetDistances {
  const targets: TargetDistances = { others: [], hops: [], weights: [] };
  const add = (other: number, hops: number, standsFor: number) => {
    targets.others.push(other);
    targets.hops.push(hops);
    targets.weights.push(standsFor / hops ** 2);
  };
  const near = hopsFrom(graph, vertex, NEAR_VERTICES);
  for (const [other, hops] of near) if (other !== vertex) add(other, hops, 1);
  for (const pivot of pivots) {
    const hops = pivot.hops[vertex];
    if (!near.has(pivot.vertex)) add(pivot.vertex, hops, Math.min(graph.length / pivots.length, hops / 4));
  }
  return targets;
}

function approach(
  targets: TargetDistances,
  point: Point,
  points: readonly Point[],
  step: number,
  sweep: number,
): void {
  const count = targets.others.length;
  for (let turn = 0; turn < count; turn++) {
    // A prime stride stands in for the paper's shuffle.
    const index = ((turn + sweep) * 97) % count;
    const other = points[targets.others[index]];
    const dx = point.x - other.x;
    const dy = point.y - other.y;
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    const move = (Math.min(1, step * targets.weights[index]) * (targets.hops[index] - length)) / (2 * length);
    point.x += move * dx;
    point.y += move * dy;
  }
}
