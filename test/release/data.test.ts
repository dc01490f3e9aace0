import { endianness } from 'node:os';
import { describe, expect, it } from 'vitest';
import { gasnova, jsonLines } from '../support/command-line.js';
import { temporaryFolder } from '../support/faults.js';
import { BACKENDS } from '../support/redis.js';
import { freshStore, startServer, startWorker } from '../support/service.js';
import { NETWORK_FLAGS, readFixture, writeFiles } from './fixtures.js';
import { answer, KEEP_RESULTS, loadStore, outcome, queueDepths, send, WITH_API_KEY } from './stores.js';

const files = readFixture('files.json.gz');

/** An LMDB file has the word size and the byte order of the machine that wrote it. */
const readsLmdbFile = process.arch.includes('64') && endianness() === 'LE';

/** The paths of networks, validations, batches and their whole results. */
const DOCUMENTS = /\/[\da-f-]+(\/results)?$/;

async function expectAnswers(server, answers, wanted = /./) {
  for (const path of Object.keys(answers).filter((path) => wanted.test(path))) {
    expect(await answer(server, path), path).toMatchObject(answers[path]);
  }
}

async function expectReplays(server, requests) {
  for (const { id, ...request } of requests) {
    const { body, headers, text } = await send(server, files, request);
    expect([body.id, headers.get('idempotent-replayed')], text).toEqual([id, 'true']);
    const other = await send(server, files, { ...request, path: `${request.path}&timeLimit=7` });
    expect(other.body.code).toBe('idempotency-key-reused');
  }
}

describe.each(BACKENDS)('data in format 1, $backend', ({ backend, available }) => {
  const test = it.runIf(available && (backend === 'redis' || readsLmdbFile));
  const released = readFixture(`${backend}.json.gz`);
  const serve = (store, workers, options?) =>
    startServer([...store, ...KEEP_RESULTS, '--workers', String(workers)], options);

  async function releasedStore() {
    const store = await freshStore(backend);
    await loadStore(store, released.dump);
    return store;
  }

  test('is served as the release served it', async () => {
    const idle = await serve(await releasedStore(), 0);
    await expectAnswers(idle, { ...released.lastingAnswers, ...released.openAnswers });
    const listed = (await idle.get('/v1/networks')).body.items.map(({ id }) => id);
    expect(listed).toEqual(expect.arrayContaining(released.networks));
    const batches = (await idle.get('/v1/batches')).body.items.map(({ id }) => id);
    expect(batches).toEqual(expect.arrayContaining(Object.keys(released.ends)));
    expect((await idle.get('/v1/validations?status=queued')).body.items).not.toEqual([]);
    await expectReplays(idle, released.requestsWithoutApiKey);
    expect(await queueDepths(idle)).toEqual(released.queueDepths);
    expect((await idle.delete(released.network)).body.code).toBe('network-in-use');
  });

  test('finishes its open work, and keeps the rest', async () => {
    const store = await releasedStore();
    // The server is the second to open the data: after a worker, or after a server that has stopped.
    if (backend === 'redis') await startWorker(store);
    else expect(await (await serve(store, 0)).stop()).toBe(0);
    const server = await serve(store, backend === 'redis' ? 0 : 1, WITH_API_KEY);

    for (const id in released.outcomes) expect(await outcome(server, id), id).toEqual(released.outcomes[id]);
    for (const [id, end] of Object.entries(released.ends)) expect(await server.batch(id)).toMatchObject(end);
    await expectAnswers(server, released.lastingAnswers, DOCUMENTS);
    await expectReplays(server, released.requestsWithApiKey);
    expect((await queueDepths(server)).filter((line) => !line.endsWith(' 0'))).toEqual([]);

    const solved = Object.keys(released.outcomes).filter((id) => released.outcomes[id].parts.length > 0);
    const documents = await Promise.all(solved.map((id) => server.validation(id)));
    const nominations = [...new Set(documents.map(({ file }) => file))];
    const { stdout, stderr } = await gasnova(
      [
        'verify',
        ...NETWORK_FLAGS,
        ...nominations.flatMap((name) => ['--nominations', name]),
        '--format=jsonl',
        '-',
      ],
      {
        input: documents.map((document) => JSON.stringify(document)).join('\n'),
        cwd: writeFiles(temporaryFolder(), files),
      },
    );
    expect(
      jsonLines(stdout).map(({ status }) => status),
      stderr,
    ).toEqual(solved.map(() => 'verified'));

    for (const id in released.ends) {
      expect((await server.delete(`/v1/batches/${id}?purge=true`)).status).toBe(204);
      expect((await server.get(`/v1/batches/${id}`)).status).toBe(404);
    }
    expect((await server.delete(released.network)).status).toBe(204);
  });
});
