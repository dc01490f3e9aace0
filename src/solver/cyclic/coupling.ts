import { DenseLdl, strideOf } from './dense-ldl.js';
import { markPlaces, positiveCount, type Elimination } from './elimination.js';
import type { Block, Plan } from './plan.js';

/**
 * Eliminates the coupling between two runs of stages, which ties their outer ends to each other: Wan (2017),
 * (5.11) and (5.12). One triangle is stored, so symmetry is exact.
 */
export class CouplingElimination implements Elimination {
  private readonly size = this.block.pivots.length + this.block.border.length;
  private readonly ldl = new DenseLdl(
    this.size,
    this.block.pivots.length,
    positiveCount(this.plan, this.block),
  );
  private readonly work = new Float64Array(this.size);
  /** Each with the places of its border in this block. */
  private readonly children: { child: Block; places: Int32Array }[];

  /** A thread's couplings take turns to use `front` for their matrices. */
  constructor(
    private readonly plan: Plan,
    private readonly block: Block,
    places: Int32Array,
    private readonly front: Float64Array,
  ) {
    markPlaces(block, places);
    this.children = block.children
      .map((index) => plan.blocks[index])
      .map((child) => ({ child, places: child.border.map((unknown) => places[unknown]) }));
  }

  factor(): number {
    const { size, front, block } = this;
    const stride = strideOf(size);
    this.assemble(this.work);
    const negativeCount = this.ldl.factor(front, this.work);
    const complement = this.plan.complements[block.slot];
    for (let first = block.pivots.length, row = first, at = 0; row < size; row++) {
      for (let column = first; column <= row; column++) complement[at++] = front[row * stride + column];
    }
    return negativeCount;
  }

  reduce(): void {
    const { work } = this;
    const { pivots, border, sideStart } = this.block;
    const { vector, borderSides } = this.plan;
    work.fill(0);
    for (let at = 0; at < pivots.length; at++) work[at] = vector[pivots[at]];
    for (const { child, places } of this.children) {
      for (let at = 0; at < places.length; at++) work[places[at]] += borderSides[child.sideStart + at];
    }
    this.ldl.forward(work);
    for (let at = 0; at < border.length; at++) borderSides[sideStart + at] = work[pivots.length + at];
  }

  /** (5.13), which is printed with odd and even swapped: the odd blocks follow from their even neighbours. */
  substitute(): void {
    const { work } = this;
    const { pivots, border } = this.block;
    const { vector } = this.plan;
    for (let at = 0; at < border.length; at++) work[pivots.length + at] = vector[border[at]];
    this.ldl.backward(work);
    for (let at = 0; at < pivots.length; at++) vector[pivots[at]] = work[at];
  }

  private assemble(magnitudes: Float64Array): void {
    const { front, plan } = this;
    const { pivots } = this.block;
    const stride = strideOf(this.size);
    front.fill(0, 0, stride * stride);
    for (let at = 0; at < pivots.length; at++) {
      front[at * stride + at] = plan.diagonal[pivots[at]];
      magnitudes[at] = Math.abs(plan.diagonal[pivots[at]]);
    }
    for (const { child, places } of this.children) {
      const complement = plan.complements[child.slot];
      for (let row = 0, at = 0; row < places.length; row++) {
        const first = places[row];
        for (let column = 0; column <= row; column++) {
          const second = places[column];
          front[first > second ? first * stride + second : second * stride + first] += complement[at++];
        }
        magnitudes[first] += Math.abs(complement[at - 1]);
      }
    }
  }
}
