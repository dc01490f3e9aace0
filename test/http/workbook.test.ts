import { afterAll, beforeAll, expect, test } from 'vitest';
import { temporaryFolder } from '../support/faults.js';
import { formOf, sharedCleanup, startServer, zipOf } from '../support/service.js';
import { flowRows, workbookOf } from '../support/workbook.js';

const day = (flow) => flowRows({ well: flow, town: flow });
const [ONE, TWO] = [workbookOf({ Sheet1: day(40.125) }), workbookOf({ Mon: day(40), Tue: day('lots') })];
const padded = (bytes) =>
  workbookOf(
    { Mon: day(40) },
    { change: (parts) => ({ ...parts, 'xl/styles.xml': parts['xl/styles.xml'] + ' '.repeat(bytes) }) },
  );

const cleanup = sharedCleanup();
let api, network;
beforeAll(async () => {
  const limits = ['--max-file-mb', '1', '--max-unzipped-mb', '4'];
  api = await startServer(['--data-dir', temporaryFolder(cleanup.onEnd), ...limits], cleanup);
  network = `/v1/networks/${await api.addNetwork()}`;
});
afterAll(cleanup.run);

const bytesAt = async (path) => Buffer.from(await (await fetch(api.url + path)).arrayBuffer());

async function batchOf(body) {
  const { id } = (await api.post(`${network}/batches?name=week.xlsx`, body)).body;
  await api.batch(id);
  const lines = (await api.results(id)).sort((a, b) => a.id.localeCompare(b.id));
  return lines.map(({ file, nomination, error }) => `${file} ${nomination ?? error.code}`);
}

test('a workbook is a validation, as the body, a multipart file or in a zip', async () => {
  for (const body of [formOf([['file', ONE, 'day.xlsx']]), zipOf({ 'day.xlsx': ONE }), ONE]) {
    const { id, result } = (await api.post(`${network}/validations?wait=60`, body)).body;
    expect(result.operation.arcs[0].flow).toBe(40.125);
    expect(await bytesAt(`/v1/validations/${id}/input`)).toEqual(ONE);
    expect((await api.get(`/v1/validations/${id}/map.svg`)).status).toBe(200);
  }
});

test('a bad workbook is refused with its place', async () => {
  const refusal = async (body, route = 'validations') => (await api.post(`${network}/${route}`, body)).body;
  const bad = workbookOf({ Mon: day('lots') });
  for (const route of ['validations', 'batches']) {
    expect(await refusal(bad, route)).toMatchObject({
      status: 422,
      code: 'invalid-number',
      sheet: 'Mon',
      line: 2,
    });
    expect(await refusal(padded(2 ** 21), route)).toMatchObject({ status: 413, code: 'unzipped-too-large' });
  }
  expect(await refusal(TWO)).toMatchObject({ status: 422, code: 'several-nominations' });
  expect((await api.post('/v1/networks', ONE)).body.code).toBe('wrong-file-kind');
});

test('in a batch, a bad sheet or workbook fails alone', async () => {
  expect(await batchOf(TWO)).toEqual(['week.xlsx Mon', 'week.xlsx invalid-number']);
  const files = { 'a.xlsx': ONE, 'big.xlsx': padded(2 ** 21), 'cut.xlsx': ONE.subarray(0, 300) };
  for (const body of [
    zipOf(files),
    formOf(Object.entries(files).map(([name, bytes]) => ['files', bytes, name])),
  ])
    expect(await batchOf(body)).toEqual([
      'a.xlsx a',
      'big.xlsx unzipped-too-large',
      'cut.xlsx invalid-workbook',
    ]);
});

test('the workbooks of an upload count together towards its unzipped size', async () => {
  const files = Object.fromEntries([...'abcdef'].map((name) => [`${name}.xlsx`, padded(900_000)]));
  expect((await api.post(`${network}/batches`, zipOf(files))).body.code).toBe('unzipped-too-large');
});

test('the template is a workbook that can be sent back', async () => {
  expect((await api.get(`${network}/template.xlsx`)).headers.get('content-type')).toContain('spreadsheetml');
  const { body } = await api.post(
    `${network}/validations?wait=60`,
    await bytesAt(`${network}/template.xlsx`),
  );
  expect(body.result).toMatchObject({ verdict: 'feasible', warnings: [] });
});
