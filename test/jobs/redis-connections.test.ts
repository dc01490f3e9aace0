// What a managed Redis and a container platform do to gasnova's connections and its start.

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import { Redis } from 'ioredis';
import { pino } from 'pino';
import { describe, expect, test, vi } from 'vitest';
import { addServeCommand } from '../../src/cli/serve.js';
import { openBackend } from '../../src/jobs/open-backend.js';
import { StartError } from '../../src/jobs/start-error.js';
import { eventually, temporaryFolder } from '../support/faults.js';
import { MAIN } from '../support/paths.js';
import { startProxy } from '../support/proxy.js';
import { startRedis, withRedis } from '../support/redis.js';
import { cleanEnvironment, launch, startServer, startWorker } from '../support/service.js';

const RULES = '~gasnova:* &gasnova:* +@all -@dangerous';
/** The store's, the subscriber, BullMQ's, and a blocking one for each lane. */
const CONNECTIONS = 5;

function adminOf(redis, onEnd) {
  const admin = new Redis(redis.url).on('error', () => {});
  onEnd(() => admin.disconnect());
  return admin;
}

async function userOf(redis, onEnd, rules) {
  await adminOf(redis, onEnd).call('ACL', 'SETUSER', 'app', 'on', '>s3cret%', ...rules.split(' '));
  return `redis://app:s3cret%25@127.0.0.1:${redis.port}`;
}

async function open(settings, onEnd) {
  const lines = [];
  const backend = await openBackend(settings, pino({}, { write: (line) => lines.push(line) }));
  onEnd(() => backend.close());
  return { ...backend, lines };
}

async function expectRefusal(settings, onEnd, text) {
  const error = await open(settings, onEnd).catch((error) => error);
  expect(error).toBeInstanceOf(StartError);
  expect(error.message).toContain(text);
  expect(error.message).not.toContain('s3cret');
}

async function expectSolving(server, network) {
  const validation = await server.addValidation(network, 'single.scn');
  const batch = await server.addBatch(network, ['a.scn', 'b.scn']);
  expect((await server.validation(validation)).result.verdict).toBe('feasible');
  expect((await server.batch(batch)).counts.feasible).toBe(2);
}

const subscribers = async (admin) => (await admin.pubsub('NUMSUB', 'gasnova:events:0'))[1];

describe('connections to Redis', { concurrent: true, skip: !withRedis }, () => {
  test('all follow the address to the new primary', async ({ onTestFinished: onEnd }) => {
    const options = ['--repl-diskless-sync-delay', '0'];
    const old = await startRedis(onEnd, options);
    const next = await startRedis(onEnd, [...options, '--replicaof', '127.0.0.1', String(old.port)]);
    const [oldAdmin, nextAdmin] = [adminOf(old, onEnd), adminOf(next, onEnd)];
    const proxy = await startProxy(onEnd, old.port);
    const server = await startServer(['--redis', `redis://127.0.0.1:${proxy.port}`], { onEnd });
    const network = await server.addNetwork();
    await eventually(async () => expect(await oldAdmin.info()).toContain('state=online'));

    await oldAdmin.call('FAILOVER');
    await eventually(async () => expect((await server.get('/readyz')).status).toBe(503));
    await server.logged(/read-only replica/);
    proxy.moveTo(next.port);
    await eventually(() => expect([proxy.live(old.port), proxy.live(next.port)]).toEqual([0, CONNECTIONS]));
    await eventually(async () => expect((await server.get('/readyz')).status).toBe(200));
    await expectSolving(server, network);
    expect(await subscribers(nextAdmin)).toBe(1);
    expect(server.log().match(/"level":"error"/g).length).toBeLessThan(5);
  });

  test('all notice that they have gone silent, even when idle', async ({ onTestFinished: onEnd }) => {
    const redis = await startRedis(onEnd);
    const proxy = await startProxy(onEnd, redis.port);
    const server = await startServer(['--redis', `redis://127.0.0.1:${proxy.port}`], { onEnd });
    const network = await server.addNetwork();
    await eventually(() => expect(proxy.live(redis.port)).toBe(CONNECTIONS));
    proxy.silence();
    await eventually(() => expect(proxy.live(redis.port)).toBe(CONNECTIONS));
    await eventually(async () => expect((await server.get('/readyz')).status).toBe(200));
    await expectSolving(server, network);
    // Redis still counts the silent one.
    expect(await subscribers(adminOf(redis, onEnd))).toBe(2);
  });

  test('the permissions in the manual are enough', async ({ onTestFinished: onEnd }) => {
    const redis = await startRedis(onEnd);
    const server = await startServer(['--redis', `${await userOf(redis, onEnd, RULES)}/3`], { onEnd });
    await expectSolving(server, await server.addNetwork());
    expect(await server.stop()).toBe(0);
    for (const line of server.log().trim().split('\n')) expect(JSON.parse(line).level).toBe('info');
  });

  test.for([
    [`${RULES} -bzpopmin -time`, 'use TIME, BZPOPMIN.'],
    [`${RULES} -eval`, "'eval'"],
    [`${RULES} -select`, "'select'"],
    ['~other:* &* +@all', 'use the keys gasnova:*.'],
    ['~* resetchannels +@all', 'use the channel gasnova:events:1.'],
  ])('a user with %s is told what it lacks', async ([rules, text], { onTestFinished: onEnd }) => {
    const url = await userOf(await startRedis(onEnd), onEnd, rules);
    await expectRefusal({ redis: `${url}/1` }, onEnd, text);
  });

  test('permissions that go and come back are named and waited for', async ({ onTestFinished: onEnd }) => {
    const redis = await startRedis(onEnd);
    const admin = adminOf(redis, onEnd);
    const { store, queue, lines } = await open({ redis: await userOf(redis, onEnd, RULES) }, onEnd);
    await admin.call('ACL', 'SETUSER', 'app', 'resetkeys', 'resetchannels');
    queue.consume('single', 1, async () => 'handled');
    await eventually(async () =>
      expect(await store.network('any').catch(String)).toContain('the keys gasnova:*'),
    );
    await sleep(1500);
    expect(Number(/total_error_replies:(\d+)/.exec(await admin.info())[1])).toBeLessThan(100);
    expect(lines.filter((line) => line.includes('does not let this user'))).toHaveLength(1);
    await userOf(redis, onEnd, RULES);
    await store.network('any');
    await eventually(async () => expect(await subscribers(admin)).toBe(1));
  });

  test('a wrong or missing password is refused', async ({ onTestFinished: onEnd }) => {
    const { port, url } = await startRedis(onEnd, ['--requirepass', 'right']);
    await expectRefusal({ redis: `redis://:s3cret@127.0.0.1:${port}/1` }, onEnd, 'does not accept the user');
    await expectRefusal({ redis: url }, onEnd, 'needs a password');
  });

  test.for([
    ['redis://:s3cret%@127.0.0.1:PORT', 'stray %'],
    ['redis://:s3cret%ff@127.0.0.1:PORT', 'stray %'],
    ['redis://127.0.0.1:PORT#s3cret@127.0.0.1', '# as %23'],
    ['redis://127.0.0.1:PORT/one', 'must be a number'],
    ['redis://127.0.0.1:PORT?db=one', 'must be a number'],
  ])('%s is refused', async ([url, text], { onTestFinished: onEnd }) => {
    await expectRefusal({ redis: url.replace('PORT', (await startRedis(onEnd)).port) }, onEnd, text);
  });

  test('a database that does not exist never becomes database 0', async ({ onTestFinished: onEnd }) => {
    const redis = await startRedis(onEnd);
    const refused = launch(['worker', '--redis', `${redis.url}/17`], { onEnd });
    expect(await refused.exited).toBe(2);
    expect(refused.log()).toContain('has no database 17');

    await redis.kill();
    const { store, queue, lines } = await open({ redis: `${redis.url}/17` }, onEnd);
    queue.consume('single', 1, async () => 'handled');
    await redis.start();
    await eventually(() => expect(lines.join()).toContain('has no database 17'));
    await sleep(2000);
    await expect(store.ping()).rejects.toThrow('Redis cannot be used');
    expect(await adminOf(redis, onEnd).info('commandstats')).not.toMatch(/cmdstat_(eval|set|bzpop|subs)/);
  });

  const skip = Boolean(spawnSync('openssl', ['version']).error);
  test('rediss:// names the server and trusts --redis-ca', { skip }, async ({ onTestFinished: onEnd }) => {
    const folder = temporaryFolder(onEnd);
    const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const redis = await startRedis(onEnd);
    const proxy = await startProxy(onEnd, redis.port, { key: readFileSync(key), cert: readFileSync(cert) });
    const url = `rediss://localhost:${proxy.port}`;

    const flags = ['--redis', url, '--redis-ca', cert];
    const [server] = await Promise.all([
      startServer([...flags, '--workers', '0'], { onEnd }),
      startWorker(flags, { onEnd }),
    ]);
    await expectSolving(server, await server.addNetwork());
    expect(new Set(proxy.serverNames)).toEqual(new Set(['localhost']));

    const untrusting = await open({ redis: url }, onEnd);
    expect(untrusting.lines.join()).toContain('--redis-ca');
    await expect(untrusting.store.ping()).rejects.toThrow('Redis cannot be used');
    await expectRefusal({ redis: url, redisCa: key }, onEnd, 'PEM certificates');
    await expectRefusal({ redis: url, redisCa: join(folder, 'none') }, onEnd, 'cannot be read');
    await expectRefusal({ redis: redis.url, redisCa: cert }, onEnd, 'needs a rediss:// URL');
  });
});

describe('in a container', () => {
  test.for([
    ['tcp://10.0.0.11:80', 8080],
    ['udp://[fd00::11]:80', 8080],
    ['9000', 9000],
  ])('GASNOVA_PORT=%s means port %i', ([value, port], { onTestFinished }) => {
    vi.stubEnv('GASNOVA_PORT', String(value));
    onTestFinished(() => void vi.unstubAllEnvs());
    const program = new Command().exitOverride();
    addServeCommand(program);
    const serve = program.commands[0].action(() => {});
    program.parse(['serve'], { from: 'user' });
    expect(serve.opts().port).toBe(port);
  });

  const unshare = ['--user', '--map-root-user', '--pid', '--fork', '--kill-child'];
  const skip = spawnSync('unshare', [...unshare, 'true']).status !== 0;
  test('a second process 1 on the data folder is refused', { skip }, async ({ onTestFinished: onEnd }) => {
    const serve = [MAIN, 'serve', '--port', '0', '--workers', '0', '--data-dir', temporaryFolder(onEnd)];
    const start = () => {
      const child = spawn('unshare', [...unshare, process.execPath, ...serve], { env: cleanEnvironment });
      const exited = once(child, 'close');
      const container = { log: '', exited, kill: async () => void (child.kill('SIGKILL'), await exited) };
      child.stderr.on('data', (text) => (container.log += text));
      onEnd(container.kill);
      return container;
    };
    const first = start();
    await eventually(() => expect(first.log).toContain('listening on'));
    const second = start();
    expect((await second.exited)[0]).toBe(2);
    expect(second.log).toContain('is in use by process 1, probably in another container');

    await first.kill();
    const third = start();
    await eventually(() => expect(third.log).toContain('listening on'));
  });
});
