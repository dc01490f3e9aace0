import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { boxAround, centroid, distance } from '../../src/map/geometry.js';
import { layoutNetwork } from '../../src/map/layout/index.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { plant } from '../support/planted.js';
import { chain, sketchNetwork } from './support.js';

function smallestGap(points) {
  let least = Infinity;
  for (let first = 0; first < points.length; first++) {
    for (let second = 0; second < first; second++)
      least = Math.min(least, distance(points[first], points[second]));
  }
  return least;
}

const nowhere = (nodes) => Array.from({ length: nodes }, () => undefined);

describe('with coordinates', () => {
  it('keeps their proportions, with north up and the median arc 1 long', () => {
    const [a, b, c, d] = layoutNetwork(
      sketchNetwork(
        [
          [0, 0],
          [50, 0],
          [50, 50],
          [250, 50],
        ],
        chain(4),
      ),
    );
    expect([b.x - a.x, c.y - b.y, d.x - c.x]).toEqual([1, -1, 4]);
  });

  it('takes latitude and longitude where the drawing coordinates all coincide', () => {
    const network = sketchNetwork(
      [
        [0, 0],
        [0, 0],
        [0, 0],
      ],
      chain(3),
    );
    [
      [59.5, 10],
      [60.5, 10],
      [60, 12],
    ].forEach(([latitude, longitude], index) => {
      network.nodes[index].location = { latitude, longitude };
    });
    const [south, north, east] = layoutNetwork(network);
    // At 60° a degree of longitude is half a degree of latitude.
    expect((east.x - south.x) / (south.y - north.y)).toBeCloseTo(1);
  });

  it('spreads the nodes of a station, each toward the pipe that leaves it', () => {
    const places = [
      [0, -100],
      [0, 0],
      [0, 0],
      [0, 0],
      [0, 100],
    ];
    const points = layoutNetwork(sketchNetwork(places, chain(5)));
    for (let node = 1; node < 5; node++) expect(points[node - 1].y - points[node].y).toBeGreaterThan(0.2);
    expect(distance(points[0], points[4])).toBeCloseTo(2);
  });

  it('puts a node without any between its neighbours, and a part without any beside the rest', () => {
    const places = [[0, 0], [10, 0], undefined, [10, 20], undefined, undefined];
    const points = layoutNetwork(sketchNetwork(places, [...chain(4), [4, 5]]));
    expect(points[2]).toEqual({ x: 1, y: -1 });
    expect(Math.min(points[4].x, points[5].x)).toBeGreaterThan(2);
    expect(smallestGap(points)).toBeGreaterThan(0.9);
  });

  it.skipIf(!outsideData)('parts the nodes of GasLib-2607, of which nearly half share a place', () => {
    const bytes = readFileSync(outsidePath('gaslib/GasLib-2607/GasLib-2607.net'));
    const network = readNetwork({ net: { name: 'GasLib-2607.net', bytes } });
    expect(new Set(network.nodes.map(({ position }) => JSON.stringify(position))).size).toBeLessThan(1500);
    expect(smallestGap(layoutNetwork(network))).toBeGreaterThan(0.001);
  });
});

describe('without coordinates', () => {
  it('draws a ring as a circle', () => {
    const points = layoutNetwork(sketchNetwork(nowhere(60), [...chain(60), [59, 0]]));
    const radii = points.map((point) => distance(point, centroid(points)));
    expect(Math.max(...radii) / Math.min(...radii)).toBeLessThan(1.15);
  });

  it('lays a line from left to right', () => {
    const points = layoutNetwork(sketchNetwork(nowhere(8), chain(8)));
    expect(points[7].x - points[0].x).toBeGreaterThan(6.5);
  });

  it('treats coordinates that all coincide as none', () => {
    const [none, same] = [undefined, [7, 7]].map((place) => {
      const { left, right } = boxAround(layoutNetwork(sketchNetwork(Array(6).fill(place), chain(6))));
      return right - left;
    });
    expect(same).toBeGreaterThan(4.5);
    expect(same).toBeCloseTo(none);
  });

  it.each([1, 2, 3])('keeps neighbours near and others apart, the same way each time (seed %i)', (seed) => {
    const { network } = plant(seed, { nodes: 150 });
    const bare = { ...network, nodes: network.nodes.map((node) => ({ ...node, position: undefined })) };
    const points = layoutNetwork(bare);
    const pointOf = (id) => points[bare.nodes.findIndex((node) => node.id === id)];
    expect(Math.max(...bare.arcs.map(({ from, to }) => distance(pointOf(from), pointOf(to))))).toBeLessThan(
      2.5,
    );
    const crowded = points.filter((a) => points.some((b) => a !== b && distance(a, b) < 0.2));
    expect(crowded.length).toBeLessThan(15);
    expect(layoutNetwork(structuredClone(bare))).toEqual(points);
  });

  it.each([
    [
      'islands',
      nowhere(7),
      [
        [0, 1],
        [2, 3],
        [3, 4],
      ],
    ],
    ['a star', nowhere(9), chain(9).map(([, leaf]) => [0, leaf])],
    [
      'parallel arcs and a loop',
      nowhere(2),
      [
        [0, 1],
        [1, 0],
        [1, 1],
      ],
    ],
    [
      'huge coordinates',
      [
        [1e308, 0],
        [-1e308, 0],
        [0, 0],
      ],
      chain(3),
    ],
  ])('gives every node a place of its own: %s', (_name, places, links) => {
    const gap = smallestGap(layoutNetwork(sketchNetwork(places, links)));
    expect(gap).toBeGreaterThan(0.3);
    expect(gap).toBeLessThan(2);
  });
});
