import { spawn } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SolverPool, solvingSeconds } from '../../src/jobs/pool.js';
import { failedFile } from '../../src/jobs/task-error.js';
import { eventually, faultySolvers, isRunning } from '../support/faults.js';
import { tinyNetwork, tinyNomination } from '../support/tiny-network.js';

const file = (name, text = tinyNomination()) => ({ name, bytes: Buffer.from(text) });
const source = (id = 'tiny') => ({ id, load: vi.fn(() => ({ net: file('tiny.net', tinyNetwork(id)) })) });

const validate = (pool, network, file, options = {}) =>
  pool
    .run('solve', { file, options }, { network, seconds: solvingSeconds({ options }) })
    .catch((error) => failedFile(file.name, error));

function startPool(options = {}) {
  const faults = faultySolvers();
  for (const [name, value] of Object.entries(faults.env)) vi.stubEnv(name, value);
  const pool = new SolverPool({ size: 1, ...options });
  onTestFinished(() => pool.close().finally(() => vi.unstubAllEnvs()));
  return { pool, faults };
}

test('gives each file its own result, and a bad file a located error', async () => {
  const { pool } = startPool({ size: 2 });
  const files = [
    file('a.scn', tinyNomination('a')),
    file('b.scn', '<a>\n<b>'),
    file('c.scn', tinyNomination('c')),
  ];
  expect(await Promise.all(files.map((each) => validate(pool, source(), each)))).toMatchObject([
    { file: 'a.scn', nomination: 'a' },
    { file: 'b.scn', error: { line: expect.any(Number), message: expect.stringContaining('b.scn') } },
    { file: 'c.scn', nomination: 'c' },
  ]);
});

test('keeps only the networks that were used last', async () => {
  const { pool } = startPool({ cachedNetworks: 2 });
  const [a, b, c] = ['a', 'b', 'c'].map(source);
  for (const network of [a, b, a, c, a, b]) await validate(pool, network, file('day.scn'));
  expect([a, b, c].map(({ load }) => load.mock.calls.length)).toEqual([1, 2, 1]);
});

test.each([
  ['endless', 'time-limit-overrun'],
  ['heap-hog', 'out-of-memory'],
  ['buffer-hog', 'out-of-memory'],
  ['poison', 'solver-crashed'],
])('reports %s as %s, and works on', async (name, code) => {
  const { pool } = startPool({ memoryLimitMb: 200, graceSeconds: 0 });
  await validate(pool, source(), file('day.scn'));
  const timeLimit = name === 'endless' ? 0.2 : 60;
  expect(await validate(pool, source(), file(name), { timeLimit })).toMatchObject({ error: { code } });
  expect(await validate(pool, source(), file('day.scn'))).toMatchObject({ nomination: 'day' });
});

test('a signal ends the solve and its process', async () => {
  const { pool, faults } = startPool();
  const controller = new AbortController();
  const options = { network: source(), seconds: 60, signal: controller.signal };
  const solving = pool.run('solve', { file: file('endless'), options: {} }, options);
  await eventually(() => expect(faults.pids('endless')).toHaveLength(1));
  controller.abort(new Error('enough'));
  await expect(solving).rejects.toThrow('enough');
  await eventually(() => expect(isRunning(faults.pids('endless')[0])).toBe(false));
});

test('a busy process dies with its parent', async () => {
  const faults = faultySolvers();
  const program = `
    import { SolverPool } from '${new URL('../../dist/jobs/pool.js', import.meta.url)}';
    const net = { name: 'tiny.net', bytes: Buffer.from(${JSON.stringify(tinyNetwork())}) };
    const asked = { file: { ...net, name: 'endless' }, options: {} };
    await new SolverPool({ size: 1 }).run('solve', asked, { network: { id: 'tiny', load: () => ({ net }) }, seconds: 600 });`;
  const env = { ...process.env, ...faults.env };
  const parent = spawn(process.execPath, ['--input-type=module', '--eval', program], { env });
  onTestFinished(() => void parent.kill('SIGKILL'));
  await eventually(() => expect(faults.pids('endless')).toHaveLength(1));
  parent.kill('SIGKILL');
  await eventually(() => expect(isRunning(faults.pids('endless')[0])).toBe(false));
});
