import { boxAround, centroid, type Point, rotate } from '../geometry.js';
import { components, type Adjacency, subgraph } from './graph.js';
import { stressLayout } from './stress.js';

const ASPECT_RATIO = 1.6;

/** Positions around the origin, with arcs about 1 long. Connected parts lie in rows, the largest first. */
export function automaticLayout(graph: Adjacency): Point[] {
  const parts = components(graph)
    .sort((a, b) => b.length - a.length)
    .map((members) => {
      const points = layFlat(stressLayout(subgraph(graph, members)));
      const box = boxAround(points);
      return { members, points, box, width: box.right - box.left + 1, height: box.bottom - box.top + 1 };
    });
  const area = parts.reduce((sum, { width, height }) => sum + width * height, 0);
  const rowWidth = Math.sqrt(area * ASPECT_RATIO);

  const placed = new Array<Point>(graph.length);
  let [left, top, bottom] = [0, 0, 0];
  for (const { members, points, box, width, height } of parts) {
    if (left > 0 && left + width > rowWidth) [left, top] = [0, bottom];
    points.forEach(({ x, y }, index) => {
      placed[members[index]] = { x: x - box.left + left, y: y - box.top + top };
    });
    left += width;
    bottom = Math.max(bottom, top + height);
  }
  return centred(placed);
}

function centred(points: readonly Point[]): Point[] {
  const centre = centroid(points);
  return points.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
}

/** Turns the principal axis horizontal, with the first vertex (as a rule an entry) on the left. */
function layFlat(drawing: readonly Point[]): Point[] {
  const points = centred(drawing);
  const covariance = points.reduce((sum, { x, y }) => sum + 2 * x * y, 0);
  const excess = points.reduce((sum, { x, y }) => sum + x * x - y * y, 0);
  const angle = -Math.atan2(covariance, excess) / 2;
  const halfTurn = rotate(points[0], angle).x > 0 ? Math.PI : 0;
  return points.map((point) => rotate(point, angle + halfTurn));
}
