import { setImmediate } from 'node:timers/promises';
import type { InputFile } from '../../formats/index.js';
import type { Network } from '../../network/network.js';
import type { ValidationOptions } from '../../questions/validate/options.js';
import type { ResultOrFailure } from '../../report/counts.js';

export interface Answerer {
  /** How many calls of `solve` should be under way to keep it busy. */
  lanes: number;
  solve(file: InputFile): Promise<ResultOrFailure>;
  close(): Promise<void>;
}

/** One job runs in this process, which saves starting another and sending it the network. */
export function startAnswerer(network: Network, options: ValidationOptions, jobs: number): Promise<Answerer> {
  return jobs === 1 ? inThisProcess(network, options) : inChildProcesses(network, options, jobs);
}

async function inThisProcess(network: Network, options: ValidationOptions): Promise<Answerer> {
  const [{ CachedNetwork }, { solve }] = await Promise.all([
    import('../../jobs/child/network-cache.js'),
    import('../../jobs/child/solve.js'),
  ]);
  const cached = new CachedNetwork(network);
  return {
    lanes: 1,
    async solve(file) {
      // Lets the last result out, and a broken pipe be noticed, before the event loop is blocked again.
      await setImmediate();
      return solve({ file, options }, cached);
    },
    close: () => Promise.resolve(),
  };
}

async function inChildProcesses(
  network: Network,
  options: ValidationOptions,
  size: number,
): Promise<Answerer> {
  const { SolverPool } = await import('../../jobs/pool.js');
  const pool = new SolverPool({ size });
  const source = { id: 'network', load: () => network };
  return {
    // Each process finds its next file already read.
    lanes: 2 * size,
    solve: (file) => pool.validate(source, file, options),
    close: () => pool.close(),
  };
}
