import { EventEmitter } from 'node:events';
import type { NetworkFiles } from '../../formats/index.js';
import { OUTCOMES, type Counts } from '../../report/counts.js';
import type {
  JobInput,
  JobKey,
  JobResult,
  JobState,
  ListQuery,
  NetworkRecord,
  ResultQuery,
  Store,
  StoreEvents,
  Submission,
  SubmissionState,
} from '../backend.js';
import { compressFiles, decompressFiles } from '../data-format.js';
import { placeOf, timeAt } from '../progress.js';
import type { StoreConnection } from './connection.js';
import { key, runScript, type Argument, type ScriptName } from './scripts.js';

type Answer<Method extends 'commit' | 'removeNetwork'> = Awaited<ReturnType<Store[Method]>>;

export class RedisStore implements Store {
  readonly events = new EventEmitter<StoreEvents>().setMaxListeners(0);

  constructor(private readonly redis: StoreConnection) {}

  async ping() {
    await this.#run('probe', '');
  }

  async heartbeat(process: string, workers: number, milliseconds: number) {
    await this.#run('heartbeat', `${workers} ${process}`, milliseconds);
  }

  async vitalSigns() {
    const [workers, ...places] = (await this.#run<Buffer[]>('vitalSigns', '')).map(String);
    const [single, batch] = places.map((place) => (place ? timeAt(place) : undefined));
    return { workers: Number(workers), oldest: { single, batch } };
  }

  async addNetwork(record: NetworkRecord, files: NetworkFiles) {
    const parts = (await compressFiles(files)).flat();
    return (await this.#run('addNetwork', record.id, JSON.stringify(record), ...parts)) === 1;
  }

  async network(id: string) {
    return (await this.#networks([id])).at(0);
  }

  async networkFiles(id: string) {
    const record = await this.network(id);
    const parts = await this.redis.use((client) => client.hgetallBuffer(key('network', id)));
    return record && decompressFiles(record, parts);
  }

  async listNetworks(limit: number, after?: string) {
    const from = after === undefined ? '-' : `(${after}`;
    const ids = await this.redis.use((client) =>
      client.zrangebylex(key('network-ids'), from, '+', 'LIMIT', 0, limit),
    );
    return ids.length > 0 ? this.#networks(ids) : [];
  }

  async removeNetwork(id: string) {
    return String(await this.#run('removeNetwork', id)) as Answer<'removeNetwork'>;
  }

  async stage({ submission, index }: JobKey, inputs: JobInput[]) {
    const rows = inputs.flatMap(({ name, data }, at) => [index + at, name, data]);
    await this.#run('stage', submission, Date.now(), ...rows);
  }

  async commit(submission: Submission, queueLimit: number) {
    const { id, lane, network, total, idempotency, owner = '', ttlSeconds = '' } = submission;
    const fields = [JSON.stringify(submission), lane, network, total, idempotency?.key ?? ''];
    const indexed = [placeOf(submission), owner, ttlSeconds];
    return String(
      await this.#run('commit', id, ...fields, queueLimit, Date.now(), ...indexed),
    ) as Answer<'commit'>;
  }

  async submission(id: string): Promise<SubmissionState | undefined> {
    const fields = await this.redis.use((client) => client.hgetall(key('submission', id)));
    return fields.json ? stateOf(fields) : undefined;
  }

  async list({ lane, onlyOpen, limit, before }: ListQuery) {
    const index = `${onlyOpen ? 'open' : 'listed'}:${lane}`;
    const records = await this.#run<Buffer[][]>('list', index, before ? `(${before}` : '+', limit);
    return records.filter((flat) => flat.length > 0).map((flat) => stateOf(fieldsOf(flat)));
  }

  async submissionByKey(idempotencyKey: string) {
    const id = await this.redis.use((client) => client.hget(key('keys'), idempotencyKey));
    return id === null ? undefined : this.submission(id);
  }

  async cancel(submission: string, index?: number) {
    await this.#run('cancel', submission, Date.now(), ...(index === undefined ? [] : [index]));
  }

  async remove(submission: string) {
    return (await this.#run('remove', submission)) === 1;
  }

  async expire(endedBefore: number, stagedBefore: number) {
    const times = [
      ['expiring', Date.now()],
      ['ended', endedBefore],
      ['staged', stagedBefore],
    ] as const;
    for (const [set, before] of times) for (const id of await this.older(set, before)) await this.remove(id);
  }

  older(set: 'expiring' | 'ended' | 'staged' | 'unqueued', before: number): Promise<string[]> {
    return this.redis.use((client) => client.zrangebyscore(key(set), '-inf', `(${before}`));
  }

  /** The batch jobs that are next for the queue, in which each owner has so many, or so many for each worker. */
  async due(share: { least: number; perWorker: number }) {
    const rows = await this.#run<[Buffer, number, number[]][]>('due', '', share.least, share.perWorker);
    return rows.map(([id, fed, indexes]) => ({ submission: String(id), fed, indexes }));
  }

  /** Says that a batch's first jobs have been put into the queue. False if it has ended. */
  async markFed(submission: string, fed: number) {
    return (await this.#run('markFed', submission, fed)) === 1;
  }

  async markQueued(submission: string) {
    await this.redis.use((client) => client.zrem(key('unqueued'), submission));
  }

  async openJobs() {
    const [single, batch] = await this.redis.use((client) =>
      client.hmget(key('open-jobs'), 'single', 'batch'),
    );
    return { single: Number(single), batch: Number(batch) };
  }

  async job({ submission, index }: JobKey) {
    const [name, state] = (await this.#run<Buffer[]>('job', submission, index)).map(String);
    return state ? { name, state: state as JobState['state'] } : undefined;
  }

  async input(job: JobKey) {
    const state = await this.job(job);
    const inputs = key('submission', job.submission, 'inputs');
    const data = await this.redis.use((client) => client.hgetBuffer(inputs, String(job.index)));
    return state && data ? { name: state.name, data } : undefined;
  }

  async start({ submission, index }: JobKey) {
    return (await this.#run('start', submission, index)) === 1;
  }

  async fetch({ submission, index }: JobKey) {
    const [json, tries, name, data] = await this.#run<Buffer[]>('fetch', submission, index);
    if (!json) return undefined;
    const input = { name: String(name), data };
    return { submission: JSON.parse(String(json)) as Submission, input, tries: Number(tries) };
  }

  async release({ submission, index }: JobKey) {
    await this.#run('release', submission, index);
  }

  async finish({ submission, index }: JobKey, { outcome, seconds, summary, full }: JobResult) {
    const forms = full ? [summary, full] : [summary];
    return (await this.#run('finish', submission, index, Date.now(), outcome, seconds, ...forms)) === 1;
  }

  async results(submission: string, { from, count, form, outcomes }: ResultQuery) {
    const wanted = `,${outcomes.join(',')},`;
    const rows = await this.#run<[number, Buffer][]>(
      'results',
      submission,
      from,
      from + count - 1,
      form,
      wanted,
    );
    return rows.map(([index, data]) => ({ index, data }));
  }

  async #networks(ids: string[]) {
    const records = await this.redis.use((client) => client.hmget(key('networks'), ...ids));
    return records.flatMap((json) => (json === null ? [] : (JSON.parse(json) as NetworkRecord)));
  }

  #run<T = unknown>(name: ScriptName, ...values: Argument[]): Promise<T> {
    return this.redis.use((client) => runScript<T>(client, name, ...values));
  }
}

function fieldsOf(flat: Buffer[]): Record<string, string> {
  const fields: Record<string, string> = {};
  for (let at = 0; at < flat.length; at += 2) fields[String(flat[at])] = String(flat[at + 1]);
  return fields;
}

function stateOf(fields: Record<string, string>): SubmissionState {
  const count = (name: string) => Number(fields[name] ?? 0);
  return {
    submission: JSON.parse(fields.json) as Submission,
    status: fields.status as SubmissionState['status'],
    counts: Object.fromEntries(OUTCOMES.map((outcome) => [outcome, count(outcome)])) as Counts,
    cancelled: count('cancelled'),
    endedAt: count('endedAt') || undefined,
  };
}
