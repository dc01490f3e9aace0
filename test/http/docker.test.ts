// The Dockerfile's steps and the compose file's commands, run as plain processes. No engine is needed.

import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { temporaryFolder } from '../support/faults.js';
import { ROOT } from '../support/paths.js';
import { freePort, startRedis, withRedis } from '../support/redis.js';
import { cleanEnvironment, clientOf, launch, numbered } from '../support/service.js';

const run = promisify(execFile);
const read = (name) => readFileSync(join(ROOT, name), 'utf8');

const steps = read('Dockerfile')
  .replaceAll('\\\n', '')
  .split('\n')
  .map((line) => /^([A-Z]+) (.*)/.exec(line)?.slice(1))
  .filter(Boolean);
const last = (instruction) => steps.findLast(([name]) => name === instruction)[1];
const imageEnvironment = Object.fromEntries(
  last('ENV')
    .split(' ')
    .map((pair) => pair.split('=')),
);
const [, entry] = JSON.parse(last('ENTRYPOINT'));
const KEY = { authorization: 'Bearer secret' };

/** Starts the image's entry point in `app`, on loopback and a free port instead of the container's own. */
async function startContainer(app, command, environment) {
  const place = {
    GASNOVA_HOST: '127.0.0.1',
    GASNOVA_PORT: await freePort(),
    GASNOVA_DATA_DIR: temporaryFolder(),
  };
  const env = { ...imageEnvironment, ...environment, ...place };
  const container = launch(command, { main: entry, cwd: app, env });
  await container.logged(/listening on|waiting for jobs/);
  const [, ...healthCheck] = JSON.parse(last('HEALTHCHECK').split(' CMD ')[1]);
  const isHealthy = () =>
    run(process.execPath, healthCheck, { env }).then(
      () => true,
      () => false,
    );
  return { ...container, ...clientOf(`http://127.0.0.1:${place.GASNOVA_PORT}`, KEY), isHealthy };
}

/** Each stage gets a folder for its /app. Steps that act outside of it are left out. */
async function buildImage() {
  const allowed = read('.dockerignore').split('\n');
  const stages = [];
  for (const [instruction, text] of steps) {
    if (instruction === 'FROM') stages.push(temporaryFolder());
    const app = stages.at(-1);
    if (instruction === 'RUN' && !text.includes(' /')) {
      await run('sh', ['-c', text], { cwd: app, env: { ...cleanEnvironment, NODE_ENV: undefined } });
    }
    if (instruction !== 'COPY') continue;
    const sources = text.split(' ').filter((word) => !word.startsWith('--'));
    const target = sources.pop();
    for (const source of sources) {
      if (!text.includes('--from')) expect(allowed).toContain(`!${source}`);
      const from = text.includes('--from') ? source.replace('/app', stages[0]) : join(ROOT, source);
      const to = join(app, target.endsWith('/') ? basename(source) : target);
      cpSync(from, to, { recursive: true, verbatimSymlinks: true });
    }
  }
  return stages.at(-1);
}

// It installs every dependency anew, which is too slow for each `npm test`.
test.runIf(process.env.CI)(
  "the Dockerfile's steps make a service that is healthy, solves, and stops on SIGTERM",
  { timeout: 900_000 },
  async () => {
    const app = await buildImage();
    expect(existsSync(join(app, 'node_modules', 'vitest'))).toBe(false);
    const container = await startContainer(app, JSON.parse(last('CMD')), { GASNOVA_API_KEYS: 'secret' });
    expect(await container.isHealthy()).toBe(true);
    for (const page of ['/', '/docs']) expect((await container.get(page)).status).toBe(200);
    const id = await container.addValidation(await container.addNetwork(), 'day');
    expect((await container.validation(id)).result.verdict).toBe('feasible');
    expect(await container.stop()).toBe(0);
    expect(await container.isHealthy()).toBe(false);
  },
);

test.runIf(withRedis)("the compose file's commands make a service that solves a batch", async () => {
  const { api, worker, redis } = parse(read('docker-compose.yml'), { merge: true }).services;
  const { url } = await startRedis(onTestFinished, redis.command.slice(1));
  const start = ({ command, environment }) => {
    const resolved = JSON.stringify(environment)
      .replace('redis://redis:6379', url)
      .replace(/\${GASNOVA_API_KEYS.*?}/, 'secret')
      .replace('${GASNOVA_NAMED_KEYS:-}', '');
    return startContainer(ROOT, command, JSON.parse(resolved));
  };
  const [server, ...workers] = await Promise.all(
    [api, ...Array(worker.deploy.replicas).fill(worker)].map(start),
  );
  expect(await server.isHealthy()).toBe(true);
  const batch = await server.addBatch(await server.addNetwork(), numbered('day', 20));
  expect(await server.batch(batch)).toMatchObject({ status: 'done', counts: { feasible: 20 } });
  for (const container of [server, ...workers]) {
    expect(await container.stop()).toBe(0);
    expect(container.log()).not.toMatch(/"level":"(warn|error)"/);
  }
});
