import { EventEmitter } from 'node:events';
import type { NetworkFiles } from '../../formats/index.js';
import { noCounts } from '../../report/counts.js';
import type {
  JobInput,
  JobKey,
  JobResult,
  ListQuery,
  NetworkRecord,
  ResultQuery,
  Store,
  StoreEvents,
  Submission,
  SubmissionState,
  VitalSigns,
} from '../backend.js';
import { Coalesced } from '../coalesced.js';
import { compressFiles, decompressFiles } from '../data-format.js';
import { finishedJobs, idAt, isOpen, placeOf } from '../progress.js';
import { UnavailableError } from '../unavailable.js';
import { RunningJobs } from './running-jobs.js';
import { listKey, type JobRow, type Tables } from './tables.js';

/** Rows removed in one transaction, which runs on the event loop. */
const REMOVAL_STEP = 1000;
const PROBE_FILE = 'probe';
const PROBE_BYTES = 16_384;

const remainingJobs = (state: SubmissionState) =>
  state.submission.total - finishedJobs(state) - state.cancelled;

export class EmbeddedStore implements Store {
  readonly events = new EventEmitter<StoreEvents>().setMaxListeners(0);
  readonly #running = new RunningJobs((key, tries) => void this.#recordTries(key, tries).catch(() => {}));

  readonly #probe = new Coalesced(async () => {
    await this.#write(() => this.tables.probes.putSync('last', Date.now()));
    // LMDB may still have room in its own file when the disk has none.
    await this.#append(PROBE_FILE, [new Uint8Array(PROBE_BYTES)]).finally(() =>
      this.tables.blobs.remove(PROBE_FILE),
    );
  });
  #workers = 0;

  constructor(private readonly tables: Tables) {}

  async ping() {
    await this.#probe.run();
  }

  heartbeat(_process: string, workers: number, milliseconds: number) {
    this.#workers = milliseconds > 0 ? workers : 0;
    return Promise.resolve();
  }

  vitalSigns() {
    const oldest: VitalSigns['oldest'] = {};
    for (const { submission } of this.openSubmissions())
      oldest[submission.lane] = Math.min(
        oldest[submission.lane] ?? Infinity,
        Date.parse(submission.createdAt),
      );
    return Promise.resolve({ workers: this.#workers, oldest });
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
      this.tables.listed.putSync(listKey(submission), true);
      return 'accepted';
    });
  }

  submission(id: string) {
    return Promise.resolve(this.#state(id));
  }

  list({ lane, onlyOpen, limit, before = '~' }: ListQuery) {
    const range = { start: [lane, before], end: [lane], exclusiveStart: true, reverse: true, limit };
    const places = onlyOpen
      ? this.openSubmissions()
          .flatMap(({ submission }) => (submission.lane === lane ? placeOf(submission) : []))
          .filter((place) => place < before)
          .sort()
          .reverse()
          .slice(0, limit)
      : [...this.tables.listed.getKeys(range)].map(([, place]) => place);
    return Promise.resolve(places.flatMap((place) => this.#state(idAt(place)) ?? []));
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
    const { submissions, keys, listed, staged, jobs, blobs } = this.tables;
    const removable = await this.#write(() => {
      const state = submissions.get(id);
      if (state && isOpen(state.status)) return false;
      if (state?.submission.idempotency) keys.removeSync(state.submission.idempotency.key);
      if (state) {
        const [table, time] = this.#expiryOf(state);
        table.removeSync([time, id]);
        listed.removeSync(listKey(state.submission));
      }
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
    const ended = [
      ...this.tables.expiring.getKeys({ end: [Date.now()] }),
      ...this.tables.ended.getKeys({ end: [endedBefore] }),
    ].map(([, id]) => id);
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

  async fetch(key: JobKey) {
    const found = this.#findOpen(key);
    const input = found && (await this.input(key));
    if (input)
      return {
        submission: found.state.submission,
        input,
        tries: this.#running.tries(key) ?? found.job.tries,
      };
    this.#running.remove(key);
    return undefined;
  }

  start(key: JobKey) {
    const found = this.#findOpen(key);
    if (found) this.#running.add(key, (this.#running.tries(key) ?? found.job.tries) + 1);
    if (found?.state.status === 'queued') this.events.emit('changed', key.submission);
    return Promise.resolve(found !== undefined);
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

  #state(id: string) {
    const state = this.tables.submissions.get(id);
    if (state?.status === 'queued' && this.#running.hasAnyOf(id)) state.status = 'running';
    return state;
  }

  #expiryOf({ submission: { ttlSeconds }, endedAt = 0 }: SubmissionState) {
    const { ended, expiring } = this.tables;
    return [ttlSeconds === undefined ? ended : expiring, endedAt + 1000 * (ttlSeconds ?? 0)] as const;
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
      const [table, time] = this.#expiryOf(state);
      table.putSync([time, id], true);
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
