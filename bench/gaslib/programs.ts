// Runs gasnova, as it is built, and the yardstick, each in a process of its own.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { outsidePath } from '../../test/support/outside-data.js';
import { MAIN } from '../../test/support/paths.js';
import { networkFlags } from '../../test/support/referee.js';
import type { Run } from './sets.js';

const PEAK_MEMORY_HOOK = new URL('./peak-memory.js', import.meta.url).href;
/** The number of reweighted solves in the yardstick's stated baseline. */
const YARDSTICK_TRIES = '6';

const validateCommand = (run: Run, flags: string[]) => [
  MAIN,
  'validate',
  ...networkFlags(run),
  '--compressors',
  run.compressors,
  '--format',
  'jsonl',
  ...flags,
];

/** Solves the files one after the other on one core. Resolves to the process's peak memory in MB. */
export async function runGasnova(
  run: Run,
  folder: string,
  files: string[],
  flags: string[],
  onLine: (line: string) => void,
): Promise<number> {
  const command = validateCommand(run, ['--jobs', '1', ...flags, ...files]);
  const child = spawn(process.execPath, ['--import', PEAK_MEMORY_HOOK, ...command], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  createInterface({ input: child.stdout }).on('line', onLine);
  const [messages, kilobytes, [code]] = await Promise.all([
    text(child.stderr),
    text(child.stdio[3]),
    once(child, 'close'),
  ]);
  if (code !== 0 && code !== 1) process.stderr.write(messages);
  return Number(kilobytes) / 1024;
}

/** From starting the command to its exit. */
export function coldSeconds(run: Run, path: string): number {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, validateCommand(run, [path]));
  if (status !== 0 && status !== 1) throw new Error(`gasnova validate failed: ${stderr}`);
  return (performance.now() - started) / 1000;
}

/** Puts a file of results to `gasnova verify`, and answers as `askReferee` does. */
export function askVerifier(run: Run, nominations: string, results: string) {
  const flags = [...networkFlags(run), '--nominations', nominations, '--format', 'jsonl', results];
  const { error, signal, stdout, stderr } = spawnSync(process.execPath, [MAIN, 'verify', ...flags], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error || signal || !stdout) throw new Error(`gasnova verify failed: ${error ?? signal ?? stderr}`);
  const audits = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  // A nomination that gave no result is a fault already.
  const failure = audits.find(({ status, error }) => status === 'failed' && error.code !== 'no-result');
  if (failure) throw new Error(`gasnova verify failed: ${failure.error.message}`);
  return {
    confirmed: audits.filter(({ status, verdict }) => status === 'verified' && verdict === 'feasible').length,
    refuted: new Map<string, string>(
      audits
        .filter(({ status }) => status === 'refuted')
        .map(({ file, violations: [{ id, message }] }) => [file, `${file}: ${id} ${message}`]),
    ),
  };
}

/** The yardstick's times are Ipopt's alone. With machines it solves twice, and both times count. */
export function runYardstick(run: Run, folder: string, files: string[]) {
  const { error, status, stdout, stderr } = spawnSync(
    resolve(outsidePath('yardstick', 'ipopt_nova.py')),
    [run.net, run.cs ?? '-', run.cdf ?? '-', YARDSTICK_TRIES, ...files],
    {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 29,
      env: { ...process.env, PYTHONDONTWRITEBYTECODE: '1' },
    },
  );
  if (status !== 0)
    throw new Error(`The yardstick needs coinor-libipopt-dev and python3-numpy: ${error ?? stderr}`);
  return stdout
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))
    .map(({ file, verdict, stats, idealized }) => ({
      file,
      verdict,
      seconds: stats.seconds + (idealized?.stats.seconds ?? 0),
    }));
}
