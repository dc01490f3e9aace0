import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parseNamedKeys } from '../../src/http/named-keys.js';
import { clientOf, freshStore, launch, sharedCleanup, startServer } from '../support/service.js';
import { tinyNomination } from '../support/tiny-network.js';

describe('GASNOVA_NAMED_KEYS', () => {
  test('holds names, tokens and rights', () =>
    expect(parseNamedKeys(' ops:a=b , ops:c:read-only,', [])).toEqual([
      { name: 'ops', token: 'a=b', readOnly: false },
      { name: 'ops', token: 'c', readOnly: true },
    ]));

  test.for([
    'secret',
    'secret:',
    ':secret',
    'a b:secret',
    'a:secret:readonly',
    'secret:read-only',
    'a:secreté',
    'a:secret1',
    'a:secret2',
  ])('refuses %s without repeating it', (entry) => {
    const parse = () => parseNamedKeys(`first:secret1,${entry}`, ['secret2']);
    expect(parse).toThrow(/^Entry 2 of GASNOVA_NAMED_KEYS (?!.*secret)/);
  });

  test('stops the start when it is bad', async () => {
    const server = launch(['serve', '--port', '0', ...(await freshStore('embedded'))], {
      env: { GASNOVA_NAMED_KEYS: 'secret' },
    });
    expect(await server.exited).not.toBe(0);
    expect(server.log()).toMatch(/^.*Entry 1 of GASNOVA_NAMED_KEYS must be NAME:TOKEN.*\n$/);
  });

  test('alone closes the API to others', async () => {
    const api = await startServer(await freshStore('embedded'), {
      env: { GASNOVA_NAMED_KEYS: 'ops:secret' },
    });
    const statusWith = async (token) =>
      (await api.get('/v1/batches', { authorization: `Bearer ${token}` })).status;
    expect(await Promise.all(['secret', 'ops', 'ops:secret', ''].map(statusWith))).toEqual([
      200, 401, 401, 401,
    ]);
  });
});

describe.for(['embedded', 'redis'])('a shared server without workers (%s)', (backend) => {
  const { onEnd, run } = sharedCleanup();
  const env = {
    GASNOVA_API_KEYS: 'plain:token:read-only',
    GASNOVA_NAMED_KEYS: 'north:token-n,north:token-m,south:token-s,board:token-b:read-only',
  };
  let server, plain, north, south, board;
  const as = (token) => clientOf(server.url, { authorization: `Bearer ${token}` });
  const ids = async (path) => (await board.get(path)).body.items.map(({ id }) => id);
  const refusal = ({ status, body }) => `${status} ${body?.code}`;
  afterAll(run);
  beforeAll(async () => {
    server = await startServer([...(await freshStore(backend, onEnd)), '--workers', '0'], { onEnd, env });
    [plain, north, south, board] = [env.GASNOVA_API_KEYS, 'token-n', 'token-s', 'token-b'].map(as);
  });

  test('lets a read-only key only read', async () => {
    const network = await north.addNetwork('read');
    expect((await board.get(`/v1/networks/${network}`)).status).toBe(200);
    expect(refusal(await board.delete(`/v1/networks/${network}`))).toBe('403 read-only-key');
    expect(refusal(await board.post(`/v1/networks/${network}/validations`, tinyNomination()))).toBe(
      '403 read-only-key',
    );
  });

  test('lets a named key end only the work of its name, and a plain key any', async () => {
    const network = await north.addNetwork('end');
    const batch = await north.addBatch(network, ['a.scn', 'b.scn']);
    const single = await north.addValidation(network, 'c.scn');
    const unnamed = await plain.addBatch(network, ['d.scn']);
    for (const path of [
      `batches/${batch}?purge=true`,
      `validations/${batch}-1`,
      `validations/${single}`,
      `batches/${unnamed}`,
    ])
      expect(refusal(await south.delete(`/v1/${path}`)), path).toBe('403 not-owner');
    expect((await as('token-m').delete(`/v1/batches/${batch}`)).body).toMatchObject({
      key: 'north',
      cancelled: 2,
    });
    expect((await plain.delete(`/v1/validations/${single}`)).body.status).toBe('cancelled');
    expect((await plain.delete(`/v1/batches/${unnamed}`)).body).not.toHaveProperty('key');
  });

  test('logs what it accepts, with the name and never the token', async () => {
    const batch = await south.addBatch(await south.addNetwork('log'), ['a.scn']);
    const [line] = await server.logged(new RegExp(`.*${batch}.*accepted a submission.*`));
    expect(JSON.parse(line)).toMatchObject({ level: 'info', key: 'south', submission: batch, total: 1 });
    await server.logged(/"key":"south".*answered a request/);
    expect(server.log()).not.toMatch(/token-\w|plain:token/);
  });

  test('lists work newest first, by page and by filter', async () => {
    const network = await north.addNetwork('list');
    for (const [list, add] of [
      ['/v1/batches', (client) => client.addBatch(network, ['a.scn'])],
      ['/v1/validations', (client) => client.addValidation(network, 'a.scn')],
    ]) {
      const [first, second, third] = [await add(north), await add(south), await add(north)];
      await north.delete(`${list}/${first}`);
      const path = `${list}?network=${network}`;
      expect(await ids(path)).toEqual([third, second, first]);
      expect(await ids(`${path}&status=open`)).toEqual([third, second]);
      expect(await ids(`${path}&status=cancelled`)).toEqual([first]);
      const paged = [];
      for (let next = `${path}&key=north&limit=1`; next;) {
        const { body } = await board.get(next);
        paged.push(...body.items);
        next = body.next;
      }
      expect(paged).toEqual([
        (await board.get(`${list}/${third}`)).body,
        (await board.get(`${list}/${first}`)).body,
      ]);
      expect(refusal(await board.get(`${list}?after=x`))).toBe('400 invalid-parameter');
    }
  });

  test('names the work that holds a network, and measures its age', async () => {
    const network = await north.addNetwork('held');
    const [batch, single] = [
      await south.addBatch(network, ['a.scn']),
      await plain.addValidation(network, 'b.scn'),
    ];
    const { detail } = (await north.delete(`/v1/networks/${network}`)).body;
    expect(detail).toContain(`batch ${batch} (key "south"), validation ${single}.`);
    const { text } = await board.get('/metrics');
    expect(text).toMatch(/^gasnova_workers 0$/m);
    expect(Number(/^gasnova_oldest_job_age_seconds{lane="batch"} (.+)$/m.exec(text)[1])).toBeGreaterThan(0);
  });
});

test.for(['embedded', 'redis'])('work keeps its expiry under another --result-ttl (%s)', async (backend) => {
  const store = await freshStore(backend);
  const first = await startServer([...store, '--result-ttl', '5000']);
  const ended = await first.validation(await first.addValidation(await first.addNetwork(), 'a.scn'));
  expect(Date.parse(ended.expiresAt) - Date.parse(ended.endedAt)).toBe(5_000_000);
  const { text } = await first.get('/metrics');
  expect(text).toMatch(/^gasnova_workers 1$/m);
  expect(text).toMatch(/^gasnova_oldest_job_age_seconds{lane="single"} 0$/m);
  await first.stop();
  const second = await startServer([...store, '--result-ttl', '1000']);
  const [listed] = (await second.get('/v1/validations')).body.items;
  expect(listed).toMatchObject({ expiresAt: ended.expiresAt, result: { verdict: 'feasible' } });
  expect(listed.result).not.toHaveProperty('operation');
});
