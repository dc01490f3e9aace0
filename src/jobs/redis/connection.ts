import type { Redis } from 'ioredis';
import { once } from 'node:events';
import type { Logger } from 'pino';
import { StartError } from '../start-error.js';
import { UnavailableError } from '../unavailable.js';
import type { RedisAddress } from './address.js';
import { createPromptClient, isReplica, ReplicaError } from './client.js';
import { settleFormat } from './format.js';
import { asAccessError, checkPermissions } from './permissions.js';

/** BullMQ's check of the version needs INFO. Where that is denied, its worker spins and never yields. */
export const BULLMQ_CONNECTION_OPTIONS = { skipVersionCheck: true };

const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)/;

/** A connection that fails at once while Redis is away, so that a request gets its 503. */
export class StoreConnection {
  readonly #client: Redis;
  readonly #address: string;
  #verified?: Promise<void>;
  /** What has been logged since Redis was last of use. */
  readonly #faults = new Set<string>();
  #opened = false;

  constructor(
    address: RedisAddress,
    private readonly log: Logger,
  ) {
    this.#client = createPromptClient(address);
    // The URL may hold a password.
    this.#address = `Redis at ${this.#client.options.host}:${this.#client.options.port}`;
    this.#client.on('ready', () => void this.#verify());
    this.#client.on('error', (error: Error) => this.#report(error));
  }

  /** Rejects if Redis turns the URL down, or holds data in another format. One that is not up yet is no error. */
  async open(): Promise<void> {
    try {
      await once(this.#client, 'ready');
      await this.#verified;
    } catch (error) {
      const refusal = this.#refusal(error as Error);
      if (refusal) throw refusal;
    }
    this.#opened = true;
  }

  async use<T>(command: (client: Redis) => Promise<T>): Promise<T> {
    try {
      await (this.#verified ?? this.#verify());
      return await command(this.#client);
    } catch (cause) {
      // A permission has been taken away; the next check names it in the log.
      if (asAccessError(cause as Error, this.#address)) this.#verified = undefined;
      const reason = this.#client.status === 'ready' ? (cause as Error).message : 'it is unreachable';
      throw new UnavailableError(`Redis cannot be used: ${reason.replace(/\.$/, '')}.`, { cause });
    }
  }

  close(): void {
    this.#client.disconnect();
  }

  /** Once for each connection, because another server may have taken over the address. */
  #verify(): Promise<void> {
    const verified = this.#check();
    verified.catch((error: Error) => {
      if (this.#verified === verified) this.#verified = undefined;
      if (this.#client.status === 'ready') this.#report(error);
    });
    return (this.#verified = verified);
  }

  async #check(): Promise<void> {
    if (await isReplica(this.#client)) throw new ReplicaError();
    await checkPermissions(this.#client, this.#address);
    await settleFormat(this.#client, this.#address);
    this.#faults.clear();
    this.log.info(`connected to ${this.#address}`);
    await this.#checkDurability();
  }

  async #checkDurability(): Promise<void> {
    // INFO is often denied, and only these warnings need it.
    const info = await this.#client.info().catch(() => '');
    if (/^maxmemory_policy:(?!noeviction)/m.test(info)) {
      this.log.warn('Redis may evict jobs and results: set its maxmemory-policy to noeviction');
    }
    if (/^aof_enabled:0/m.test(info)) {
      this.log.warn('Redis will lose jobs and results when it restarts: set its appendonly to yes');
    }
  }

  #refusal(error: Error): StartError | undefined {
    return error instanceof StartError ? error : asAccessError(error, this.#address, this.#client.options.db);
  }

  /** Logs an outage once, and again only for a cause that needs something else of the operator. */
  #report(error: NodeJS.ErrnoException): void {
    const refusal = this.#refusal(error);
    // `open` rejects with it.
    if (refusal && !this.#opened) return;
    const advice = UNKNOWN_AUTHORITY.test(error.code ?? '') ? '; name its authority with --redis-ca' : '';
    const kind = refusal?.message ?? (error instanceof ReplicaError ? error.message : advice);
    if (this.#faults.has(kind)) return;
    this.#faults.add(kind);
    const reason = `${error.message || error.code}${advice}`;
    const state =
      error instanceof ReplicaError || this.#client.status === 'ready' ? 'cannot be used' : 'is unreachable';
    this.log.error(refusal?.message ?? `${this.#address} ${state}: ${reason}`);
  }
}
