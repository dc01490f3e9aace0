import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import type { Store } from '../jobs/backend.js';
import { expireResults } from '../jobs/expiry.js';
import { openBackend } from '../jobs/open-backend.js';
import { Readers } from '../jobs/readers.js';
import { Runner } from '../jobs/runner.js';
import { persistently, UnavailableError } from '../jobs/unavailable.js';
import { buildApp } from './app.js';
import { loadExamples, type Example } from './examples.js';
import { parseNamedKeys } from './named-keys.js';
import { refuseOpenBinding } from './plugins/access.js';
import { removeAbandonedUploads } from './receive.js';
import type { ServerSettings } from './settings.js';

export interface Server {
  url: string;
  /** Stops listening, lets solves and requests under way end within the drain time, and frees everything. */
  stop(): Promise<void>;
}

export async function startServer(given: ServerSettings, log: Logger): Promise<Server> {
  const settings = {
    ...given,
    namedKeys: parseNamedKeys(process.env.GASNOVA_NAMED_KEYS ?? '', given.apiKeys),
  };
  const { host, port, workers } = settings;
  refuseOpenBinding(settings);
  const backend = await openBackend(settings, log);
  const { store, queue } = backend;
  const readers = new Readers(store, settings);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const chores: Promise<unknown>[] = [];
  const release = async () => {
    closing.abort();
    await Promise.allSettled([readers.close(), ...chores]);
    await backend.close();
  };

  try {
    const examples = await loadExamples((files) => readers.run('describeNetwork', { files }));
    await offer(store, examples).catch((error: unknown) => {
      if (!(error instanceof UnavailableError)) throw error;
      chores.push(persistently(() => offer(store, examples), closing.signal).catch(() => {}));
    });
    const app = await buildApp({ settings, store, queue, readers, examples, log, closing: closing.signal });
    const url = await app.listen({ host, port, listenTextResolver: (address) => `listening on ${address}` });
    const runner = workers > 0 ? new Runner(backend, settings, log) : undefined;
    if (!runner && !settings.redis) log.warn('with --workers 0 and no --redis, nothing will be solved');
    chores.push(expireResults(store, settings.resultTtl, log, closing.signal));
    chores.push(removeAbandonedUploads().catch(() => {}));

    const stop = async () => {
      const closed = app.close();
      // One second more than the solves have, for the answers to those who wait for them.
      const deadline = setTimeout(() => app.server.closeAllConnections(), (settings.drainSeconds + 1) * 1000);
      await runner?.stop();
      closing.abort();
      await closed;
      clearTimeout(deadline);
      await release();
    };
    return { url, stop };
  } catch (error) {
    await release();
    throw error;
  }
}

async function offer(store: Store, examples: Example[]): Promise<void> {
  for (const { record, files } of examples) await store.addNetwork(record, files);
}
