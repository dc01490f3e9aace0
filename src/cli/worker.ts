import type { Command } from 'commander';
import type { RedisSettings } from '../jobs/redis/address.js';
import type { WorkerSettings } from '../jobs/settings.js';
import { positiveInteger } from './options.js';
import { addSolvingFlags, flag, redisCaFlag, workersFlag } from './service/flags.js';

export function addWorkerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('solve the jobs that `gasnova serve --redis` accepts')
    .addOption(flag('--redis <url>', 'the Redis that the servers use', String).makeOptionMandatory())
    .addOption(redisCaFlag())
    .addOption(workersFlag('solves at once', positiveInteger))
    .action(work);
  addSolvingFlags(command);
}

async function work(
  flags: WorkerSettings & RedisSettings & { logLevel: string },
  command: Command,
): Promise<void> {
  // Given an empty URL, the client would fall back on whatever Redis runs on this machine.
  if (!flags.redis) command.error("error: required option '--redis <url>' is empty");
  const [{ runUntilSignal }, { startWorker }] = await Promise.all([
    import('./service/run.js'),
    import('../jobs/worker.js'),
  ]);
  await runUntilSignal(flags, (log) => startWorker(flags, log));
}
