import type { Logger } from 'pino';
import type { RedisSettings } from './redis/address.js';
import { openRedisBackend } from './redis/index.js';
import { Runner } from './runner.js';
import type { WorkerSettings } from './settings.js';

/** A process that only solves. */
export async function startWorker(settings: WorkerSettings & RedisSettings, log: Logger) {
  const backend = await openRedisBackend(settings, log);
  const runner = new Runner(backend, settings, log);
  log.info({ workers: settings.workers }, 'waiting for jobs');
  return {
    async stop(): Promise<void> {
      await runner.stop();
      await backend.close();
    },
  };
}
