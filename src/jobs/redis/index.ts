import type { Logger } from 'pino';
import type { Backend, StoreEvents } from '../backend.js';
import { readAddress, type RedisSettings } from './address.js';
import { createPatientClient } from './client.js';
import { StoreConnection } from './connection.js';
import { RedisQueue } from './queue.js';
import { RedisStore } from './store.js';
import { subscribe } from './subscriber.js';

type Announcement = { [Name in keyof StoreEvents]: [Name, ...StoreEvents[Name]] }[keyof StoreEvents];

/** Resolves even if Redis is away; the back end starts to work when Redis does. */
export async function openRedisBackend(settings: RedisSettings, log: Logger): Promise<Backend> {
  const address = await readAddress(settings);
  const connection = new StoreConnection(address, log);
  try {
    await connection.open();
  } catch (error) {
    connection.close();
    throw error;
  }
  const store = new RedisStore(connection);

  const subscriber = subscribe(address, (message) => {
    const [name, ...values] = JSON.parse(message) as Announcement;
    store.events.emit(name, ...values);
  });
  await store.ping().then(
    () => subscriber.settled,
    () => {},
  );

  const queueClient = createPatientClient(address);
  const queue = new RedisQueue(queueClient, store, log);
  return {
    store,
    queue,
    async close() {
      await queue.close();
      queueClient.disconnect();
      subscriber.close();
      connection.close();
    },
  };
}
