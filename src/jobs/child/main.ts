// The program of one child process: it answers the pool's requests, one at a time.

import { Worker } from 'node:worker_threads';
import { InputError } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import { NetworkCache } from './network-cache.js';
import type { ChildSettings, Reply, Request } from './protocol.js';
import { tasks } from './tasks.js';

const settings = JSON.parse(process.argv[2]) as ChildSettings;
const cache = new NetworkCache(settings.cachedNetworks);

async function answer({ task, input, networkId, network }: Request): Promise<Reply> {
  try {
    let cached: Network | undefined;
    if (networkId !== undefined) {
      cached = network ? cache.add(networkId, network) : cache.get(networkId);
      if (!cached) return { kind: 'needs-network' };
    }
    const perform = (await tasks[task]()) as (input: unknown, network?: Network) => unknown;
    return { kind: 'done', output: await perform(input, cached) };
  } catch (error) {
    if (error instanceof InputError) {
      return { kind: 'bad-input', code: error.code, reason: error.reason, place: error.place };
    }
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    return { kind: 'fault', message, stack };
  }
}

new Worker(new URL('./watchdog.js', import.meta.url), { workerData: settings, execArgv: [] }).unref();

// Terminals and service managers signal the whole process group; it is the parent that decides when we stop.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});

process.on('message', (request: Request) => void answer(request).then((reply) => process.send?.(reply)));
