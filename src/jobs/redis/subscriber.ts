import type { RedisAddress } from './address.js';
import { createPatientClient } from './client.js';
import { eventChannel } from './scripts.js';

/** Passes on what the store's scripts announce. `settled` resolves when the first attempt has ended. */
export function subscribe(address: RedisAddress, onMessage: (message: string) => void) {
  // ioredis would give a subscription up for good if Redis refused it once.
  const client = createPatientClient(address, { autoResubscribe: false });
  client.on('message', (_channel: string, message: string) => onMessage(message));
  let closed = false;
  const settled = new Promise<unknown>((resolve) => {
    client.once('close', resolve).on('ready', () => {
      client.subscribe(eventChannel(client.options.db)).then(resolve, () => client.disconnect(!closed));
    });
  });
  return {
    settled,
    close() {
      closed = true;
      client.disconnect();
    },
  };
}
