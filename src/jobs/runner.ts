import type { Logger } from 'pino';
import { InputError } from '../network/input-error.js';
import type { Backend, Consumer, JobKey, JobResult, Lane, StartedJob } from './backend.js';
import { solvingSeconds, SolverPool } from './pool.js';
import { fileKey } from './progress.js';
import { Semaphore } from './semaphore.js';
import type { WorkerSettings } from './settings.js';
import { storedNetwork } from './stored-network.js';
import { encodeFailure } from './stored-result.js';
import { failedFile, TaskError } from './task-error.js';
import { persistently, UnavailableError } from './unavailable.js';

interface HeldJob {
  key: JobKey;
  interruption: AbortController;
  solving: boolean;
}

/** Takes jobs from the queue, solves them in child processes, and stores their results. */
export class Runner {
  readonly #pool: SolverPool;
  readonly #slots: Record<Lane, Semaphore>;
  readonly #consumers: Consumer[];
  readonly #held = new Set<HeldJob>();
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
    this.#interrupt((job) => !job.solving);
    const timer = setTimeout(() => this.#interrupt(() => true), this.settings.drainSeconds * 1000);
    await Promise.all(this.#consumers.map((consumer) => consumer.stop()));
    clearTimeout(timer);
    this.backend.store.events.off('cancelled', this.#interruptCancelled);
    await this.#pool.close();
  }

  async #handle(key: JobKey): Promise<'handled' | 'postponed'> {
    if (this.#stopping) return 'postponed';
    const { store } = this.backend;
    const job: HeldJob = { key, interruption: new AbortController(), solving: false };
    const { signal } = job.interruption;
    this.#held.add(job);
    let started: StartedJob | undefined;
    try {
      started = await store.start(key);
      if (!started) return 'handled';
      const result = await this.#solve(job, started);
      if (!result) return 'postponed';
      await persistently(() => store.finish(key, result), signal);
      const { lane, requestId } = started.submission;
      const facts = { ...key, requestId, outcome: result.outcome, seconds: result.seconds };
      this.log[lane === 'single' ? 'info' : 'debug'](facts, 'finished a validation');
      return 'handled';
    } catch (error) {
      if (started && (signal.aborted || error instanceof UnavailableError)) {
        await store.release(key);
        return 'postponed';
      }
      this.log.warn({ ...key, err: error }, 'a job will be tried again');
      throw error;
    } finally {
      this.#held.delete(job);
    }
  }

  /** Undefined if the job deserves another try. */
  async #solve(job: HeldJob, { submission, input, tries }: StartedJob): Promise<JobResult | undefined> {
    const { maxTries } = this.settings;
    const failure = (error: InputError | TaskError) => encodeFailure(failedFile(input.name, error));
    if (tries > maxTries) {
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
      return await this.#slots[submission.lane].use(() => {
        signal.throwIfAborted();
        job.solving = true;
        return this.#pool.run(
          'answer',
          { ...asked, kind, options, limits },
          { network, seconds: solvingSeconds(options), signal },
        );
      });
    } catch (error) {
      if (error instanceof InputError) return failure(error);
      if (!(error instanceof TaskError)) throw error;
      this.log.error({ ...job.key, requestId, tries, code: error.code, trace: error.trace }, error.message);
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
