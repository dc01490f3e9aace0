import { EventEmitter } from 'node:events';
import type { NetworkFiles } from '../../formats/index.js';
import { noCounts } from '../../report/counts.js';
import type {
  JobInput,
  JobKey,
  JobResult,
  NetworkRecord,
  ResultQuery,
  Store,
  StoreEvents,
  Submission,
  SubmissionState,
} from '../backend.js';
import { compressFiles, decompressFiles } from '../data-format.js';
import { finishedJobs, isOpen } from '../progress.js';
import { UnavailableError } from '../unavailable.js';
import { RunningJobs } from './running-jobs.js';
import type { JobRow, Tables } from './tables.js';

/** Rows removed in one transaction, which runs on the event loop. */
const REMOVAL_STEP = 1000;

const remainingJobs = (state: SubmissionState) =>
  state.submission.total - finishedJobs(state) - state.cancelled;

export class EmbeddedStore implements Store {
  readonly events = new EventEmitter<StoreEvents>().setMaxListeners(0);
  readonly #running = new RunningJobs((key, tries) => void this.#recordTries(key, tries).catch(() => {}));

  constructor(private readonly tables: Tables) {}

  ping() {
    return Promise.resolve();
  }

  async addNetwork(record: NetworkRecord, files: NetworkFiles) {
    const { networks, networkFiles } = this.tables;
    const parts = Object.fromEntries(await compressFiles(files));
    return this.#write(() => {
      if (networks.doesExist(record.id)) return false;
      networks.putSync(record.id, record);
      networkFiles.putSync(record.id, parts);
      return true;
    });
  }

  network(id: string) {
    return Promise.resolve(this.tables.networks.get(id));
  }

  async networkFiles(id: string) {
    const record = await this.network(id);
    return record && decompressFiles(record, this.tables.networkFiles.get(id) ?? {});
  }

  listNetworks(limit: number, after?: string) {
    const range = this.tables.networks.getRange({ start: after, exclusiveStart: true, limit });
    return Promise.resolve([...range].map(({ value }) => value));
  }

  removeNetwork(id: string) {
    const { networks, networkFiles } = this.tables;
    return this.#write(() => {
      if (!networks.doesExist(id)) return 'unknown';
      if (this.openSubmissions().some(({ submission }) => submission.network === id)) return 'busy';
      networks.removeSync(id);
      networkFiles.removeSync(id);
      return 'removed';
    });
  }

  async stage({ submission, index }: JobKey, inputs: JobInput[]) {
    const { staged, jobs } = this.tables;
    // Marked first, so that no crash leaves a file that never expires.
    await this.#write(() => staged.putSync(submission, Date.now()));
    const data = inputs.map((input) => input.data);
    const extents = await this.#append(submission, data);
    await this.#write(() => {
      inputs.forEach(({ name }, at) => {
        jobs.putSync([submission, index + at], { name, state: 'queued', tries: 0, input: extents[at] });
      });
    });
  }

  commit(submission: Submission, queueLimit: number) {
    const { id, idempotency, network, lane, total } = submission;
    const { keys, networks, staged, open, submissions } = this.tables;
    return this.#write(() => {
      if (idempotency && keys.doesExist(idempotency.key)) return 'key-taken';
      if (!networks.doesExist(network)) return 'unknown-network';
      if (this.#openJobs()[lane] + total > queueLimit) return 'queue-full';
      submissions.putSync(id, { submission, status: 'queued', counts: noCounts(), cancelled: 0 });
      if (idempotency) keys.putSync(idempotency.key, id);
      staged.removeSync(id);
      open.putSync(id, true);
      return 'accepted';
    });
  }

  submission(id: string) {
    const state = this.tables.submissions.get(id);
    if (state?.status === 'queued' && this.#running.hasAnyOf(id)) state.status = 'running';
    return Promise.resolve(state);
  }

  async submissionByKey(key: string) {
    const id = this.tables.keys.get(key);
    return id === undefined ? undefined : this.submission(id);
  }

  openSubmissions(): SubmissionState[] {
    return [...this.tables.open.getKeys()].flatMap((id) => this.tables.submissions.get(id) ?? []);
  }

  async cancel(submission: string, index?: number) {
    if (index === undefined) {
      await this.#write(() => {
        const state = this.tables.submissions.get(submission);
        if (!state || !isOpen(state.status)) return;
        state.cancelled += remainingJobs(state);
        this.#save(state);
      });
      this.events.emit('changed', submission);
    } else {
      await this.#changeOpenJob({ submission, index }, (job, state) => {
        job.state = 'cancelled';
        state.cancelled++;
      });
    }
    this.events.emit('cancelled', submission, index);
  }

  async remove(id: string) {
    const { submissions, keys, ended, staged, jobs, blobs } = this.tables;
    const removable = await this.#write(() => {
      const state = submissions.get(id);
      if (state && isOpen(state.status)) return false;
      if (state?.submission.idempotency) keys.removeSync(state.submission.idempotency.key);
      if (state?.endedAt) ended.removeSync([state.endedAt, id]);
      submissions.removeSync(id);
      // Should we crash before the end, the rest expires like an upload that was abandoned long ago.
      staged.putSync(id, 0);
      return true;
    });
    if (!removable) return false;
    for (;;) {
      const rows = [...jobs.getKeys({ start: [id, 0], end: [id, Infinity], limit: REMOVAL_STEP })];
      if (rows.length === 0) break;
      await this.#write(() => rows.forEach((row) => jobs.removeSync(row)));
    }
    await blobs.remove(id);
    await this.#write(() => staged.removeSync(id));
    return true;
  }

  async expire(endedBefore: number, stagedBefore: number) {
    const ended = [...this.tables.ended.getKeys({ end: [endedBefore] })].map(([, id]) => id);
    const abandoned = [...this.tables.staged.getRange()].filter(({ value }) => value < stagedBefore);
    for (const id of [...ended, ...abandoned.map(({ key }) => key)]) await this.remove(id);
  }

  openJobs() {
    return Promise.resolve(this.#openJobs());
  }

  job(key: JobKey) {
    const job = this.#find(key)?.job;
    const running = job?.state === 'queued' && this.#running.tries(key) !== undefined;
    return Promise.resolve(job && ({ name: job.name, state: running ? 'running' : job.state } as const));
  }

  input(key: JobKey) {
    const job = this.#find(key)?.job;
    const blobs = job && this.tables.blobs.read(key.submission, [job.input]);
    return Promise.resolve(blobs && { name: job.name, data: blobs[0] });
  }

  async start(key: JobKey) {
    const found = this.#findOpen(key);
    const tries = (this.#running.tries(key) ?? found?.job.tries ?? 0) + 1;
    this.#running.remove(key);
    const input = found && (await this.input(key));
    if (!input) return undefined;
    this.#running.add(key, tries);
    if (found.state.status === 'queued') this.events.emit('changed', key.submission);
    return { submission: found.state.submission, input, tries };
  }

  async release(key: JobKey) {
    const tries = this.#running.tries(key);
    this.#running.remove(key);
    if (tries) await this.#recordTries(key, tries - 1);
  }

  async finish(key: JobKey, { outcome, seconds, summary, full }: JobResult) {
    const extents = await this.#append(key.submission, full ? [summary, full] : [summary]);
    const changed = await this.#changeOpenJob(key, (job, state) => {
      Object.assign(job, { state: outcome, summary: extents[0], full: extents.at(-1) });
      state.counts[outcome]++;
      state.status = 'running';
    });
    this.#running.remove(key);
    if (changed) this.events.emit('finished', outcome, seconds);
    // If the submission was removed meanwhile, we have just brought its file back.
    else if (!this.#find(key)) await this.tables.blobs.remove(key.submission);
    return changed !== undefined;
  }

  results(id: string, { from, count, form, outcomes }: ResultQuery) {
    const rows = [...this.tables.jobs.getRange({ start: [id, from], end: [id, from + count] })];
    const wanted = rows.flatMap(({ key: [, index], value: { state, [form]: extent } }) =>
      extent && outcomes.some((outcome) => outcome === state) ? [{ index, extent }] : [],
    );
    const extents = wanted.map(({ extent }) => extent);
    const blobs = this.tables.blobs.read(id, extents) ?? [];
    return Promise.resolve(blobs.map((data, at) => ({ index: wanted[at].index, data })));
  }

  #find({ submission, index }: JobKey) {
    const state = this.tables.submissions.get(submission);
    const job = this.tables.jobs.get([submission, index]);
    if (!state || !job) return undefined;
    // Cancelling a batch does not touch its rows.
    if (isOpen(job.state) && !isOpen(state.status)) job.state = 'cancelled';
    return { job, state };
  }

  #findOpen(key: JobKey) {
    const found = this.#find(key);
    return found && isOpen(found.job.state) ? found : undefined;
  }

  async #recordTries(key: JobKey, tries: number) {
    await this.#changeOpenJob(key, (job) => (job.tries = tries));
  }

  async #changeOpenJob(key: JobKey, change: (job: JobRow, state: SubmissionState) => void) {
    // A job never opens again, so a look without a transaction is enough to pass it over.
    if (!this.#findOpen(key)) return undefined;
    const changed = await this.#write(() => {
      const found = this.#findOpen(key);
      if (!found) return undefined;
      change(found.job, found.state);
      this.tables.jobs.putSync([key.submission, key.index], found.job);
      this.#save(found.state);
      return found;
    });
    this.events.emit('changed', key.submission);
    return changed;
  }

  #save(state: SubmissionState): void {
    const { id } = state.submission;
    if (remainingJobs(state) === 0) {
      state.status = state.cancelled > 0 ? 'cancelled' : 'done';
      state.endedAt = Date.now();
      this.tables.open.removeSync(id);
      this.tables.ended.putSync([state.endedAt, id], true);
    }
    this.tables.submissions.putSync(id, state);
  }

  #openJobs() {
    const jobs = { single: 0, batch: 0 };
    for (const state of this.openSubmissions()) jobs[state.submission.lane] += remainingJobs(state);
    return jobs;
  }

  #write<T>(transaction: () => T): Promise<T> {
    return this.tables.root.transaction(transaction).catch(unwritable);
  }

  #append(submission: string, blobs: Uint8Array[]) {
    return this.tables.blobs.append(submission, blobs).catch(unwritable);
  }
}

/** Most often the disk is full. */
function unwritable(cause: Error & { commitError?: Promise<never> }): never {
  // lmdb rejects this second promise too, which would end the process if nobody heard it.
  cause.commitError?.catch(() => {});
  throw new UnavailableError(`The data folder cannot be written: ${cause.message}`, { cause });
}
