import { setImmediate } from 'node:timers/promises';
import type { Solve } from '../../jobs/child/solve.js';
import type { Network } from '../../network/network.js';
import type { ValidationResult } from '../../network/result.js';

export interface Answerer {
  /** How many calls of `solve` should be under way to keep it busy. */
  lanes: number;
  solve(asked: Solve): Promise<ValidationResult>;
  close?(): Promise<void>;
}

/** One job runs in this process, which saves starting another and sending it the network. */
export async function startAnswerer(network: Network, jobs: number): Promise<Answerer> {
  if (jobs === 1) {
    const { solve } = await import('../../jobs/child/solve.js');
    // The pause lets the last result out, and a broken pipe be noticed, before the event loop is blocked again.
    return { lanes: 1, solve: (asked) => setImmediate().then(() => solve(asked, network)) };
  }
  const { SolverPool, solvingSeconds } = await import('../../jobs/pool.js');
  const pool = new SolverPool({ size: jobs });
  const source = { id: 'network', load: () => network };
  const solve = (asked: Solve) =>
    pool.run('solve', asked, { network: source, seconds: solvingSeconds(asked) });
  // With two lanes each, a process finds its next file already read.
  return { lanes: 2 * jobs, solve, close: () => pool.close() };
}
