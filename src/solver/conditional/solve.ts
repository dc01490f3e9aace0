import { PotentialReduction } from './potential-reduction.js';
import { SemismoothNewton } from './semismooth-newton.js';
import { ConditionalSystem, type ConditionalProblem } from './system.js';

export interface ConditionalOptions {
  /** `potential-reduction` by default. */
  method?: 'potential-reduction' | 'newton';
  /** The potential reduction's correctors. Mehrotra's is on by default, and Gondzio's off. */
  mehrotra?: boolean;
  gondzio?: boolean; /** On each equation, and on the smaller side of each pair; 1e-8 by default. */
  tolerance?: number;
  /** 200 by default. */
  maxIterations?: number;
  onIteration?: (x: Float64Array, error: number) => 'stop' | undefined | void;
}

export interface ConditionalSolution {
  status: 'solved' | 'singular' | 'stalled' | 'iteration-limit' | 'stopped';
  x: Float64Array;
  /** The greatest miss, as the tolerance measures it. */
  error: number;
  iterations: number;
}

/** Solves equations of which some hold only in some cases. A problem that is not square is a `RangeError`. */
export function solveConditional(
  problem: ConditionalProblem,
  start: Float64Array,
  options: ConditionalOptions = {},
): ConditionalSolution {
  const { mehrotra = true, gondzio = false, tolerance = 1e-8, maxIterations = 200, onIteration } = options;
  const system = new ConditionalSystem(problem, start.length);
  const method =
    options.method === 'newton'
      ? new SemismoothNewton(system, start)
      : new PotentialReduction(system, start, { mehrotra, gondzio });
  for (let iterations = 0; ; iterations++) {
    const { x, error } = method;
    const ending = (status: ConditionalSolution['status']) => ({ status, x, error, iterations });
    if (error <= tolerance) return ending('solved');
    if (iterations >= maxIterations) return ending('iteration-limit');
    if (onIteration?.(x, error) === 'stop') return ending('stopped');
    const failure = method.step();
    if (failure) return ending(failure);
  }
}
