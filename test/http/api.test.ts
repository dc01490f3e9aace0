import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, faultySolvers, isRunning } from '../support/faults.js';
import { BACKENDS } from '../support/redis.js';
import {
  formOf,
  freshStore,
  numbered,
  sharedCleanup,
  startServer,
  zipOf,
  zipOfNominations,
} from '../support/service.js';
import { tinyNetwork, tinyNomination } from '../support/tiny-network.js';

const UNKNOWN = '0'.repeat(32);
const NO_DECISIONS = '<combinedDecisions/>';
const BROKEN = tinyNomination().replace('value="100"', 'value="plenty"');

for (const { backend, available } of BACKENDS) {
  describe.runIf(available)(`the API on the ${backend} back end`, () => {
    const { onEnd, run } = sharedCleanup();
    let api, network, faults, validations, batches;
    afterAll(run);
    beforeAll(async () => {
      faults = faultySolvers(onEnd);
      api = await startServer(await freshStore(backend, onEnd), { env: faults.env, onEnd });
      network = await api.addNetwork();
      [validations, batches] = ['validations', 'batches'].map((kind) => `/v1/networks/${network}/${kind}`);
    });
    const began = (name) => eventually(() => expect(faults.pids(name)).toHaveLength(1));

    describe('networks', () => {
      test('have one id, however they are sent', async () => {
        const net = tinyNetwork('Thrice');
        const first = await api.post(
          '/v1/networks',
          formOf([
            ['net', net, 'Süd.net'],
            ['cdf', NO_DECISIONS, 'a.cdf'],
            ['cs', ''],
          ]),
        );
        expect(first).toMatchObject({
          status: 201,
          body: { title: 'Thrice', nodes: 2, files: { net: 'Süd.net' } },
        });
        const zip = zipOf({ 'x/B.NET': net, 'x/b.cdf': NO_DECISIONS, '__MACOSX/x/._B.NET': '' });
        expect(await api.post('/v1/networks', zip)).toMatchObject({ status: 200, body: first.body });
        expect((await api.get(first.headers.get('location'))).body).toEqual(first.body);
        expect((await api.post('/v1/networks', net)).body.id).not.toBe(first.body.id);
      });

      test('are listed in pages, and can be removed', async () => {
        const id = await api.addNetwork('Passing');
        const ids = [];
        for (let path = '/v1/networks?limit=2'; path;) {
          const { body } = await api.get(path);
          ids.push(...body.items.map((item) => item.id));
          path = body.next;
        }
        expect(ids).toEqual((await api.get('/v1/networks')).body.items.map((item) => item.id));
        expect(ids).toContain(id);
        const done = await api.validation(await api.addValidation(id, 'day'));
        expect((await api.delete(`/v1/networks/${id}`)).status).toBe(204);
        expect((await api.get(`/v1/networks/${id}`)).status).toBe(404);
        expect(await api.validation(done.id)).toEqual(done);
        expect((await api.get(`/v1/validations/${done.id}/map.svg`)).body.code).toBe('unknown-network');
      });

      test.each([
        ['no .net file', [['cdf', NO_DECISIONS, 'a.cdf']], 'missing-network'],
        [
          'two of them',
          [
            ['net', tinyNetwork(), 'a.net'],
            ['net', tinyNetwork(), 'b.net'],
          ],
          'several-networks',
        ],
        [
          'an unknown field',
          [
            ['net', tinyNetwork(), 'a.net'],
            ['notes', 'x', 'a.txt'],
          ],
          'unknown-field',
        ],
      ])('are refused with %s', async (_, parts, code) => {
        expect(await api.post('/v1/networks', formOf(parts))).toMatchObject({ status: 422, body: { code } });
      });

      test('show their model, with null for a missing limit', async () => {
        const { body } = await api.get(`/v1/networks/${network}/model`);
        expect(body.arcs).toMatchObject([{ id: 'main', length: 10_000, pressureMax: null }]);
      });

      test('come with examples whose nominations can be sent as they are', async () => {
        const { items } = (await api.get('/v1/examples')).body;
        expect(items.length).toBeGreaterThan(0);
        for (const { id, nominations } of items) {
          const file = await api.get(nominations.at(-1).url);
          const answer = await api.post(`/v1/networks/${id}/validations?wait=90&timeLimit=1`, file.text);
          expect(answer).toMatchObject({ status: 200, body: { status: 'done', network: id } });
        }
      });
    });

    describe('validations', () => {
      test('answer at once within `wait`, and else say where to ask', async () => {
        const { status, body } = await api.post(`${validations}?wait=60`, tinyNomination('now'));
        expect([status, body.status, body.result.verdict, body.result.file]).toEqual([
          200,
          'done',
          'feasible',
          undefined,
        ]);
        expect(body.result.operation.arcs).toMatchObject([{ id: 'main', flow: expect.closeTo(100) }]);

        const later = await api.post(`${validations}?wait=0.05&name=slow-1000`, tinyNomination('later'));
        expect(later.status).toBe(202);
        const ended = await api.get(`${later.headers.get('location')}?wait=60&summary=true`);
        expect(ended.body.result).toMatchObject({ nomination: 'later', file: 'slow-1000' });
        expect(ended.body.result).not.toHaveProperty('operation');
      });

      test.each([
        undefined,
        '',
        'application/x-www-form-urlencoded',
        'application/json',
        'text/plain; charset=utf-8',
      ])('take raw bytes under the content type %s', async (type) => {
        const headers = type === undefined ? {} : { 'content-type': type };
        const bytes = Buffer.from(tinyNomination('März+%20'), 'latin1');
        expect((await api.post(`${validations}?wait=60`, bytes, headers)).body.result.nomination).toBe(
          'März+%20',
        );
        expect((await api.post(batches, zipOfNominations(['a.scn']), headers)).status).toBe(202);
        expect((await api.post('/v1/networks', Buffer.from(tinyNetwork()), headers)).body.id).toBe(network);
      });

      test('take JSON, a filled-in template, and one multipart file', async () => {
        const json = JSON.stringify({ nodes: ['well', 'town'].map((id) => ({ id, flow: 40 })) });
        const sheet = (await api.get(`/v1/networks/${network}/template.csv`)).text.replaceAll(',0,', ',40,');
        for (const body of [json, sheet, formOf([['file', tinyNomination('day', 40), 'day.scn']])]) {
          const { result } = (await api.post(`${validations}?wait=60`, body)).body;
          expect(result.operation.arcs[0].flow).toBeCloseTo(40);
        }
      });

      test('pass their options on', async () => {
        const query =
          'wait=60&compressors=idealized&timeLimit=5&headroom=true&formulation=squared&resistors=nonsmooth';
        const { body } = await api.post(`${validations}?${query}`, tinyNomination());
        expect(body.options).toEqual({
          compressors: 'idealized',
          timeLimit: 5,
          headroom: true,
          formulation: 'squared',
          resistors: 'nonsmooth',
        });
        expect(body.result.headroom.factor).toBeGreaterThan(1);
        const cut = await api.post(`${validations}?wait=60&curtail=true`, tinyNomination('much', 600));
        expect(cut.body.result.curtailment.total).toBeGreaterThan(99);
      });

      test('refuse a bad file with its name, line and element', async () => {
        const { status, headers, body } = await api.post(`${validations}?name=bad.scn`, BROKEN);
        expect([status, headers.get('content-type')]).toEqual([
          422,
          'application/problem+json; charset=utf-8',
        ]);
        expect(body).toMatchObject({
          status: 422,
          file: 'bad.scn',
          line: 4,
          element: expect.stringContaining('well'),
        });
        expect(body.detail).toContain('plenty');
        expect((await api.post(validations, zipOfNominations(['a.scn', 'b.scn']))).body.code).toBe(
          'several-nominations',
        );
      });

      test('can be cancelled, which stops the solve, and then removed', async () => {
        const own = await api.addNetwork('Busy');
        const path = `/v1/validations/${await api.addValidation(own, 'endless-single')}`;
        await began('endless-single');
        expect((await api.get(path)).body.status).toBe('running');
        expect((await api.get(`${path}/map.svg`)).status).toBe(409);
        expect(await api.delete(`/v1/networks/${own}`)).toMatchObject({
          status: 409,
          body: { code: 'network-in-use' },
        });
        expect(await api.delete(path)).toMatchObject({ status: 200, body: { status: 'cancelled' } });
        await eventually(() => expect(isRunning(faults.pids('endless-single')[0])).toBe(false));
        expect([(await api.delete(path)).status, (await api.get(path)).status]).toEqual([204, 404]);
        expect((await api.delete(`/v1/networks/${own}`)).status).toBe(204);
      });

      test('show their nomination and their map', async () => {
        const { id } = await api.validation(await api.addValidation(network, 'day'));
        const { nodes } = (await api.get(`/v1/validations/${id}/nomination`)).body;
        expect(nodes[0]).toMatchObject({ id: 'well', flow: { lower: 100 }, pressure: { upper: null } });
        const map = await api.get(`/v1/validations/${id}/map.svg`);
        expect(map.headers.get('content-type')).toContain('image/svg+xml');
        expect(map.text).toMatch(/<svg[^]*town/);
      });
    });

    describe('batches', () => {
      const MIXED = {
        'week/Mo–Di.SCN': tinyNomination('=cmd|x'),
        'week/bad.scn': BROKEN,
        'week/deep/unbalanced.scn': tinyNomination('unbalanced', 100, 50),
        'README.txt': 'notes',
        '__MACOSX/week/._bad.scn': 'junk',
      };

      test('take a zip as it is shipped, and a bad file fails alone', async () => {
        const accepted = await api.post(batches, zipOf(MIXED));
        expect(accepted).toMatchObject({
          status: 202,
          body: { total: 3, skipped: { count: 1, files: ['README.txt'] } },
        });
        const { id } = accepted.body;
        const counts = { feasible: 1, infeasible: 1, undecided: 0, failed: 1 };
        expect(await api.batch(id)).toMatchObject({ status: 'done', finished: 3, counts });

        const lines = await api.results(id);
        expect(lines).toMatchObject([
          { file: 'week/Mo–Di.SCN', verdict: 'feasible', operation: {} },
          { file: 'week/bad.scn', error: { line: 4 } },
          { file: 'week/deep/unbalanced.scn', verdict: 'infeasible' },
        ]);
        const shared = await api.validation(lines[0].id);
        expect(shared).toMatchObject({ status: 'done', batch: id, network });
        expect({ id: shared.id, ...shared.result }).toEqual(lines[0]);
        expect(await api.validation(lines[1].id)).toMatchObject({ status: 'failed', error: lines[1].error });
        expect((await api.delete(`/v1/validations/${shared.id}`)).status).toBe(409);

        expect(await api.results(id, '?verdict=failed,infeasible')).toEqual(lines.slice(1));
        expect(await api.results(id, '?verdict=undecided')).toEqual([]);
        expect((await api.results(id, '?summary=true'))[0]).toEqual({ ...lines[0], operation: undefined });
        expect(
          parse((await api.get(`/v1/batches/${id}/results?format=csv`)).text, { columns: true }),
        ).toMatchObject([
          { id: lines[0].id, nomination: "'=cmd|x", verdict: 'feasible' },
          { id: lines[1].id, verdict: 'failed' },
          { id: lines[2].id, verdict: 'infeasible' },
        ]);
      });

      test('take multipart files and zips, and sheets with many columns', async () => {
        const sheet = 'node;Monday;Tuesday\nwell;10,5;20\ntown;10,5;20\n';
        const parts = [
          ['files', tinyNomination('plain'), 'dir/plain.scn'],
          ['files', zipOfNominations(['zipped.scn']), 'more.zip'],
          ['files', sheet, 'week.csv'],
          ['files', 'junk', 'dir/.DS_Store'],
        ];
        for (const [body, names] of [
          [formOf(parts), ['plain', 'zipped.scn', 'Monday', 'Tuesday']],
          [sheet, ['Monday', 'Tuesday']],
        ]) {
          const { id } = await api.batch((await api.post(batches, body)).body.id);
          expect((await api.results(id)).map(({ nomination }) => nomination)).toEqual(names);
        }
      });

      test.each([
        ['no nomination', zipOf({ 'README.txt': 'x' }), 'no-nominations'],
        ['a truncated zip', zipOfNominations(['a.scn']).subarray(0, 60), 'invalid-zip'],
        ['a body that is one bad file', BROKEN, 'invalid-number'],
        ['an option in a form field', formOf([['compressors', 'idealized']]), 'misplaced-option'],
      ])('refuse %s', async (_, body, code) => {
        expect(await api.post(batches, body)).toMatchObject({ status: 422, body: { code } });
      });

      test('report their progress as server-sent events', async () => {
        const id = await api.addBatch(network, ['slow-700.scn', ...numbered('quick', 120)]);
        const { text, headers } = await api.get(`/v1/batches/${id}/events`);
        expect(headers.get('content-type')).toContain('text/event-stream');
        const events = [...text.matchAll(/event: (\w+)\ndata: (.*)\n\n/g)].map(([, name, data]) => [
          name,
          JSON.parse(data).finished,
        ]);
        expect(events.at(-1)).toEqual(['end', 121]);
        expect(events.map(([, finished]) => finished)).toEqual(
          events.map(([, finished]) => finished).sort((a, b) => a - b),
        );
        expect(await api.results(id, '?summary=true')).toHaveLength(121);
        expect((await api.get(`/v1/batches/${id}`, { accept: 'text/event-stream' })).text).toContain(
          'event: end',
        );
      });

      test('hold up no single validation, and keep their results so far when cancelled', async () => {
        const id = await api.addBatch(network, [
          'first.scn',
          'endless-batch.scn',
          ...numbered('endless', 50),
        ]);
        await began('endless-batch.scn');
        expect(await api.validation(await api.addValidation(network, 'urgent'))).toMatchObject({
          status: 'done',
        });
        await api.validation(`${id}-1`);
        const cancelled = { status: 'cancelled', total: 52, finished: 1, cancelled: 51 };
        expect((await api.delete(`/v1/batches/${id}`)).body).toMatchObject(cancelled);
        expect((await api.delete(`/v1/batches/${id}`)).body).toMatchObject(cancelled);
        expect(await api.results(id)).toHaveLength(1);
        expect(await api.batch(await api.addBatch(network, ['next.scn']))).toMatchObject({ status: 'done' });
        expect((await api.delete(`/v1/batches/${id}?purge=true`)).status).toBe(204);
        expect((await api.get(`/v1/validations/${id}-1`)).status).toBe(404);
      });
    });

    test('an Idempotency-Key gives a retry the same id, and another request a refusal', async () => {
      const key = { 'idempotency-key': 'retry-1' };
      const form = () => formOf([['files', tinyNomination(), 'a.scn']]);
      const answers = await Promise.all([1, 2, 3].map(() => api.post(batches, form(), key)));
      expect(new Set(answers.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
      expect(answers.filter(({ headers }) => headers.has('idempotent-replayed'))).toHaveLength(2);
      for (const [path, body] of [
        [batches, formOf([['files', tinyNomination('day', 101), 'a.scn']])],
        [`${batches}?curtail=true`, form()],
        [validations, form()],
      ]) {
        expect(await api.post(path, body, key)).toMatchObject({
          status: 422,
          body: { code: 'idempotency-key-reused' },
        });
      }
      const single = (query) =>
        api.post(validations + query, tinyNomination(), { 'idempotency-key': 'retry-2' });
      expect((await single('')).body.id).toBe((await single('?wait=60')).body.id);
    });

    test('an id names one thing only', async () => {
      const [batch, single] = [await api.addBatch(network, ['a.scn']), await api.addValidation(network, 'a')];
      const wrong = [
        batch,
        `${batch}-0`,
        `${batch}-2`,
        `${batch}-01`,
        `${batch}-1-1`,
        `${batch}-1e30`,
        `${single}-1`,
        UNKNOWN,
      ];
      const paths = [
        ...wrong.map((id) => `/v1/validations/${id}`),
        ...[single, `${batch}:names`, UNKNOWN].map((id) => `/v1/batches/${id}/results`),
        '/v1/networks/%00/model',
        '/v1/examples/..%2F/nominations/package.json',
      ];
      for (const path of paths) expect((await api.get(path)).status, path).toBe(404);
      expect((await api.post(`/v1/networks/${UNKNOWN}/validations`, tinyNomination())).status).toBe(404);
    });

    test('metrics and logs tell what happened', async () => {
      const sample = async (name) =>
        Number((await api.get('/metrics')).text.split(`\n${name} `)[1].split('\n')[0]);
      const before = await sample('gasnova_verdicts_total{verdict="infeasible"}');
      const traced = await api.post(`${validations}?wait=60`, tinyNomination('odd', 9, 1), {
        'x-request-id': 'trace-7',
      });
      expect(traced.headers.get('x-request-id')).toBe('trace-7');
      await eventually(async () => {
        expect(await sample('gasnova_verdicts_total{verdict="infeasible"}')).toBe(before + 1);
        expect(await sample('gasnova_queue_depth{lane="batch"}')).toBe(0);
        expect(await sample('gasnova_solve_seconds_count')).toBeGreaterThan(before);
        const lines = api
          .log()
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line));
        const messages = lines.filter(({ requestId }) => requestId === 'trace-7').map(({ msg }) => msg);
        expect(messages.sort()).toEqual([
          'accepted a submission',
          'answered a request',
          'finished a validation',
        ]);
      });
    });
  });
}
