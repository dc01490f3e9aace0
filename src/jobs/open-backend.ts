import { resolve } from 'node:path';
import type { Logger } from 'pino';
import type { Backend } from './backend.js';

/** Loads only the back end that is asked for. */
export async function openBackend(
  { redis, redisCa, dataDir }: { redis?: string; redisCa?: string; dataDir: string },
  log: Logger,
): Promise<Backend> {
  if (redis) return (await import('./redis/index.js')).openRedisBackend({ redis, redisCa }, log);
  log.info(`keeping data in ${resolve(dataDir)}`);
  return (await import('./embedded/index.js')).openEmbeddedBackend(resolve(dataDir));
}
