import type { KktMatrix, KktSolver, KktSolverClass } from '../linear/kkt.js';
import { shiftDiagonal } from '../linear/quasi-definite.js';
import { SparseKkt } from '../linear/sparse-kkt.js';
import { planReduction } from './plan.js';
import { Share, type Task } from './share.js';
import { teamOf } from './team.js';

const MAX_THREADS = 256;

export interface CyclicReductionOptions {
  /** The calling thread included. Default 1, which starts no worker. */
  threads?: number;
}

/** A `kktSolver` for problems that declare `stages`: block cyclic reduction (Wan, 2017, chapter 5). */
export function cyclicReduction({ threads = 1 }: CyclicReductionOptions = {}): KktSolverClass {
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS)
    throw new RangeError(
      `The option threads must be a whole number from 1 to ${MAX_THREADS}, not ${threads}.`,
    );
  return class extends CyclicKkt {
    constructor(matrix: KktMatrix) {
      super(matrix, threads);
    }
  };
}

class CyclicKkt implements KktSolver {
  private readonly plan = planReduction(this.matrix, this.threads);
  private readonly share = new Share(this.plan, 0);
  /** The blocks have no double-double arithmetic. Built when first needed. */
  private sparse?: SparseKkt;
  private precisely = false;

  constructor(
    private readonly matrix: KktMatrix,
    private readonly threads: number,
  ) {}

  factor(precisely: boolean): boolean {
    const { matrix, plan } = this;
    this.precisely = precisely;
    if (precisely) return (this.sparse ??= new SparseKkt(matrix)).factor(true);
    plan.values.set(matrix.values);
    shiftDiagonal(matrix, false, plan.diagonal);
    this.run('factor');
    // The inertia of a block and that of its Schur complement add up (Haynsworth's formula).
    const negativeCount = plan.negativeCounts.reduce((sum, count) => sum + count, 0);
    return !plan.negativeCounts.includes(-1) && negativeCount === matrix.size - matrix.variableCount;
  }

  solve(vector: Float64Array): void {
    if (this.precisely) return this.sparse?.solve(vector);
    this.plan.vector.set(vector);
    this.run('solve');
    vector.set(this.plan.vector);
  }

  private run(task: Task): void {
    const { plan, share, threads } = this;
    if (threads === 1) return share.run(task, () => {});
    const team = teamOf(threads - 1);
    if (task === 'solve' && !team.holds(plan)) team.run('factor', plan, share);
    team.run(task, plan, share);
  }
}
