// V8's flags for a process that solves. They change no result. V8 may drop a flag in any release, and Node
// refuses one that it does not know, so releases after the last one tried get none.

const NODE_RELEASE = parseInt(process.versions.node);

/** Together they halve the work of V8's helper threads, which take the cores of the other solvers. */
const ALWAYS = [
  // A validation's objects all die at its end. Made in the old space, they cause full collections, each of
  // which drops the compiled code of every closure.
  '--no-allocation-site-pretenuring',
  // Inlined, `map` returns another kind of array, and all code that reads it is compiled again.
  '--no-turbo-inline-array-builtins',
  '--no-parallel-scavenge',
];

/** For one nomination, only the hottest loops repay their compiling. Later releases have a cheap middle tier. */
const SHORT_RUN = ['--interrupt-budget=300000', '--max-inlined-bytecode-size=60', '--no-turbo-loop-peeling'];

export function engineFlags(run: 'short' | 'long'): string[] {
  if (NODE_RELEASE > 24) return [];
  return run === 'short' && NODE_RELEASE === 20 ? [...ALWAYS, ...SHORT_RUN] : ALWAYS;
}
