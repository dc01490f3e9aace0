import type { NetworkNode } from '../../network/network.js';
import { boxAround, centroid, distance, type Point } from '../geometry.js';
import type { Adjacency } from './graph.js';

const SMOOTHING_SWEEPS = 200;

/** A point for every node, north up, scaled so that the median arc is 1 long. Points may coincide. */
export function pointsFromCoordinates(nodes: readonly NetworkNode[], graph: Adjacency): Point[] {
  const given = givenPoints(nodes);
  const unit = medianArcLength(given, graph);
  const scaled = given.map((point) => point && { x: point.x / unit, y: point.y / unit });
  return fillGaps(scaled, graph);
}

/** Drawing coordinates, unless latitude and longitude tell many more nodes apart. */
function givenPoints(nodes: readonly NetworkNode[]): (Point | undefined)[] {
  const drawn = nodes.map(({ position }) => position && { x: position.x, y: -position.y });
  const latitudes = nodes.flatMap(({ location }) => location?.latitude ?? []);
  const meanLatitude = latitudes.reduce((sum, latitude) => sum + latitude, 0) / latitudes.length;
  const shrink = Math.cos((meanLatitude * Math.PI) / 180);
  const located = nodes.map(
    ({ location }) => location && { x: location.longitude * shrink, y: -location.latitude },
  );
  const chosen = countPlaces(located) > 1.5 * countPlaces(drawn) ? located : drawn;
  return chosen.map((point) => (point && Number.isFinite(point.x ** 2 + point.y ** 2) ? point : undefined));
}

function countPlaces(points: readonly (Point | undefined)[]): number {
  return new Set(points.flatMap((point) => (point ? `${point.x} ${point.y}` : []))).size;
}

function medianArcLength(points: readonly (Point | undefined)[], graph: Adjacency): number {
  const lengths = points
    .flatMap((from, vertex) =>
      graph[vertex].map((neighbour) => (from && points[neighbour] ? distance(from, points[neighbour]) : 0)),
    )
    .filter((length) => length > 0)
    .sort((a, b) => a - b);
  if (lengths.length > 0) return lengths[lengths.length >> 1];
  const { left, top, right, bottom } = boxAround(points.filter((point) => point !== undefined));
  return Math.hypot(right - left, bottom - top) / Math.sqrt(points.length) || 1;
}

/** A node without coordinates goes between its neighbours; a part with none at all, beside the rest. */
function fillGaps(given: readonly (Point | undefined)[], graph: Adjacency): Point[] {
  const points = [...given];
  const reached = new Set(given.flatMap((point, vertex) => (point ? vertex : [])));
  const between: number[] = [];
  for (const vertex of reached) {
    for (const neighbour of graph[vertex].filter((other) => !reached.has(other))) {
      points[neighbour] = points[vertex];
      reached.add(neighbour);
      between.push(neighbour);
    }
  }

  const { right, top, bottom } = boxAround(given.filter((point) => point !== undefined));
  const beside = { x: right + 1 + Math.sqrt(given.length - reached.size), y: (top + bottom) / 2 };
  const filled = points.map((point) => point ?? beside);
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
    for (const vertex of between) filled[vertex] = centroid(graph[vertex].map((other) => filled[other]));
  }
  return filled;
}
