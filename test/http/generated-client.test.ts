import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/faults.js';
import { ROOT } from '../support/paths.js';
import { freshStore, startServer } from '../support/service.js';
import { tinyNetwork, tinyNomination } from '../support/tiny-network.js';

const CLIENT = `
import createClient from 'openapi-fetch';
import type { operations, paths } from './api.js';

type Answers = operations['addValidation']['responses'];
export const refusals: Answers[415 | 500]['content']['application/problem+json']['code'][] = ['internal-error'];
export const location: Answers[202]['headers']['Location'] = '/v1/validations/1';
export const pause: Answers[429]['headers']['Retry-After'] = 10;
// @ts-expect-error A header that is not declared would be unknown, and take anything.
export const wrong: Answers[429]['headers']['Retry-After'] = 'soon';

export async function run(baseUrl: string, net: string, scenario: string) {
  const client = createClient<paths>({ baseUrl });
  const xml = { headers: { 'content-type': 'application/xml' }, bodySerializer: (body: unknown) => body };
  const network = await client.POST('/v1/networks', { body: net, ...xml });
  const path = { id: network.data!.id };
  const model = await client.GET('/v1/networks/{id}/model', { params: { path } });
  const lengths: number[] = model.data!.arcs.flatMap((arc) => (arc.kind === 'pipe' ? [arc.length] : []));
  const params = { path, query: { wait: 60 } };
  await client.POST('/v1/networks/{id}/validations', { params, body: scenario, ...xml });
  const list = await client.GET('/v1/validations', { params: { query: { network: path.id, status: 'done' } } });
  return { hasPipes: lengths.length > 0, verdicts: list.data!.items.map(({ result }) => result?.verdict) };
}
`;

test('a client generated from the OpenAPI document passes a strict type check, and works', async () => {
  const folder = temporaryFolder();
  const document = readFileSync(join(ROOT, 'schemas', 'openapi.json'), 'utf8');
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'api.ts'), astToString(await openapiTS(document)));
  writeFileSync(join(folder, 'client.ts'), CLIENT);

  const program = ts.createProgram([join(folder, 'client.ts')], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const faults = ts.getPreEmitDiagnostics(program);
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  program.emit();

  const { url } = await startServer(await freshStore('embedded'));
  const { run } = await import(pathToFileURL(join(folder, 'client.js')).href);
  expect(await run(url, tinyNetwork(), tinyNomination())).toEqual({ hasPipes: true, verdicts: ['feasible'] });
});
