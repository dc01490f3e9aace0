// The contract of src/jobs/backend.ts, for both back ends.

import { pino } from 'pino';
import { describe, expect, onTestFinished, test } from 'vitest';
import { listWork } from '../../src/jobs/listing.js';
import { openBackend } from '../../src/jobs/open-backend.js';
import { OUTCOMES } from '../../src/report/counts.js';
import { eventually, temporaryFolder } from '../support/faults.js';
import { BACKENDS, startRedis } from '../support/redis.js';

const bytes = (text) => Buffer.from(text);
const networkRecord = (id) => ({ id, title: 'Ünïcode', files: { net: 'a.net', cdf: 'a.cdf' } });
const FILES = {
  net: { name: 'a.net', bytes: Buffer.from([0, 255, 128]) },
  cdf: { name: 'a.cdf', bytes: bytes('c') },
};
const result = (outcome, text = outcome) => ({
  outcome,
  seconds: 0.5,
  summary: bytes(text),
  full: bytes(`full ${text}`),
});
const job = (submission, index = 0) => ({ submission, index });
const EVERYTHING = { from: 0, count: 100, form: 'summary', outcomes: OUTCOMES };

describe.for(BACKENDS)('the $backend back end', ({ backend: kind, available }) => {
  const it = test.runIf(available);

  async function setUp() {
    const place = kind === 'redis' ? { redis: (await startRedis()).url } : { dataDir: temporaryFolder() };
    let backend = await openBackend(place, pino({ enabled: false }));
    onTestFinished(() => backend.close());
    await backend.store.addNetwork(networkRecord('n'), FILES);
    return {
      ...backend,
      async reopen() {
        await backend.close();
        return (backend = await openBackend(place, pino({ enabled: false })));
      },
      async submit(id, total, { queueLimit = 1000, enqueue = false, ...fields } = {}) {
        const submission = {
          id,
          total,
          lane: 'batch',
          network: 'n',
          createdAt: new Date().toISOString(),
          ...fields,
        };
        const inputs = Array.from({ length: total }, (_, at) => ({
          name: `é${at}`,
          data: Uint8Array.of(255, at),
        }));
        await backend.store.stage(job(id), inputs);
        const outcome = await backend.store.commit(submission, queueLimit);
        if (enqueue) backend.queue.enqueue(submission);
        return outcome;
      },
    };
  }

  const texts = async (store, id, query = {}) =>
    (await store.results(id, { ...EVERYTHING, ...query })).map(({ index, data }) => `${index} ${data}`);

  it('keeps networks byte for byte, once each, and pages through them', async () => {
    const { store } = await setUp();
    expect(await store.addNetwork({ ...networkRecord('n'), title: 'other' }, FILES)).toBe(false);
    expect(await store.network('n')).toEqual(networkRecord('n'));
    expect(await store.networkFiles('n')).toEqual(FILES);
    for (const id of ['z', 'a']) await store.addNetwork(networkRecord(id), FILES);
    const ids = async (...page) => (await store.listNetworks(...page)).map(({ id }) => id);
    expect([await ids(2), await ids(2, 'n'), await ids(2, 'b'), await ids(2, 'z')]).toEqual([
      ['a', 'n'],
      ['z'],
      ['n', 'z'],
      [],
    ]);
  });

  it('removes a network only while it has no open work', async () => {
    const { store, submit } = await setUp();
    await submit('s', 1);
    expect(await store.removeNetwork('n')).toBe('busy');
    await store.finish(job('s'), result('feasible'));
    expect([await store.removeNetwork('n'), await store.removeNetwork('n')]).toEqual(['removed', 'unknown']);
    expect(await store.networkFiles('n')).toBeUndefined();
    expect(await submit('t', 1)).toBe('unknown-network');
    expect(await texts(store, 's')).toEqual(['0 feasible']);
  });

  it('takes a job from queued to its outcome, counting tries', async () => {
    const { store, submit } = await setUp();
    await submit('s', 2);
    expect(await store.job(job('s', 1))).toEqual({ name: 'é1', state: 'queued' });
    expect(await store.job(job('s', 2))).toBeUndefined();
    const input = { name: 'é1', data: Buffer.from([255, 1]) };
    expect(await store.fetch(job('s', 1))).toMatchObject({ tries: 0, input, submission: { id: 's' } });
    expect(await store.job(job('s', 1))).toMatchObject({ state: 'queued' });
    expect([await store.start(job('s', 1)), await store.start(job('s', 1))]).toEqual([true, true]);
    expect(await store.fetch(job('s', 1))).toMatchObject({ tries: 2 });
    await store.release(job('s', 1));
    expect(await store.job(job('s', 1))).toMatchObject({ state: 'queued' });
    expect(await store.fetch(job('s', 1))).toMatchObject({ tries: 1 });
    await store.finish(job('s', 1), result('infeasible'));
    expect(await store.submission('s')).toMatchObject({
      status: 'running',
      counts: { infeasible: 1, failed: 0 },
    });
    expect([await store.fetch(job('s', 1)), await store.start(job('s', 1))]).toEqual([undefined, false]);
    await store.finish(job('s', 0), result('failed'));
    expect(await store.submission('s')).toMatchObject({ status: 'done', endedAt: expect.any(Number) });
    expect(await store.input(job('s', 1))).toEqual(input);
  });

  it('accepts exactly one of many racing results', async () => {
    const { store, submit } = await setUp();
    await submit('s', 2);
    const accepted = await Promise.all(OUTCOMES.map((outcome) => store.finish(job('s'), result(outcome))));
    const winners = OUTCOMES.filter((_, at) => accepted[at]);
    expect(winners).toHaveLength(1);
    expect(await texts(store, 's')).toEqual([`0 ${winners[0]}`]);
    expect(await store.openJobs()).toEqual({ single: 0, batch: 1 });
  });

  it('selects results by range, form and outcome', async () => {
    const { store, submit } = await setUp();
    await submit('s', 4);
    await store.finish(job('s', 3), result('feasible'));
    await store.finish(job('s', 0), result('infeasible'));
    await store.finish(job('s', 1), { ...result('failed'), full: undefined });
    expect(await texts(store, 's', { form: 'full' })).toEqual([
      '0 full infeasible',
      '1 failed',
      '3 full feasible',
    ]);
    expect(await texts(store, 's', { from: 1, count: 2 })).toEqual(['1 failed']);
    expect(await texts(store, 's', { outcomes: ['feasible'] })).toEqual(['3 feasible']);
    expect(await texts(store, 's', { outcomes: ['infeasible'] })).toEqual(['0 infeasible']);
  });

  it('cancels one job or the rest, and takes no result afterwards', async () => {
    const { store, submit } = await setUp();
    await submit('s', 4);
    await store.finish(job('s', 0), result('feasible'));
    await store.cancel('s', 0);
    await store.cancel('s', 1);
    expect(await store.submission('s')).toMatchObject({ cancelled: 1, counts: { feasible: 1 } });
    await store.start(job('s', 2));
    await store.cancel('s');
    await store.cancel('s');
    expect(await store.finish(job('s', 2), result('feasible'))).toBe(false);
    expect(await store.fetch(job('s', 3))).toBeUndefined();
    expect(await store.job(job('s', 2))).toMatchObject({ state: 'cancelled' });
    expect(await store.submission('s')).toMatchObject({
      status: 'cancelled',
      cancelled: 3,
      counts: { feasible: 1 },
    });
    expect(await store.openJobs()).toEqual({ single: 0, batch: 0 });
  });

  it('limits each lane by itself, and gives an idempotency key to one submission', async () => {
    const { store, submit } = await setUp();
    const keyed = { idempotency: { key: 'k', fingerprint: 'f' }, queueLimit: 3 };
    expect(await submit('a', 2, keyed)).toBe('accepted');
    expect(await submit('b', 1, keyed)).toBe('key-taken');
    expect(await submit('c', 2, { queueLimit: 3 })).toBe('queue-full');
    expect(await submit('d', 1, { queueLimit: 1, lane: 'single' })).toBe('accepted');
    expect(await store.submission('b')).toBeUndefined();
    expect(await store.submissionByKey('k')).toMatchObject({ submission: { id: 'a' } });
    expect(await store.remove('a')).toBe(false);
    await store.cancel('a');
    expect(await store.remove('a')).toBe(true);
    expect(await submit('e', 1, keyed)).toBe('accepted');
  });

  it('expires what has ended or was abandoned, and nothing that is open', async () => {
    const { store, submit } = await setUp();
    for (const id of ['open', 'ended']) await submit(id, 1);
    await submit('abandoned', 2, { queueLimit: 0 });
    await store.finish(job('ended'), result('feasible'));
    await store.expire(Date.now() - 60_000, Date.now() - 60_000);
    expect(await texts(store, 'ended')).toHaveLength(1);
    await store.expire(Date.now() + 1, Date.now() + 1);
    expect([await store.submission('ended'), await texts(store, 'ended')]).toEqual([undefined, []]);
    expect(await store.fetch(job('open'))).toBeDefined();
    await submit('abandoned', 1);
    expect(await store.job(job('abandoned', 1))).toBeUndefined();
  });

  it('keeps a submission for its own time, whatever that of the process that tidies up', async () => {
    const { store, submit } = await setUp();
    for (const [id, ttlSeconds] of [
      ['long', 3600],
      ['short', 0],
    ]) {
      await submit(id, 1, { ttlSeconds });
      await store.finish(job(id), result('feasible'));
    }
    await eventually(async () => {
      await store.expire(0, 0);
      expect(await store.submission('short')).toBeUndefined();
    });
    await store.expire(Date.now() + 1000, 0);
    expect(await texts(store, 'long')).toHaveLength(1);
  });

  it('lists work, the newest first, by page and by filter', async () => {
    const { store, submit } = await setUp();
    const at = (day) => ({ createdAt: `2026-01-0${day}T00:00:00.000Z` });
    await submit('a', 1, { ...at(1), keyName: 'north' });
    await submit('c', 1, at(2));
    await submit('b', 1, { ...at(2), keyName: 'north' });
    await submit('gone', 1, at(3));
    await submit('one', 1, { ...at(4), lane: 'single' });
    await store.finish(job('b'), result('failed'));
    await store.finish(job('one'), result('failed'));
    await store.cancel('gone');
    await store.remove('gone');
    const pages = async (query, lane = 'batch') => {
      const { items, next } = await listWork(store, lane, { limit: 2, ...query });
      const ids = items.map(({ submission }) => submission.id).join();
      return next ? [ids, ...(await pages({ ...query, after: next }))] : [ids];
    };
    expect(await pages({})).toEqual(['c,b', 'a']);
    expect(await pages({ status: 'queued', limit: 1 })).toEqual(['c', 'a']);
    expect(await pages({ keyName: 'north' })).toEqual(['b,a']);
    expect(await pages({ status: 'done', network: 'n' })).toEqual(['b']);
    expect(await pages({ network: 'other' })).toEqual(['']);
    expect(await pages({ status: 'failed' }, 'single')).toEqual(['one']);
    await store.heartbeat('process', 3, 60_000);
    expect(await store.vitalSigns()).toEqual({ workers: 3, oldest: { batch: Date.parse(at(1).createdAt) } });
    await store.heartbeat('process', 3, 0);
    expect((await store.vitalSigns()).workers).toBe(0);
  });

  it("lets owners take turns, and keeps each one's batches in order", async () => {
    const { store, queue, submit } = await setUp();
    await submit('a-large', 300, { owner: 'north', enqueue: true });
    await submit('b-later', 5, { owner: 'north', enqueue: true });
    await submit('c-small', 20, { owner: 'south', enqueue: true });
    const order = [];
    const consumer = queue.consume('batch', 1, async (key) => {
      if (await store.finish(key, result('feasible'))) order.push(key.submission);
      return 'handled';
    });
    await eventually(() => expect(order).toHaveLength(325));
    await consumer.stop();
    expect(order.lastIndexOf('c-small')).toBeLessThan(70);
    expect(order.indexOf('b-later')).toBe(320);
  });

  it('announces changes, outcomes and cancellations', async () => {
    const { store, submit } = await setUp();
    const heard = [];
    for (const name of ['changed', 'finished', 'cancelled']) {
      store.events.on(name, (...values) => heard.push([name, ...values].join(' ').trim()));
    }
    await submit('s', 3);
    await store.finish(job('s', 1), result('feasible'));
    await store.cancel('s', 0);
    await store.cancel('s');
    const expected = ['changed s', 'finished feasible 0.5', 'cancelled s 0', 'cancelled s'];
    await eventually(() => expect(heard).toEqual(expect.arrayContaining(expected)));
  });

  it('delivers a job again until it is handled, and keeps the lanes apart', async () => {
    const { queue, submit } = await setUp();
    const seen = [];
    await submit('batch', 3, { enqueue: true });
    await submit('single', 1, { enqueue: true, lane: 'single' });
    const answers = [() => Promise.resolve('postponed'), () => Promise.reject(new Error('once more'))];
    const consumer = queue.consume(
      'single',
      2,
      (key) => (seen.push(key), answers.shift()?.() ?? Promise.resolve('handled')),
    );
    await eventually(() => expect(seen).toHaveLength(3));
    await consumer.stop();
    expect(seen).toEqual([job('single'), job('single'), job('single')]);
  });

  it('works on no more jobs at once than asked, and stops only when they have returned', async () => {
    const { queue, submit } = await setUp();
    const held = [];
    const consumer = queue.consume('batch', 2, () => new Promise((resolve) => held.push(resolve)));
    await submit('s', 5, { enqueue: true });
    await eventually(() => expect(held).toHaveLength(2));
    const stopping = consumer.stop().then(() => 'stopped');
    expect(
      await Promise.race([stopping, new Promise((resolve) => setTimeout(resolve, 100))]),
    ).toBeUndefined();
    for (const resolve of held) resolve('handled');
    expect([await stopping, held.length]).toEqual(['stopped', 2]);
  });

  it('after a restart, has its results and delivers even what was committed but never enqueued', async () => {
    const before = await setUp();
    await before.submit('s', 250);
    await before.store.finish(job('s', 7), result('feasible'));
    const { store, queue } = await before.reopen();
    const consumer = queue.consume(
      'batch',
      20,
      async (key) => (await store.finish(key, result('undecided')), 'handled'),
    );
    await eventually(async () => expect(await store.submission('s')).toMatchObject({ status: 'done' }));
    await consumer.stop();
    expect((await store.submission('s')).counts).toMatchObject({ feasible: 1, undecided: 249 });
  });
});
