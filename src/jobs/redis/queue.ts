import { Queue, WaitingError, Worker, type Job, type JobsOptions } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Consumer, JobHandler, JobKey, JobQueue, Lane, Submission } from '../backend.js';
import { Coalesced } from '../coalesced.js';
import { sparingLog } from '../sparing-log.js';
import { UnavailableError } from '../unavailable.js';
import { BULLMQ_CONNECTION_OPTIONS } from './connection.js';
import { PREFIX } from './scripts.js';
import type { RedisStore } from './store.js';

/** The store counts tries and keeps results, so BullMQ never gives a job up and keeps none that ended. */
const UNLIMITED = 2 ** 30;
const JOB_OPTIONS: JobsOptions = {
  attempts: UNLIMITED,
  backoff: { type: 'fixed', delay: 1000 },
  stackTraceLimit: 0,
  removeOnComplete: true,
  removeOnFail: true,
};

/**
 * A dead worker's job returns after at most lockDuration + 2 stalledInterval. Locks this short are safe
 * because solving happens in child processes, which leaves the event loop free to renew them.
 */
const WORKER_OPTIONS = {
  lockDuration: 10_000,
  stalledInterval: 3000,
  maxStalledCount: UNLIMITED,
  runRetryDelay: 1000,
};

/**
 * BullMQ holds only the next few batch jobs of each owner, and is topped up from the store. So owners take
 * turns, and a cancelled batch leaves next to nothing. A greater share needs fewer calls, and makes longer turns.
 */
const SHARE = { least: 16, perWorker: 8 };
/** A worker tops the queue up after so many jobs, and every process at this interval. */
const FEED_AFTER_JOBS = 4;
const FEED_MILLISECONDS = 1000;

/** A single validation that is not in the queue after this time was left behind by a crash. */
const ADOPTION_MILLISECONDS = 5000;

export class RedisQueue implements JobQueue {
  readonly #queues: Record<Lane, Queue<JobKey>>;
  readonly #workers = new Set<Worker<JobKey>>();
  readonly #feeding = new Coalesced(() => this.#feed().catch(this.#report));
  readonly #adopting = new Coalesced(() => this.#adopt().catch(this.#report));
  readonly #timer: NodeJS.Timeout;
  readonly #logSparingly: ReturnType<typeof sparingLog>;

  constructor(
    private readonly connection: Redis,
    private readonly store: RedisStore,
    private readonly log: Logger,
  ) {
    this.#logSparingly = sparingLog(log);
    const options = {
      ...BULLMQ_CONNECTION_OPTIONS,
      connection,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
    };
    const queue = (lane: Lane) =>
      new Queue<JobKey>(lane, { ...options, defaultJobOptions: JOB_OPTIONS }).on('error', this.#report);
    this.#queues = { single: queue('single'), batch: queue('batch') };
    this.#timer = setInterval(() => {
      void this.#feeding.run();
      void this.#adopting.run();
    }, FEED_MILLISECONDS);
    store.events.on('cancelled', (id, index) => {
      if (index === undefined) void this.#withdraw(id).catch(this.#report);
    });
  }

  enqueue({ id, lane }: Submission): void {
    void (lane === 'batch' ? this.#feeding.run() : this.#addSingle(id).catch(this.#report));
  }

  consume(lane: Lane, concurrency: number, handler: JobHandler): Consumer {
    let taken = 0;
    const process = async (job: Job<JobKey>, token?: string) => {
      const ending = await handler(job.data);
      if (lane === 'batch' && ++taken % FEED_AFTER_JOBS === 0) void this.#feeding.run();
      if (ending === 'handled') return;
      await job.moveToWait(token);
      throw new WaitingError();
    };
    const options = {
      ...WORKER_OPTIONS,
      ...BULLMQ_CONNECTION_OPTIONS,
      connection: this.connection,
      prefix: PREFIX,
      concurrency,
    };
    const worker = new Worker<JobKey>(lane, process, options).on('error', this.#report);
    worker.on('stalled', (job) => this.log.warn({ job }, 'took back the job of a worker that went silent'));
    this.#workers.add(worker);
    return { stop: () => worker.close() };
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    const workers = [...this.#workers].map((worker) => worker.close(true));
    await Promise.all([...workers, ...Object.values(this.#queues).map((queue) => queue.close())]);
  }

  /** Safe to repeat: BullMQ ignores an id that it holds, and the store a job that has its outcome. */
  async #add(lane: Lane, submission: string, indexes: number[]): Promise<void> {
    await this.#queues[lane].addBulk(
      indexes.map((index) => ({
        name: 'solve',
        data: { submission, index },
        opts: { jobId: `${submission}-${index}` },
      })),
    );
  }

  async #addSingle(id: string): Promise<void> {
    await this.#add('single', id, [0]);
    await this.store.markQueued(id);
  }

  async #adopt(): Promise<void> {
    for (const id of await this.store.older('unqueued', Date.now() - ADOPTION_MILLISECONDS))
      await this.#addSingle(id);
  }

  async #feed(): Promise<void> {
    for (const { submission, fed, indexes } of await this.store.due(SHARE)) {
      await this.#add('batch', submission, indexes);
      if (!(await this.store.markFed(submission, fed))) await this.#withdraw(submission);
    }
  }

  /** A job that a worker holds cannot be removed, and ends by itself. */
  async #withdraw(submission: string): Promise<void> {
    const { batch } = this.#queues;
    for (const id of await batch.getRanges(['waiting', 'delayed'])) {
      if (id.startsWith(`${submission}-`)) await batch.remove(id);
    }
  }

  /** An outage has been logged by the store's connection; its many echoes are not. */
  readonly #report = (error: Error) => {
    const echo = error instanceof UnavailableError || 'code' in error || this.connection.status !== 'ready';
    this.#logSparingly(echo ? 'debug' : 'error', { err: error }, 'the queue reported an error');
  };
}
