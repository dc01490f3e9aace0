import { SparseLdl } from '../linear/ldl.js';
import { markPlaces, positiveCount, type Elimination } from './elimination.js';
import { triangle, type Block, type Plan } from './plan.js';

/** Entries of the KKT matrix, with their places in a part of the block. */
interface Part {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly sources: Int32Array;
}

type Entry = [row: number, column: number, source: number];

/** Eliminates a stage's interior by the sparse factorisation. */
export class InteriorElimination implements Elimination {
  private readonly a: Part;
  /** Sorted by rows. */
  private readonly b: Part;
  private readonly c: Part;
  private readonly ldl: SparseLdl;
  private readonly aValues: Float64Array;
  private readonly bValues: Float64Array;
  private readonly work = new Float64Array(this.block.pivots.length);

  constructor(
    private readonly plan: Plan,
    private readonly block: Block,
    places: Int32Array,
  ) {
    const size = block.pivots.length;
    const [a, b, c]: Entry[][] = [[], [], []];
    markPlaces(block, places);
    for (const entry of block.entries) {
      const first = places[plan.pattern.rows[entry]];
      const second = places[plan.pattern.columns[entry]];
      const row = Math.max(first, second);
      const column = Math.min(first, second);
      if (row < size) a.push([row, column, entry]);
      else if (column < size) b.push([row - size, column, entry]);
      else c.push([row - size, column - size, entry]);
    }
    [this.a, this.b, this.c] = [a, b.sort((one, other) => one[0] - other[0]), c].map(partOf);
    this.ldl = new SparseLdl(size, this.a, positiveCount(plan, block));
    this.aValues = new Float64Array(a.length);
    this.bValues = new Float64Array(b.length);
  }

  factor(): number {
    const { plan, block, aValues, bValues, work } = this;
    gather(aValues, plan.values, this.a.sources);
    gather(bValues, plan.values, this.b.sources);
    gather(work, plan.diagonal, block.pivots);
    const negativeCount = this.ldl.factor(aValues, work);
    if (negativeCount >= 0) this.formComplement();
    return negativeCount;
  }

  reduce(): void {
    const { block, bValues, work } = this;
    const { vector, borderSides } = this.plan;
    const { rows, columns } = this.b;
    gather(work, vector, block.pivots);
    this.ldl.solve(work);
    borderSides.fill(0, block.sideStart, block.sideStart + block.border.length);
    for (let at = 0; at < rows.length; at++) {
      borderSides[block.sideStart + rows[at]] -= bValues[at] * work[columns[at]];
    }
  }

  substitute(): void {
    const { bValues, work } = this;
    const { pivots, border } = this.block;
    const { vector } = this.plan;
    const { rows, columns } = this.b;
    gather(work, vector, pivots);
    for (let at = 0; at < rows.length; at++) work[columns[at]] -= bValues[at] * vector[border[rows[at]]];
    this.ldl.solve(work);
    for (let at = 0; at < pivots.length; at++) vector[pivots[at]] = work[at];
  }

  /** One solve for each row of B, as for P and Q in Wan (2017), (5.11). */
  private formComplement(): void {
    const { plan, block, bValues, work, c } = this;
    const { rows, columns } = this.b;
    const complement = plan.complements[block.slot].fill(0, 0, triangle(block.border.length));
    for (let at = 0; at < c.rows.length; at++) {
      complement[triangle(c.rows[at]) + c.columns[at]] += plan.values[c.sources[at]];
    }
    for (let end = 0; end < rows.length;) {
      const row = rows[end];
      const start = triangle(row);
      work.fill(0);
      for (; end < rows.length && rows[end] === row; end++) work[columns[end]] += bValues[end];
      this.ldl.solve(work);
      for (let at = 0; at < end; at++) complement[start + rows[at]] -= bValues[at] * work[columns[at]];
    }
  }
}

function partOf(entries: Entry[]): Part {
  const [rows, columns, sources] = [0, 1, 2].map(
    (field) => new Int32Array(entries.map((entry) => entry[field])),
  );
  return { rows, columns, sources };
}

function gather(target: Float64Array, source: Float64Array, indices: Int32Array): void {
  for (let at = 0; at < indices.length; at++) target[at] = source[indices[at]];
}
