import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { outsidePath } from './outside-data.js';

/** `--net`, and `--cs` and `--cdf` where there are such files. */
export const networkFlags = ({ net, cs, cdf }: { net?: string; cs?: string; cdf?: string }) =>
  Object.entries({ net, cs, cdf }).flatMap(([name, path]) => (path ? [`--${name}`, path] : []));

/** Puts a file of results to the outside checker. `refuted` maps file names to their first violation. */
export function askReferee(network, nominations: string, results: string) {
  const flags = [...networkFlags(network), '--nominations', nominations, results];
  const run = spawnSync('python3', ['-B', outsidePath('referee', 'check.py'), ...flags], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (run.error || run.stderr)
    throw new Error(`The referee failed on ${basename(results)}: ${run.error ?? run.stderr}`);
  const lines = run.stdout.trimEnd().split('\n');
  const confirmed = Number(/(\d+) feasible, confirmed/.exec(lines.pop())?.[1] ?? 0);
  const refuted = new Map(lines.toReversed().map((line) => [line.slice(0, line.indexOf(': ')), line]));
  return { confirmed, refuted };
}

/** "confirmed", or the first violations. */
export function refereeOnDay(network, day: string, result, folder: string): string {
  const path = join(folder, 'day-result.json');
  writeFileSync(path, JSON.stringify(result));
  const flags = [...networkFlags(network), day, path];
  const run = spawnSync('python3', ['-B', outsidePath('referee', 'check_day.py'), ...flags], {
    encoding: 'utf8',
  });
  return (run.stdout + run.stderr).trim();
}
