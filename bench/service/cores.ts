import { execFileSync } from 'node:child_process';

const taskset = (...words: string[]) =>
  execFileSync('taskset', ['--all-tasks', '--pid', ...words, `${process.pid}`], { encoding: 'utf8' });

/** Confines this process, and all that it starts meanwhile, to the first of its cores. */
export async function onOneCore<Result>(work: () => Promise<Result>): Promise<Result> {
  const mask = /(\w+)\s*$/.exec(taskset())[1];
  const all = BigInt(`0x${mask}`);
  taskset((all & -all).toString(16));
  try {
    return await work();
  } finally {
    taskset(mask);
  }
}
