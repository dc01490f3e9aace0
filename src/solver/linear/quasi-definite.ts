import type { KktMatrix } from './kkt.js';

const VARIABLE_SHIFT = 1e-11;
/** Relative to the square of the row's largest entry. */
const ROW_SHIFT = 1e-11;
/** Among so many rows, that shift nearly always outweighs some pivot, and would call for double-double. */
const LARGE = { size: 20_000, rowShift: 1e-13 };
/** What is left of both shifts in double-double arithmetic. */
const PRECISE_SHARE = 1e-5;
const SMALLEST_SQUARE = 1e-12;

/** Sets `shifted` to the matrix's diagonal with a small shift that lets any pivot order work. */
export function shiftDiagonal(matrix: KktMatrix, precisely: boolean, shifted: Float64Array): void {
  const { variableCount, size, pattern, hessianCount, values, diagonal, shiftUnits } = matrix;
  const share = precisely ? PRECISE_SHARE : 1;
  const rowShift = size > LARGE.size && !precisely ? LARGE.rowShift : ROW_SHIFT;
  shifted.fill(SMALLEST_SQUARE, variableCount);
  for (let entry = hessianCount; entry < values.length; entry++) {
    const row = pattern.rows[entry];
    const square = values[entry] * values[entry];
    if (square > shifted[row]) shifted[row] = square;
  }
  for (let index = 0; index < variableCount; index++)
    shifted[index] = diagonal[index] + share * VARIABLE_SHIFT * shiftUnits[index];
  for (let row = variableCount; row < size; row++) {
    shifted[row] = Math.min(diagonal[row], -share * rowShift * shifted[row]);
  }
}
