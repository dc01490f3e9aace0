import { Queue, WaitingError, Worker, type Job, type JobsOptions } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Consumer, JobHandler, JobKey, JobQueue, Lane, Submission } from '../backend.js';
import { UnavailableError } from '../unavailable.js';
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

/** Jobs added in one call, which BullMQ encodes on the event loop. */
const BULK_SIZE = 100;

/** A submission that nobody has added jobs for in this time was left behind by a crash. */
const ADOPTION_MILLISECONDS = 5000;

export class RedisQueue implements JobQueue {
  readonly #queues: Record<Lane, Queue<JobKey>>;
  readonly #workers = new Set<Worker<JobKey>>();
  readonly #enqueuing = new Set<string>();
  readonly #adoptionTimer: NodeJS.Timeout;

  constructor(
    private readonly connection: Redis,
    private readonly store: RedisStore,
    private readonly log: Logger,
  ) {
    const options = { connection, prefix: PREFIX, streams: { events: { maxLen: 100 } } };
    const queue = (lane: Lane) =>
      new Queue<JobKey>(lane, { ...options, defaultJobOptions: JOB_OPTIONS }).on('error', this.#report);
    this.#queues = { single: queue('single'), batch: queue('batch') };
    this.#adoptionTimer = setInterval(
      () => void this.#adopt().catch(this.#report),
      ADOPTION_MILLISECONDS / 2,
    );
  }

  enqueue(submission: Submission): void {
    if (this.#enqueuing.has(submission.id)) return;
    this.#enqueuing.add(submission.id);
    void this.#addJobs(submission)
      .catch(this.#report)
      .finally(() => this.#enqueuing.delete(submission.id));
  }

  consume(lane: Lane, concurrency: number, handler: JobHandler): Consumer {
    const process = async (job: Job<JobKey>, token?: string) => {
      if ((await handler(job.data)) === 'handled') return;
      await job.moveToWait(token);
      throw new WaitingError();
    };
    const options = { ...WORKER_OPTIONS, connection: this.connection, prefix: PREFIX, concurrency };
    const worker = new Worker<JobKey>(lane, process, options).on('error', this.#report);
    worker.on('stalled', (job) => this.log.warn({ job }, 'took back the job of a worker that went silent'));
    this.#workers.add(worker);
    return { stop: () => worker.close() };
  }

  async close(): Promise<void> {
    clearInterval(this.#adoptionTimer);
    const workers = [...this.#workers].map((worker) => worker.close(true));
    await Promise.all([...workers, ...Object.values(this.#queues).map((queue) => queue.close())]);
  }

  /** Safe to repeat: BullMQ ignores an id that it holds, and the store a job that has its outcome. */
  async #addJobs({ id, lane, total }: Submission): Promise<void> {
    for (let first = 0; first < total; first += BULK_SIZE) {
      if (first > 0) await this.store.touchUnqueued(id);
      const jobs = Array.from({ length: Math.min(BULK_SIZE, total - first) }, (_, at) => ({
        name: 'solve',
        data: { submission: id, index: first + at },
        opts: { jobId: `${id}-${first + at}` },
      }));
      await this.#queues[lane].addBulk(jobs);
    }
    await this.store.markQueued(id);
  }

  async #adopt(): Promise<void> {
    for (const id of await this.store.older('unqueued', Date.now() - ADOPTION_MILLISECONDS)) {
      const state = await this.store.submission(id);
      if (state) this.enqueue(state.submission);
    }
  }

  /** An outage has been logged by the store's connection; its many echoes are not. */
  readonly #report = (error: Error) => {
    const echo = error instanceof UnavailableError || 'code' in error || this.connection.status !== 'ready';
    this.log[echo ? 'debug' : 'error']({ err: error }, 'the queue reported an error');
  };
}
