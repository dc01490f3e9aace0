import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './faults.js';

/** Without redis-server its tests are skipped, but never in CI. */
export const withRedis = Boolean(process.env.CI) || !spawnSync('redis-server', ['--version']).error;

export const BACKENDS = [
  { backend: 'embedded', available: true },
  { backend: 'redis', available: withRedis },
];

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A Redis of the test's own, which keeps its port and its append-only file across restarts. */
export async function startRedis(onEnd = onTestFinished, options = ['--appendonly', 'yes']) {
  const [port, folder] = [await freePort(), temporaryFolder(onEnd)];
  const place = ['--port', String(port), '--bind', '127.0.0.1', '--dir', folder];
  let child, exited;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    signal: (name) => child.kill(name),
    async start() {
      child = spawn('redis-server', [...options, ...place], { stdio: ['ignore', 'pipe', 'inherit'] });
      exited = once(child, 'exit');
      let output = '';
      await new Promise((resolve, reject) => {
        child.stdout.on('data', (text) => (output += text).includes('Ready to accept') && resolve(undefined));
        exited.then(() => reject(new Error(`redis-server did not start:\n${output}`)), reject);
      });
    },
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
  onEnd(() => redis.kill());
  await redis.start();
  return redis;
}
