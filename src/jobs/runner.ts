import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { InputError } from '../network/input-error.js';
import type { Backend, Consumer, JobKey, JobResult, Lane, OpenJob } from './backend.js';
import { SolverPool, solvingSeconds } from './pool.js';
import { fileKey } from './progress.js';
import { Semaphore } from './semaphore.js';
import type { WorkerSettings } from './settings.js';
import { sparingLog } from './sparing-log.js';
import { storedNetwork } from './stored-network.js';
import { encodeFailure } from './stored-result.js';
import { failedFile, TaskError } from './task-error.js';
import { persistently, UnavailableError } from './unavailable.js';

interface HeldJob {
  key: JobKey;
  interruption: AbortController;
  /** Set once a process has taken it: whether that was counted as a try. */
  started?: Promise<boolean>;
}

/** A process that misses three heartbeats counts as dead. */
const HEARTBEAT_MILLISECONDS = 3000;

/** Takes jobs from the queue, solves them in child processes, and stores their results. */
export class Runner {
  readonly #pool: SolverPool;
  readonly #slots: Record<Lane, Semaphore>;
  readonly #consumers: Consumer[];
  readonly #held = new Set<HeldJob>();
  readonly #id = randomUUID();
  readonly #heart: NodeJS.Timeout;
  readonly #logSparingly: ReturnType<typeof sparingLog>;
  #stopping = false;

  constructor(
    private readonly backend: Backend,
    private readonly settings: WorkerSettings,
    private readonly log: Logger,
  ) {
    const { workers, workerMemoryMb: memoryLimitMb, cachedNetworks, graceSeconds } = settings;
    // Batches cannot take the last process, so a single validation starts at once however slow they are.
    this.#pool = new SolverPool({ size: workers + 1, memoryLimitMb, cachedNetworks, graceSeconds });
    this.#pool.warmUp(1);
    this.#slots = { single: new Semaphore(workers), batch: new Semaphore(workers) };
    backend.store.events.on('cancelled', this.#interruptCancelled);
    this.#logSparingly = sparingLog(log);
    const beat = () => void this.#beat(3.5 * HEARTBEAT_MILLISECONDS);
    this.#heart = setInterval(beat, HEARTBEAT_MILLISECONDS);
    beat();
    const handle = (key: JobKey) => this.#handle(key);
    this.#consumers = [
      backend.queue.consume('single', workers, handle),
      // With a job in hand, no process idles while a result is stored and the next input fetched.
      backend.queue.consume('batch', 2 * workers, handle),
    ];
  }

  /** Lets the solves under way finish within the drain time, and gives all other jobs back. */
  async stop(): Promise<void> {
    this.#stopping = true;
    clearInterval(this.#heart);
    const signedOff = this.#beat(0);
    this.#interrupt((job) => !job.started);
    const timer = setTimeout(() => this.#interrupt(() => true), this.settings.drainSeconds * 1000);
    await Promise.all(this.#consumers.map((consumer) => consumer.stop()));
    clearTimeout(timer);
    this.backend.store.events.off('cancelled', this.#interruptCancelled);
    await Promise.all([this.#pool.close(), signedOff]);
  }

  #beat(milliseconds: number): Promise<void> {
    return this.backend.store.heartbeat(this.#id, this.settings.workers, milliseconds).catch(() => {});
  }

  async #handle(key: JobKey): Promise<'handled' | 'postponed'> {
    if (this.#stopping) return 'postponed';
    const { store } = this.backend;
    const job: HeldJob = { key, interruption: new AbortController() };
    const { signal } = job.interruption;
    this.#held.add(job);
    try {
      const open = await persistently(() => store.fetch(key), signal);
      if (!open) return 'handled';
      const result = await this.#solve(job, open);
      await job.started;
      if (!result) return 'postponed';
      await persistently(() => store.finish(key, result).catch(this.#reportHeld), signal);
      const { lane, requestId, keyName } = open.submission;
      const facts = { ...key, requestId, key: keyName, outcome: result.outcome, seconds: result.seconds };
      this.log[lane === 'single' ? 'info' : 'debug'](facts, 'finished a validation');
      return 'handled';
    } catch (error) {
      if (signal.aborted || error instanceof UnavailableError) {
        if (await job.started) await store.release(key);
        return 'postponed';
      }
      this.#logSparingly('warn', { ...key, err: error }, 'a job will be tried again');
      throw error;
    } finally {
      this.#held.delete(job);
    }
  }

  readonly #reportHeld = (error: Error): never => {
    this.#logSparingly('warn', { reason: error.message }, 'holding a result that cannot be stored');
    throw error;
  };

  /** The solve does not wait for this. If the job was cancelled unheard, it ends. */
  #countTry(job: HeldJob): void {
    job.started = this.backend.store.start(job.key).then(
      (isOpen) => {
        if (!isOpen) job.interruption.abort();
        return isOpen;
      },
      () => false,
    );
  }

  /** Undefined if the job deserves another try. */
  async #solve(job: HeldJob, { submission, input, tries }: OpenJob): Promise<JobResult | undefined> {
    const { maxTries } = this.settings;
    const failure = (error: InputError | TaskError) => encodeFailure(failedFile(input.name, error));
    if (tries >= maxTries) {
      return failure(new TaskError('solver-crashed', `Each of ${maxTries} tries ended in a crash.`));
    }
    const { kind, options, limits, requestId, fansOut } = submission;
    const { signal } = job.interruption;
    const stored = storedNetwork(this.backend.store, submission.network);
    const network = { id: stored.id, load: () => persistently(stored.load, signal) };
    const file = fansOut && (await this.backend.store.input(fileKey(submission, job.key.index)));
    if (fansOut && !file) return undefined;
    const asked = file ? { input: file, part: input } : { input };
    try {
      return await this.#slots[submission.lane].use(() =>
        this.#pool.run(
          'answer',
          { ...asked, kind, options, limits },
          { network, seconds: solvingSeconds({ kind, options }), signal, onStart: () => this.#countTry(job) },
        ),
      );
    } catch (error) {
      if (error instanceof InputError) return failure(error);
      if (!(error instanceof TaskError)) throw error;
      const { code, trace } = error;
      this.log.error({ ...job.key, requestId, tries: tries + 1, code, trace }, error.message);
      // A crash may have come from outside. The other faults would only repeat.
      return error.code === 'solver-crashed' ? undefined : failure(error);
    }
  }

  readonly #interruptCancelled = (submission: string, index?: number) =>
    this.#interrupt(({ key }) => key.submission === submission && key.index === (index ?? key.index));

  #interrupt(matches: (job: HeldJob) => boolean): void {
    for (const job of this.#held) if (matches(job)) job.interruption.abort();
  }
}
