import { CouplingElimination } from './coupling.js';
import { strideOf } from './dense-ldl.js';
import type { Elimination } from './elimination.js';
import { InteriorElimination } from './interior.js';
import type { Plan } from './plan.js';

export type Task = 'factor' | 'solve';

/** Returns once `cells[index]` has reached `goal`. */
export type Wait = (cells: Int32Array, index: number, goal: number) => void;

/** A block's progress, from 0 at the start of a task. */
const ELIMINATED = 1;
const SOLVED = 2;

/** One thread's blocks, with their factors. */
export class Share {
  private readonly own: { index: number; parent?: number; elimination: Elimination }[];

  constructor(
    private readonly plan: Plan,
    private readonly thread: number,
  ) {
    const { blocks } = plan;
    const parents = new Map(blocks.flatMap(({ children }, index) => children.map((child) => [child, index])));
    const indices = [...blocks.keys()].filter((index) => blocks[index].owner === thread);
    const largest = indices
      .map((index) => blocks[index])
      .filter(({ children }) => children.length > 0)
      .reduce((size, { pivots, border }) => Math.max(size, pivots.length + border.length), 0);
    const front = new Float64Array(strideOf(largest) ** 2);
    const places = new Int32Array(plan.vector.length);
    this.own = indices.map((index) => ({
      index,
      parent: parents.get(index),
      elimination:
        blocks[index].children.length > 0
          ? new CouplingElimination(plan, blocks[index], places, front)
          : new InteriorElimination(plan, blocks[index], places),
    }));
  }

  /** All threads take the blocks in the same order, so none waits for another that waits for it. */
  run(task: Task, wait: Wait): void {
    const { own } = this;
    const { blocks, negativeCounts, progress } = this.plan;
    for (const { index, parent, elimination } of own) {
      let hasFactors = true;
      for (const child of blocks[index].children) {
        if (this.isForeign(child)) wait(progress, child, ELIMINATED);
        hasFactors &&= negativeCounts[child] >= 0;
      }
      if (task === 'solve') elimination.reduce();
      else negativeCounts[index] = hasFactors ? elimination.factor() : -1;
      if (this.isForeign(parent)) this.announce(index, ELIMINATED);
    }
    if (task === 'factor') return;
    for (let at = own.length - 1; at >= 0; at--) {
      const { index, parent, elimination } = own[at];
      if (this.isForeign(parent)) wait(progress, parent!, SOLVED);
      elimination.substitute();
      if (this.isForeign(blocks[index].children.at(-1))) this.announce(index, SOLVED);
    }
  }

  private isForeign(index: number | undefined): boolean {
    return index !== undefined && this.plan.blocks[index].owner !== this.thread;
  }

  private announce(index: number, state: number): void {
    Atomics.store(this.plan.progress, index, state);
    Atomics.notify(this.plan.progress, index);
  }
}
