import { expect, test } from 'vitest';
import { SparseLdl } from '../../src/solver/linear/ldl.js';
import { Random } from '../support/planted.js';

test('a forest too large for the cache is factored without fill, and solved', () => {
  const size = 30_000;
  const random = new Random(1);
  const rows = Int32Array.from({ length: size }, (_, row) => row).filter((row) => row % 5000 > 0);
  const columns = rows.map((row) => row - 1 - Math.floor(random.between(0, row % 5000)));
  const diagonal = new Float64Array(size).fill(1);
  const wanted = diagonal.map(() => random.between(-1, 1));
  const vector = wanted.slice();
  rows.forEach((row, at) => {
    const column = columns[at];
    diagonal[row]++;
    diagonal[column]++;
    vector[row] += wanted[row] - wanted[column];
    vector[column] += wanted[column] - wanted[row];
  });

  const ldl = new SparseLdl(size, { rows, columns }, size);
  expect(ldl.entryCount).toBe(rows.length);
  expect(ldl.factor(new Float64Array(rows.length).fill(-1), diagonal)).toBe(0);
  ldl.solve(vector);
  expect(vector.reduce((most, value, at) => Math.max(most, Math.abs(value - wanted[at])), 0)).toBeLessThan(
    1e-12,
  );
});
