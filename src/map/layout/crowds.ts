// Files often give all the nodes of a station the same coordinates. Each such crowd is drawn as a small
// diagram of its own, turned so that its nodes face the pipes that leave them.

import { centroid, clamp, distance, type Point, rotate } from '../geometry.js';
import { automaticLayout } from './automatic.js';
import { type Adjacency, subgraph } from './graph.js';

// In median arcs.
const CROWD_RADIUS = 0.02;
const SHORTEST_ARC = 0.06;
const LONGEST_ARC = 0.35;

export function spreadCrowds(points: readonly Point[], graph: Adjacency): Point[] {
  const spread = [...points];
  for (const members of findCrowds(points)) {
    const centre = centroid(members.map((vertex) => points[vertex]));
    const inside = new Set(members);
    const exits = members.flatMap((vertex, member) =>
      graph[vertex]
        .filter((neighbour) => !inside.has(neighbour))
        .map((neighbour) => ({
          member,
          x: points[neighbour].x - centre.x,
          y: points[neighbour].y - centre.y,
        })),
    );
    const diagram = faceExits(automaticLayout(subgraph(graph, members)), exits);
    const scale = exits.length === 0 ? 1 : arcLengthThatFits(diagram, exits);
    diagram.forEach(({ x, y }, member) => {
      spread[members[member]] = { x: centre.x + scale * x, y: centre.y + scale * y };
    });
  }
  return spread;
}

function findCrowds(points: readonly Point[]): number[][] {
  const crowds: number[][] = [];
  const byCell = new Map<string, number[]>();
  points.forEach(({ x, y }, vertex) => {
    const [column, row] = [Math.round(x / CROWD_RADIUS), Math.round(y / CROWD_RADIUS)];
    for (const across of [0, -1, 1]) {
      for (const down of [0, -1, 1]) {
        const crowd = byCell.get(`${column + across} ${row + down}`);
        if (crowd) return void crowd.push(vertex);
      }
    }
    crowds.push([vertex]);
    byCell.set(`${column} ${row}`, crowds[crowds.length - 1]);
  });
  return crowds.filter((crowd) => crowd.length > 1);
}

/** An arc from a member of the crowd to a node at this offset from the crowd's centre. */
interface Exit extends Point {
  member: number;
}

const lengthOf = (offset: Point) => distance(offset, { x: 0, y: 0 });

/** The rotation of the diagram, or of its mirror image, that fits best (orthogonal Procrustes). */
function faceExits(diagram: readonly Point[], exits: readonly Exit[]): Point[] {
  const [plain, mirrored] = [diagram, diagram.map(({ x, y }) => ({ x, y: -y }))].map((points) => {
    const fit = { x: 0, y: 0 };
    for (const exit of exits) {
      const { x, y } = points[exit.member];
      const length = lengthOf(exit) || 1;
      fit.x += (x * exit.x + y * exit.y) / length;
      fit.y += (x * exit.y - y * exit.x) / length;
    }
    return { points, angle: Math.atan2(fit.y, fit.x), quality: lengthOf(fit) };
  });
  const { points, angle } = mirrored.quality > plain.quality ? mirrored : plain;
  return points.map((point) => rotate(point, angle));
}

/** Keeps the diagram clear of the nearest neighbour outside it, as far as it stays legible. */
function arcLengthThatFits(diagram: readonly Point[], exits: readonly Exit[]): number {
  const radius = diagram.reduce((most, point) => Math.max(most, lengthOf(point)), 0);
  const room = exits.reduce((least, exit) => Math.min(least, lengthOf(exit)), Infinity);
  return clamp((0.4 * room) / radius, SHORTEST_ARC, LONGEST_ARC);
}
