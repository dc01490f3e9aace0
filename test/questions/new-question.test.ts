// A question needs its folder and one line in the register. This builds gasnova with two more, and asks them.

import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { jsonLines } from '../support/command-line.js';
import { temporaryFolder } from '../support/faults.js';
import { examplePaths, ROOT } from '../support/paths.js';
import { BACKENDS } from '../support/redis.js';
import { freshStore, sharedCleanup, startServer } from '../support/service.js';

const QUESTION = `
import { scaleFlows } from '../../network/adjust.js';
import { VALIDATION_OPTIONS } from '../validate/options.js';

const factor = { type: 'number', placeholder: 'factor', default: 1, help: 'Multiplies the flows.' };
export const scaled = {
  route: 'scalings',
  operationId: 'addScaling',
  summary: 'Validate a multiple of a nomination',
  options: { timeLimit: VALIDATION_OPTIONS.timeLimit, factor },
  resultFields: { factor: { type: 'number' } },
  async load() {
    const { validate } = await import('../validate/validate.js');
    return (prepared, nomination, options) => ({
      ...validate(prepared, scaleFlows(prepared.network, nomination, options.factor), options),
      factor: options.factor,
    });
  },
};
export const sweep = {
  ...scaled,
  route: 'sweeps',
  operationId: 'addSweep',
  split: (network, nomination, { factor }) => [0.5, 1, factor].map((each) => ({ factor: each })),
};`;

const SWEPT = [
  { nomination: 'winter', factor: 0.5, verdict: 'feasible' },
  { nomination: 'winter', factor: 1, verdict: 'feasible' },
  { nomination: 'winter', factor: 9, verdict: 'infeasible' },
];

const { net, nominations } = examplePaths('millbrook');
const winter = join(nominations, 'winter.scn');
const cleanup = sharedCleanup();
let main;

beforeAll(() => {
  const root = temporaryFolder(cleanup.onEnd);
  for (const name of ['src', 'dist', 'package.json', 'tsconfig.json'])
    cpSync(join(ROOT, name), join(root, name), { recursive: true });
  for (const name of ['node_modules', 'networks']) symlinkSync(join(ROOT, name), join(root, name));
  mkdirSync(join(root, 'src/questions/scaled'));
  writeFileSync(join(root, 'src/questions/scaled/question.ts'), QUESTION);
  const register = join(root, 'src/questions/index.ts');
  const registered = readFileSync(register, 'utf8').replace('validate: validation,', '$& scaled, sweep,');
  writeFileSync(register, `import { scaled, sweep } from './scaled/question.js';\n${registered}`);
  execFileSync(process.execPath, [join(root, 'src/cli/bundle.js')]);
  main = join(root, 'dist/cli/main.js');
});
afterAll(cleanup.run);

test.each(['1', '2'])('it has a command, whose solves %s jobs share', (jobs) => {
  const flags = ['--net', net, '--factor', '9', '--format', 'jsonl', '--jobs', jobs];
  const { stdout } = spawnSync(process.execPath, [main, 'sweep', ...flags, winter, 'absent.scn'], {
    encoding: 'utf8',
  });
  expect(jsonLines(stdout)).toMatchObject([...SWEPT, { error: { code: 'unreadable-file' } }]);
});

test.for(BACKENDS)('it has a route on the $backend back end', async ({ backend, available }, { skip }) => {
  skip(!available);
  const server = await startServer(await freshStore(backend), { main });
  const network = `/v1/networks/${(await server.post('/v1/networks', readFileSync(net))).body.id}`;
  const single = await server.post(`${network}/scalings?factor=9&wait=60`, readFileSync(winter));
  expect(single.body).toMatchObject({ kind: 'scaled', options: { factor: 9 }, result: SWEPT[2] });

  const { id } = (await server.post(`${network}/sweeps?factor=9`, readFileSync(winter))).body;
  expect(await server.batch(id)).toMatchObject({
    kind: 'sweep',
    total: 3,
    counts: { feasible: 2, infeasible: 1 },
  });
  expect(await server.results(id)).toMatchObject(SWEPT);
  expect((await server.get(`/v1/validations/${id}-2/input`)).text).toBe(readFileSync(winter, 'utf8'));
  expect((await server.get(`/v1/validations/${id}-4`)).status).toBe(404);

  expect((await server.post(`${network}/validations?factor=9`, readFileSync(winter))).status).toBe(400);
  const { paths, components } = (await server.get('/openapi.json')).body;
  expect(paths['/v1/networks/{id}/sweeps'].post.parameters.map(({ name }) => name)).toContain('factor');
  expect(components.schemas.Result.properties.factor).toEqual({ type: 'number' });
});
