import { Ajv2020 } from 'ajv/dist/2020.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/paths.js';
import { freshStore, sharedCleanup, startServer, zipOf } from '../support/service.js';
import { tinyNomination } from '../support/tiny-network.js';
import { browserSession, describeInBrowser } from '../web/browser.js';

const published = (name) => JSON.parse(readFileSync(join(ROOT, 'schemas', name), 'utf8'));
const openapi = published('openapi.json');
const ajv = new Ajv2020({ validateFormats: false });

function expectToMatch(name, value) {
  ajv.validate(published(`${name}.schema.json`), value);
  expect(ajv.errors, name).toBeNull();
}

describe('the published contract', () => {
  const { onEnd, run } = sharedCleanup();
  let api;
  afterAll(run);
  beforeAll(async () => {
    api = await startServer(await freshStore('embedded', onEnd), { onEnd });
  });

  test('is what the server serves (else run "npm run schemas")', async () => {
    expect((await api.get('/openapi.json')).body).toEqual(openapi);
  });

  test('has a working example for each body that can be typed', async () => {
    const sent = [];
    for (const [path, { post }] of Object.entries(openapi.paths)) {
      const example = (name) => post.parameters.find((parameter) => parameter.name === name)?.example;
      for (const [type, media] of Object.entries(post?.requestBody.content ?? {})) {
        if (/zip|spreadsheetml|multipart/.test(type)) continue;
        const body = type === 'application/json' ? JSON.stringify(media.example) : media.example;
        const query = ['wait', 'from', 'to'].filter(example).map((name) => `${name}=${example(name)}`);
        const url = `${path.replace('{id}', example('id'))}?${query.join('&')}`;
        const answer = await api.post(url, body, { 'content-type': type });
        sent.push(`${post.operationId} ${answer.status} ${answer.body.result?.verdict ?? ''}`.trim());
        if (type === 'application/json' && post.operationId !== 'addNetwork')
          expectToMatch(post.operationId === 'addDay' ? 'day' : 'nomination', media.example);
      }
    }
    expect(sent).toEqual([
      'addNetwork 201',
      'addNetwork 201',
      ...Array(3).fill('addValidation 200 feasible'),
      ...Array(3).fill('addOutageStudy 202'),
      ...Array(3).fill('addCapacity 200 feasible'),
      'addSimulation 200 undecided',
      'addDay 200 feasible',
      'addBatch 202',
    ]);
  });

  test('describes the example networks and nominations as they were read', async () => {
    for (const { id, nominations } of (await api.get('/v1/examples')).body.items) {
      expectToMatch('network-model', (await api.get(`/v1/networks/${id}/model`)).body);
      const { text } = await api.get(nominations.find(({ name }) => name.endsWith('.scn')).url);
      const path = `/v1/validations/${(await api.post(`/v1/networks/${id}/validations`, text)).body.id}`;
      expectToMatch('nomination-model', (await api.get(`${path}/nomination`)).body);
      await api.delete(path);
    }
  });

  test('describes the answers', async () => {
    const { id, nominations } = (await api.get('/v1/examples')).body.items.find(
      ({ name }) => name === 'millbrook',
    );
    expectToMatch('network', (await api.get(`/v1/networks/${id}`)).body);
    expectToMatch('problem', (await api.post(`/v1/networks/${id}/validations`, tinyNomination())).body);

    const files = { 'foreign.scn': tinyNomination() };
    for (const { name, url } of nominations) files[name] = (await api.get(url)).text;
    const query = 'curtail=true&headroom=true&timeLimit=3';
    const batch = await api.batch(
      (await api.post(`/v1/networks/${id}/batches?${query}`, zipOf(files))).body.id,
    );
    expectToMatch('batch', batch);
    const lines = [...(await api.results(batch.id)), ...(await api.results(batch.id, '?summary=true'))];
    expect(lines).toHaveLength(2 * (nominations.length + 1));
    for (const line of lines) {
      expectToMatch('result-line', line);
      expectToMatch('validation', await api.validation(line.id));
    }
  });
});

describeInBrowser('Swagger UI', () => {
  const session = browserSession();

  test('gets a verdict with its example as it stands', async () => {
    const page = await session.open(`${session.server.url}/docs`);
    const operation = page.locator('#operations-validations-addValidation');
    await operation.getByText('Validate a nomination').click();
    await operation.getByRole('button', { name: 'Try it out' }).click();
    await operation.getByRole('button', { name: 'Execute' }).click();
    expect(await operation.locator('.live-responses-table').innerText()).toContain('"verdict": "feasible"');
  });
});
