import { expect, it } from 'vitest';
import { workAreaOf } from '../../src/web/browser/result/work-area.js';
import { plant } from '../support/planted.js';

/** By the even-odd rule. */
function encloses(outline, { x, y }) {
  const crossings = outline.filter((from, index) => {
    const to = outline[(index + 1) % outline.length];
    return from.y > y !== to.y > y && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x);
  });
  return crossings.length % 2 === 1;
}

it("ends a turbo's speed lines on the surge and choke lines", () => {
  // H = n/100 − V², between H = 3V² and H = V²/4.
  const unit = {
    kind: 'turbo',
    speed: { lower: 2000, upper: 8000 },
    speedIsolines: [0, 0.01, 0, 0, 0, 0, -1, 0, 0],
    surgeLine: [0, 0, 3],
    chokeLine: [0, 0, 0.25],
  };
  const { isolines, outline, point } = workAreaOf(unit, { volumeFlow: 5, head: 25, speed: 5000 });
  expect(isolines.map(({ speed }) => speed)).toEqual([2000, 3500, 5000, 6500, 8000]);
  const { points } = isolines.at(-1);
  expect(points[0]).toEqual({ x: expect.closeTo(Math.sqrt(20)), y: expect.closeTo(60) });
  expect(points.at(-1)).toEqual({ x: expect.closeTo(8), y: expect.closeTo(16) });
  expect([point, { x: 2, y: 40 }, { x: 7, y: 5 }].map((each) => encloses(outline, each))).toEqual([
    true,
    false,
    false,
  ]);
});

it("caps a piston's area by its ratio or by its torque, whichever binds", () => {
  const unit = {
    kind: 'piston',
    speed: { lower: 120, upper: 360 },
    operatingVolume: 0.5,
    maximalCompressionRatio: 2,
  };
  // 100 kNm at 300 per minute.
  const operation = {
    inletPressure: 40,
    outletPressure: 60,
    speed: 300,
    power: 1000 * Math.PI,
    volumeFlow: 2.5,
  };
  const corner = (maximalTorque, gas?) =>
    workAreaOf({ ...unit, maximalTorque }, operation, gas).isolines.at(-1).points[0];
  expect(corner(Infinity)).toEqual({ x: 3, y: 2 });
  expect(corner(100).y).toBeCloseTo(1.5);
  // The torque follows the head, and so the gas: 1.5 times the head at a ratio of 1.5.
  expect(corner(150).y).toBeCloseTo(1.813, 3);
  expect(corner(150, { isentropicExponent: 1.41 }).y).toBeCloseTo(1.807, 3);
});

it('encloses the operating points of feasible operations', () => {
  const kinds = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const { network, operation } = plant(seed, { nodes: 30, slack: 2 });
    operation.arcs.forEach(({ units = [] }, index) => {
      for (const running of units) {
        const unit = network.arcs[index].machines.units.find(({ id }) => id === running.id);
        const { outline, point } = workAreaOf(unit, running);
        // A point may lie on the edge, which the outline's chords cut.
        const near = [0.995, 1, 1.005].flatMap((a) =>
          [0.995, 1, 1.005].map((b) => ({ x: a * point.x, y: b * point.y })),
        );
        expect(
          near.some((each) => encloses(outline, each)),
          `seed ${seed}, ${unit.id}`,
        ).toBe(true);
        kinds.add(unit.kind);
      }
    });
  }
  expect(kinds).toEqual(new Set(['turbo', 'piston']));
});
