// Whatever got a 202 gets exactly one result. Every process here is a real one.

import { Redis } from 'ioredis';
import { open } from 'lmdb';
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { eventually, faultySolvers, isRunning } from '../support/faults.js';
import { BACKENDS, startRedis, withRedis } from '../support/redis.js';
import { freshStore, launch, numbered, startServer, startWorker } from '../support/service.js';
import { tinyNomination } from '../support/tiny-network.js';

// Five of these run at once, each with several processes.
vi.setConfig({ testTimeout: 300_000 });

async function expectEachAnsweredOnce(server, batch, names) {
  const total = names.length;
  expect(await server.batch(batch)).toMatchObject({
    status: 'done',
    finished: total,
    counts: { feasible: total },
  });
  expect((await server.results(batch)).map(({ nomination }) => nomination)).toEqual(names);
}

function faultyOptions(onEnd) {
  const faults = faultySolvers(onEnd);
  const began = (name, times = 1) =>
    eventually(() => expect(faults.pids(name).length).toBeGreaterThanOrEqual(times));
  return { faults, began, options: { env: faults.env, onEnd } };
}

describe.for(BACKENDS)('on the $backend back end', { concurrent: true }, ({ backend, available }) => {
  const it = test.runIf(available);

  it('a batch outlives kill -9 of its server', async ({ onTestFinished }) => {
    const { faults, began, options } = faultyOptions(onTestFinished);
    const store = await freshStore(backend, onTestFinished);
    const names = [...numbered('early', 10), 'slow-1500.scn', ...numbered('late', 30)];
    const first = await startServer(store, options);
    const batch = await first.addBatch(await first.addNetwork(), names);
    await began('slow-1500.scn');
    await first.stop('SIGKILL');
    await eventually(() => expect(isRunning(faults.pids('slow-1500.scn')[0])).toBe(false));
    await expectEachAnsweredOnce(await startServer(store, options), batch, names);
  });

  it('an overrun, a lack of memory and a poison job each fail alone', async ({ onTestFinished }) => {
    const { faults, options } = faultyOptions(onTestFinished);
    const limits = ['--worker-memory-mb', '250', '--max-tries', '2', '--grace-seconds', '1'];
    const server = await startServer([...(await freshStore(backend, onTestFinished)), ...limits], options);
    const network = await server.addNetwork();
    const names = ['buffer-hog.scn', 'poison.scn', 'last.scn'];
    const batch = await server.addBatch(network, names, '?timeLimit=600');
    expect(await server.batch(batch)).toMatchObject({ status: 'done', counts: { feasible: 1, failed: 2 } });
    const outcomes = (await server.results(batch)).map(({ verdict, error }) => verdict ?? error.code);
    expect(outcomes).toEqual(['out-of-memory', 'solver-crashed', 'feasible']);
    expect(names.slice(0, 2).map((name) => faults.pids(name).length)).toEqual([1, 2]);

    const overrun = await server.validation(await server.addValidation(network, 'endless', '&timeLimit=0.1'));
    expect(overrun).toMatchObject({ status: 'failed', error: { code: 'time-limit-overrun' } });
    expect(await server.validation(await server.addValidation(network, 'after'))).toMatchObject({
      status: 'done',
    });
  });

  it('a solver process that is killed from outside costs nothing but time', async ({ onTestFinished }) => {
    const { faults, began, options } = faultyOptions(onTestFinished);
    const server = await startServer(await freshStore(backend, onTestFinished), options);
    const id = await server.addValidation(await server.addNetwork(), 'slow-2000');
    await began('slow-2000');
    process.kill(faults.pids('slow-2000')[0], 'SIGKILL');
    expect(await server.validation(id)).toMatchObject({ status: 'done', result: { verdict: 'feasible' } });
  });

  it('SIGTERM lets a solve finish and answers who waits, and leaves the rest for later', async ({
    onTestFinished,
  }) => {
    const { faults, began, options } = faultyOptions(onTestFinished);
    const store = [...(await freshStore(backend, onTestFinished)), '--max-tries', '1'];
    const first = await startServer(store, options);
    const network = await first.addNetwork();
    const names = ['slow-3000.scn', ...numbered('rest', 5)];
    const batch = await first.addBatch(network, names);
    const waiting = first.post(
      `/v1/networks/${network}/validations?name=slow-1500&wait=60`,
      tinyNomination(),
    );
    await Promise.all([began('slow-3000.scn'), began('slow-1500')]);
    expect(await first.stop()).toBe(0);
    expect(first.log()).toContain('"stopped"');
    expect(await waiting).toMatchObject({ status: 200, body: { result: { verdict: 'feasible' } } });
    await expectEachAnsweredOnce(await startServer(store, options), batch, names);
    expect(faults.pids('slow-3000.scn')).toHaveLength(1);
  });

  it('a solve that outlasts the drain time is given back without counting as a try', async ({
    onTestFinished,
  }) => {
    const { began, options } = faultyOptions(onTestFinished);
    const store = [
      ...(await freshStore(backend, onTestFinished)),
      '--max-tries',
      '1',
      '--drain-seconds',
      '0',
    ];
    const first = await startServer(store, options);
    const id = await first.addValidation(await first.addNetwork(), 'endless');
    await began('endless');
    expect(await first.stop()).toBe(0);
    const healthy = await startServer(store, { onEnd: onTestFinished });
    expect(await healthy.validation(id)).toMatchObject({ status: 'done' });
  });

  it('data in a newer format is refused', async ({ onTestFinished }) => {
    const store = await freshStore(backend, onTestFinished);
    if (backend === 'redis') {
      const client = new Redis(store[1]);
      await client.set('gasnova:format', 3).finally(() => client.disconnect());
    } else {
      const root = open({ path: join(store[1], 'index.mdb') });
      await root.openDB({ name: 'settings' }).put('format', 3);
      await root.close();
    }
    const server = launch(['serve', '--port', '0', ...store], { onEnd: onTestFinished });
    expect(await server.exited).toBe(2);
    expect(server.log()).toContain('holds data in format 3, but this gasnova reads only formats up to 2');
  });
});

test.concurrent('a second server on the same data folder is refused', async ({ onTestFinished: onEnd }) => {
  const store = await freshStore('embedded', onEnd);
  const first = await startServer(store, { onEnd });
  await first.addNetwork();
  const second = launch(['serve', '--port', '0', ...store], { onEnd });
  expect(await second.exited).toBe(2);
  expect(second.log()).toContain(`is in use by process ${first.pid}`);
});

test.concurrent(
  'a connection that never asks anything does not hold up SIGTERM',
  async ({ onTestFinished: onEnd }) => {
    const server = await startServer([...(await freshStore('embedded', onEnd)), '--drain-seconds', '3600'], {
      onEnd,
    });
    const idle = connect(Number(new URL(server.url).port), '127.0.0.1').on('error', () => {});
    await once(idle, 'connect');
    await server.get('/healthz');
    expect(await server.stop()).toBe(0);
  },
);

// A limit on the size of the server's files stands in for the full disk.
const withPrlimit = !spawnSync('prlimit', ['--version']).error;
test(
  'a full disk refuses new work, and loses none',
  { concurrent: true, skip: !withPrlimit },
  async ({ onTestFinished }) => {
    const { began, options } = faultyOptions(onTestFinished);
    const server = await startServer(await freshStore('embedded', onTestFinished), options);
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${server.pid}`, `--fsize=${bytes}:`]);
    const network = await server.addNetwork();
    const names = ['slow-1000.scn', ...numbered('rest', 5)];
    const batch = await server.addBatch(network, names);
    await began('slow-1000.scn');
    limitFiles(8192);
    const refusal = await server.post(`/v1/networks/${network}/validations`, tinyNomination());
    expect(refusal).toMatchObject({ status: 503, body: { code: 'unavailable' } });
    expect((await server.get('/readyz')).status).toBe(503);
    await new Promise((resolve) => setTimeout(resolve, 1500));
    limitFiles('unlimited');
    await expectEachAnsweredOnce(server, batch, names);
  },
);

describe('with servers and workers that share only Redis', { concurrent: true, skip: !withRedis }, () => {
  async function startCluster(onEnd, flags = []) {
    const { options, ...faults } = faultyOptions(onEnd);
    const redis = await startRedis(onEnd);
    const addWorker = (own = options) => startWorker(['--redis', redis.url, ...flags], own);
    const addServer = () => startServer(['--redis', redis.url, '--workers', '0'], options);
    const [server, worker] = await Promise.all([addServer(), addWorker()]);
    return { ...faults, redis, server, worker, addWorker, addServer, network: await server.addNetwork() };
  }

  test("a killed worker's jobs resume within 30 s", async ({ onTestFinished }) => {
    const { server, worker, network, began, addWorker } = await startCluster(onTestFinished);
    const names = ['endless.scn', ...numbered('rest', 20)];
    const batch = await server.addBatch(network, names);
    await began('endless.scn');
    // The second worker's solver is sound, and is warm once it has done the rest.
    await addWorker({ onEnd: onTestFinished });
    await server.validation(`${batch}-${names.length}`);
    await worker.stop('SIGKILL');
    const killedAt = Date.now();
    await server.validation(`${batch}-1`);
    expect(Date.now() - killedAt).toBeLessThan(30_000);
    await expectEachAnsweredOnce(server, batch, names);
  });

  test('a solve that is longer than the lock is not taken for stalled', async ({ onTestFinished }) => {
    const { server, network, faults, addWorker } = await startCluster(onTestFinished);
    await addWorker();
    expect(await server.validation(await server.addValidation(network, 'slow-17000'))).toMatchObject({
      status: 'done',
    });
    expect(faults.pids('slow-17000')).toHaveLength(1);
  });

  test('one server cancels what another accepted, and the worker stops solving it', async ({
    onTestFinished,
  }) => {
    const { server, worker, network, faults, began, addServer } = await startCluster(onTestFinished);
    const id = await server.addValidation(network, 'endless');
    await began('endless');
    expect((await (await addServer()).delete(`/v1/validations/${id}`)).body.status).toBe('cancelled');
    await eventually(() => expect(isRunning(faults.pids('endless')[0])).toBe(false));
    expect(await worker.stop()).toBe(0);
    expect(worker.log()).toContain('"stopped"');
  });

  test('Redis is killed mid-batch and comes back from its append-only file', async ({ onTestFinished }) => {
    const { redis, server, network, began } = await startCluster(onTestFinished);
    const names = [...numbered('early', 5), 'slow-500.scn', ...numbered('late', 30)];
    const batch = await server.addBatch(network, names);
    await began('slow-500.scn');
    await redis.kill();

    const refusal = await server.post(`/v1/networks/${network}/validations`, tinyNomination());
    expect(refusal).toMatchObject({ status: 503, body: { code: 'unavailable' } });
    expect(Number(refusal.headers.get('retry-after'))).toBeGreaterThan(0);
    const statuses = await Promise.all(
      ['/readyz', '/healthz', '/metrics'].map(async (path) => (await server.get(path)).status),
    );
    expect(statuses).toEqual([503, 200, 200]);

    await new Promise((resolve) => setTimeout(resolve, 1500));
    await redis.start();
    await eventually(async () => expect((await server.get('/readyz')).status).toBe(200));
    await expectEachAnsweredOnce(server, batch, names);
    expect(await server.validation(await server.addValidation(network, 'after'))).toMatchObject({
      status: 'done',
    });
  });

  test('a Redis that hangs is answered with 503 too', async ({ onTestFinished }) => {
    const { redis, server, network } = await startCluster(onTestFinished);
    redis.signal('SIGSTOP');
    expect((await server.get('/readyz')).status).toBe(503);
    expect((await server.get('/v1/networks')).status).toBe(503);
    redis.signal('SIGCONT');
    await eventually(async () => expect((await server.get('/readyz')).status).toBe(200));
    expect(await server.validation(await server.addValidation(network, 'after'))).toMatchObject({
      status: 'done',
    });
  });

  test('a full Redis refuses new work, and loses none that it has', async ({ onTestFinished }) => {
    const { redis, server, network, began } = await startCluster(onTestFinished);
    const names = ['slow-1000.scn', ...numbered('rest', 5)];
    const batch = await server.addBatch(network, names);
    await began('slow-1000.scn');
    const client = new Redis(redis.url);
    onTestFinished(() => client.disconnect());
    await client.config('SET', 'maxmemory', 1);
    const refusal = await server.post(`/v1/networks/${network}/validations`, tinyNomination());
    expect(refusal).toMatchObject({ status: 503, body: { detail: expect.stringContaining('maxmemory') } });
    await new Promise((resolve) => setTimeout(resolve, 1500));
    await client.config('SET', 'maxmemory', 0);
    await expectEachAnsweredOnce(server, batch, names);
  });

  test('a purge frees a full Redis, which is not ready meanwhile and fills no log', async ({
    onTestFinished,
  }) => {
    const { redis, server, worker, network, began } = await startCluster(onTestFinished);
    const client = new Redis(redis.url);
    onTestFinished(() => client.disconnect());
    const used = async () => Number(/used_memory:(\d+)/.exec(await client.info('memory'))[1]);
    const empty = await used();
    const batch = await server.addBatch(network, ['slow-1000.scn', ...numbered('rest', 6000)]);
    await began('slow-1000.scn');
    expect((await client.keys('gasnova:batch:*')).length).toBeLessThan(40);
    await client.config('SET', 'maxmemory', Math.round(0.3 * empty + 0.7 * (await used())));
    expect((await server.get('/readyz')).status).toBe(503);
    await worker.logged(/holding a result/);
    await new Promise((resolve) => setTimeout(resolve, 2500));
    expect((await server.delete(`/v1/batches/${batch}`)).body).toMatchObject({ status: 'cancelled' });
    expect((await server.delete(`/v1/batches/${batch}?purge=true`)).status).toBe(204);
    await eventually(async () => expect(await client.keys(`*${batch}*`)).toEqual([]));
    await eventually(async () => expect((await server.get('/readyz')).status).toBe(200));
    await expectEachAnsweredOnce(server, await server.addBatch(network, ['next.scn']), ['next.scn']);
    expect(worker.log().split('\n').length).toBeLessThan(15);
  });

  test('only a job that was started loses a try with its worker', async ({ onTestFinished }) => {
    const { server, worker, network, began, addWorker } = await startCluster(onTestFinished, [
      '--max-tries',
      '1',
    ]);
    const batch = await server.addBatch(network, ['endless.scn', 'fetched.scn']);
    await began('endless.scn');
    await worker.stop('SIGKILL');
    await addWorker();
    expect(await server.batch(batch)).toMatchObject({ counts: { failed: 1, feasible: 1 } });
  });

  test('processes may start before Redis, and stop while it is away', async ({ onTestFinished: onEnd }) => {
    const redis = await startRedis(onEnd);
    await redis.kill();
    const server = await startServer(['--redis', redis.url, '--workers', '0'], { onEnd });
    const worker = await startWorker(['--redis', redis.url, '--drain-seconds', '1'], { onEnd });
    expect((await server.get('/readyz')).status).toBe(503);
    await redis.start();
    await eventually(async () => expect((await server.get('/v1/examples')).body.items).not.toHaveLength(0));
    const id = await server.addValidation(await server.addNetwork(), 'day');
    expect(await server.validation(id)).toMatchObject({ status: 'done' });
    await redis.kill();
    expect(await Promise.all([server.stop(), worker.stop()])).toEqual([0, 0]);
  });
});
