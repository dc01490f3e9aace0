import type { KktMatrix } from '../linear/kkt.js';
import type { SparsityPattern } from '../problem.js';
import { partition } from './partition.js';

/** Eliminates a stage's interior, or the coupling between two runs of stages that are already eliminated. */
export interface Block {
  /** The thread that works on it. */
  readonly owner: number;
  /** The unknowns that it eliminates, variables first. */
  readonly pivots: Int32Array;
  /** The couplings at both ends of its run of stages. */
  readonly border: Int32Array;
  /** None for an interior. */
  readonly children: readonly number[];
  /** An interior's entries of the matrix. */
  readonly entries: Int32Array;
  /** Where in `complements` the border's Schur complement lies: its lower triangle, row by row. */
  readonly slot: number;
  /** Where in `borderSides` it leaves what the border's right-hand side gains. */
  readonly sideStart: number;
}

/** What all threads know of one KKT matrix. The numbers that change lie in shared memory. */
export interface Plan {
  readonly variableCount: number;
  readonly pattern: SparsityPattern;
  /** Children before their parents. */
  readonly blocks: readonly Block[];
  readonly values: Float64Array;
  readonly diagonal: Float64Array;
  /** The right-hand side, and then the solution. */
  readonly vector: Float64Array;
  readonly complements: readonly Float64Array[];
  readonly borderSides: Float64Array;
  /** Each block's negative pivots, or -1 if it has no factors. */
  readonly negativeCounts: Int32Array;
  /** How far each block is in the present task. */
  readonly progress: Int32Array;
}

export const triangle = (size: number) => (size * (size + 1)) / 2;
export const sharedIntegers = (length: number) => new Int32Array(new SharedArrayBuffer(4 * length));
const sharedFloats = (length: number) => new Float64Array(new SharedArrayBuffer(8 * length));

/**
 * Cycle k eliminates the couplings at the odd multiples of 2ᵏ (Wan, 2017, (5.9)). Taken depth first and not
 * cycle by cycle, that needs no barrier between cycles, and few Schur complements at a time. The blocks do
 * not depend on `threads`, so neither does the rounding.
 */
export function planReduction(matrix: KktMatrix, threads: number): Plan {
  const stages = partition(matrix);
  const blocks: Block[] = [];
  const slots = new Map<string, number>();
  const slotSizes: number[] = [];
  let sideEnd = 0;

  const add = (from: number, to: number, depth: number, side: number, parentOwner: number): number => {
    const owner = Math.floor((from * threads) / stages.length);
    const isInterior = to - from === 1;
    const middle = isInterior ? from : from + 2 ** (31 - Math.clz32(to - from - 1));
    const children = isInterior
      ? []
      : [add(from, middle, depth + 1, 0, owner), add(middle, to, depth + 1, 1, owner)];
    const border = Int32Array.from([...stages[from].coupling, ...(stages[to]?.coupling ?? [])]);
    // A complement that another thread reads, whenever it gets there, must not be overwritten.
    const key = owner === parentOwner ? `${owner} ${depth} ${side}` : `${blocks.length}`;
    const slot = slots.get(key) ?? slots.size;
    slots.set(key, slot);
    slotSizes[slot] = Math.max(slotSizes[slot] ?? 0, triangle(border.length));
    const pivots = Int32Array.from(isInterior ? stages[from].interior : stages[middle].coupling);
    const entries = Int32Array.from(isInterior ? stages[from].entries : []);
    blocks.push({ owner, pivots, border, children, entries, slot, sideStart: sideEnd });
    sideEnd += border.length;
    return blocks.length - 1;
  };
  add(0, stages.length, 0, 0, 0);

  return {
    variableCount: matrix.variableCount,
    pattern: matrix.pattern,
    blocks,
    values: sharedFloats(matrix.values.length),
    diagonal: sharedFloats(matrix.size),
    vector: sharedFloats(matrix.size),
    complements: slotSizes.map(sharedFloats),
    borderSides: sharedFloats(sideEnd),
    negativeCounts: sharedIntegers(blocks.length),
    progress: sharedIntegers(blocks.length),
  };
}
