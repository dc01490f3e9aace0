import { describe, expect, test } from 'vitest';
import { Row } from '../../src/proof/linear/row.js';
import { Simplex } from '../../src/proof/linear/simplex.js';
import { SparseLu } from '../../src/solver/linear/sparse-lu.js';
import { seeds } from '../support/grids.js';
import { Random } from '../support/planted.js';

function sparseRow(random, order, first) {
  const columns = [...new Set([first, random.integer(0, order - 1), random.integer(0, order - 1)])];
  return new Row(
    columns,
    columns.map(() => random.pick([1, -1]) * random.between(0.2, 3)),
    -Infinity,
    Infinity,
  );
}

/** Undefined where the rows are met within −10 ≤ x ≤ 10, else the room that the certificate leaves. */
function solve(rows, order) {
  const simplex = new Simplex(new Array(order).fill(1), new Float64Array(order));
  for (const bound of simplex.bounds) Object.assign(bound, { lower: -10, upper: 10 });
  simplex.restart();
  for (;;) {
    const misses = [...rows, ...simplex.bounds].map((row) => ({ row, miss: row.miss(simplex.point) }));
    const { row, miss } = misses.reduce((a, b) => (b.miss > a.miss ? b : a));
    if (miss <= row.tolerance) return undefined;
    const box = [-10, 10].map((limit) => new Float64Array(order).fill(limit));
    if (!simplex.enforce(row)) return simplex.certificate.room(...box);
  }
}

describe('SparseLu', () => {
  test('solves with a matrix and with its transpose', () => {
    for (const seed of seeds(40)) {
      const random = new Random(seed);
      const order = 1 + seed;
      const rows = seeds(order).map((at) => sparseRow(random, order, (at + seed) % order));
      const lu = new SparseLu(order);
      expect(lu.factorize(rows)).toBe(true);
      const [x, y, found] = [0, 1, 2].map(() => Float64Array.from(rows, () => random.next()));
      lu.solve(
        Float64Array.from(rows, (row) => row.activity(x)),
        found,
      );
      x.forEach((value, at) => expect(found[at]).toBeCloseTo(value, 6));
      const right = new Float64Array(order);
      rows.forEach(({ columns, values }, row) =>
        columns.forEach((column, at) => (right[column] += y[row] * values[at])),
      );
      lu.solveTransposed(right, found);
      y.forEach((value, at) => expect(found[at]).toBeCloseTo(value, 6));
    }
  });

  test('reports a singular matrix', () => {
    const twice = { columns: [0, 1], values: [1, 2] };
    expect(new SparseLu(2).factorize([twice, twice])).toBe(false);
    expect(new SparseLu(2).factorize([0, 1].map(() => ({ columns: [0], values: [1] })))).toBe(false);
  });
});

describe('Simplex', () => {
  test('meets rows that have a solution, and certifies that their contradiction has none', () => {
    for (const seed of seeds(60)) {
      const random = new Random(seed);
      const order = 5 + seed;
      const known = Float64Array.from(seeds(order), () => random.between(-10, 10));
      const rows = seeds(2 * order).map((at) => {
        const row = sparseRow(random, order, at % order);
        const activity = row.activity(known);
        return Object.assign(row, { lower: activity, upper: activity + random.pick([0, 1, Infinity]) });
      });
      expect(solve(rows, order), `seed ${seed}`).toBeUndefined();

      const some = rows.slice(0, 6);
      const sum = new Array(order).fill(0);
      for (const { columns, values } of some) columns.forEach((column, at) => (sum[column] += values[at]));
      const least = some.reduce((total, { lower }) => total + lower, 0);
      expect(
        solve([...rows, new Row(seeds(order), sum, -Infinity, least - 0.01)], order),
        `seed ${seed}`,
      ).toBeLessThan(0);
    }
  });
});
