// The search looks at the clock between its steps, and in a large network one step can take seconds. V8 can end
// running code at any point. That is safe as long as what outlives a validation is cached only once it is complete.

import { createContext, Script } from 'node:vm';

const script = new Script('work()');
let context: { work?: () => unknown } | undefined;

/** What the work returns; undefined if it is ended at the deadline, a value of `performance.now()`. */
export function preempt<Result>(deadline: number, work: () => Result): Result | undefined {
  const timeout = Math.ceil(deadline - performance.now());
  if (timeout >= 2 ** 31) return work();
  if (timeout <= 0) return undefined;
  context ??= createContext({});
  context.work = work;
  try {
    return script.runInContext(context, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}
