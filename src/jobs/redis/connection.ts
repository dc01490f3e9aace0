import { Redis, type RedisOptions } from 'ioredis';
import { once } from 'node:events';
import type { Logger } from 'pino';
import { DataFormatError } from '../data-format.js';
import { UnavailableError } from '../unavailable.js';
import { settleFormat } from './format.js';

/** A server that is silent for this long counts as unreachable. */
const SILENCE_MILLISECONDS = 4000;

function createClient(url: string, options: RedisOptions): Redis {
  const retryStrategy = (attempt: number) => Math.min(attempt * 100, 1000);
  const client = new Redis(url, { retryStrategy, connectTimeout: SILENCE_MILLISECONDS, ...options });
  // Outages are logged once, by StoreConnection.
  return client.on('error', () => {});
}

/** Its commands wait out an outage, as BullMQ requires of a worker's connection. */
export const createPatientClient = (url: string) => createClient(url, { maxRetriesPerRequest: null });

/** A connection that fails at once while Redis is away, so that a request gets its 503. */
export class StoreConnection {
  readonly #client: Redis;
  readonly #address: string;
  #verified?: Promise<void>;
  #fault?: string;

  constructor(
    url: string,
    private readonly log: Logger,
  ) {
    this.#client = createClient(url, {
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
      socketTimeout: SILENCE_MILLISECONDS,
    });
    // The URL may hold a password.
    this.#address = `Redis at ${this.#client.options.host}:${this.#client.options.port}`;
    this.#client.on('ready', () => {
      this.#verified = this.#fault = undefined;
      log.info(`connected to ${this.#address}`);
    });
    this.#client.on('error', ({ message, code }: NodeJS.ErrnoException) => {
      if (this.#fault === undefined) log.error(`${this.#address} is unreachable: ${message || code}`);
      this.#fault = message;
    });
  }

  /** Rejects if Redis holds data in another format. A Redis that is not up yet is no error. */
  async open(): Promise<void> {
    try {
      await once(this.#client, 'ready');
      await this.#verify();
    } catch (error) {
      if (error instanceof DataFormatError) throw error;
    }
  }

  async use<T>(command: (client: Redis) => Promise<T>): Promise<T> {
    try {
      await (this.#verified ?? this.#verify());
      return await command(this.#client);
    } catch (cause) {
      const reason = this.#client.status === 'ready' ? (cause as Error).message : 'it is unreachable';
      throw new UnavailableError(`Redis cannot be used: ${reason}.`, { cause });
    }
  }

  close(): void {
    this.#client.disconnect();
  }

  /** Once for each connection, because another server may have taken over the address. */
  #verify(): Promise<void> {
    const verified = settleFormat(this.#client, this.#address).then(() => this.#checkDurability());
    verified.catch(() => (this.#verified = undefined));
    return (this.#verified = verified);
  }

  async #checkDurability(): Promise<void> {
    const info = await this.#client.info();
    if (/^maxmemory_policy:(?!noeviction)/m.test(info)) {
      this.log.warn('Redis may evict jobs and results: set its maxmemory-policy to noeviction');
    }
    if (/^aof_enabled:0/m.test(info)) {
      this.log.warn('Redis will lose jobs and results when it restarts: set its appendonly to yes');
    }
  }
}

export const BULLMQ_CONNECTION_OPTIONS = {};
