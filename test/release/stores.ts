// What data.test.ts and record.ts share: a store as JSON, and a service's answers in a form that can be compared.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { Redis } from 'ioredis';
import { jsonLines } from '../support/command-line.js';
import { type Files, writeFiles, zipOfFiles } from './fixtures.js';

/** A century, which keeps the stored results from expiring. It shows in their `expiresAt`. */
export const KEEP_RESULTS = ['--result-ttl', String(100 * 365 * 86_400)];

export const WITH_API_KEY = {
  env: { GASNOVA_API_KEYS: 'key-of-the-release-tests' },
  headers: { authorization: 'Bearer key-of-the-release-tests' },
};

/** One character for each byte. */
const BINARY = 'latin1';

/** The files of a data folder, or the commands that rebuild a Redis. `flags` are those of `freshStore`. */
export async function dumpStore([flag, place]: string[]) {
  if (flag === '--redis') return withClient(place, dumpRedis);
  const names = ['index.mdb', ...readdirSync(join(place, 'blobs')).map((name) => `blobs/${name}`)];
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(place, name), BINARY)]));
}

export async function loadStore([flag, place]: string[], dump) {
  if (flag !== '--redis') return void writeFiles(place, dump, BINARY);
  await withClient(place, async (redis) => {
    for (const [name, ...values] of dump) {
      await redis.call(name, ...values.map((value) => Buffer.from(value, BINARY)));
    }
  });
}

async function withClient(url: string, use) {
  const redis = new Redis(url, { protocol: 2 });
  return use(redis).finally(() => redis.disconnect());
}

/** Plain commands load into any version of Redis, which an RDB file or the output of DUMP does not. */
async function dumpRedis(redis: Redis) {
  const text = (reply) => (Array.isArray(reply) ? reply.map(text) : reply.toString(BINARY));
  const commands = [];
  for (const key of (await redis.keys('*')).sort()) {
    const read = async (name, ...values) => text(await redis.callBuffer(name, key, ...values));
    const add = (name, ...values) => commands.push([name, key, ...values.flat()]);
    const type = await redis.type(key);
    if (type === 'string') add('SET', await read('GET'));
    else if (type === 'hash') add('HSET', await read('HGETALL'));
    else if (type === 'list') add('RPUSH', await read('LRANGE', 0, -1));
    else if (type === 'set') add('SADD', await read('SMEMBERS'));
    else if (type === 'zset') add('ZADD', (await read('ZRANGE', 0, -1, 'WITHSCORES')).reverse());
    else if (type === 'stream') for (const entry of await read('XRANGE', '-', '+')) add('XADD', ...entry);
    else if (type !== 'none') throw new Error(`${key} is a ${type}.`);
    const lifetime = await redis.pttl(key);
    if (lifetime > 0) add('PEXPIRE', String(lifetime));
  }
  return commands;
}

/** A POST, with the name of its body's file or the names in its zip. */
export interface Request {
  path: string;
  body: string | string[];
  key?: string;
}

export const send = (server, files: Files, { path, body, key }: Request) =>
  server.post(
    path,
    Array.isArray(body) ? zipOfFiles(files, body) : files[body],
    key ? { 'idempotency-key': key } : {},
  );

/** Made for `toMatchObject`: objects may gain fields, and so CSV rows are objects by column number. */
export async function answer(server, path: string) {
  const { status, headers, text, body } = await server.get(path);
  const type = headers.get('content-type').split(';')[0];
  const content = {
    'application/json': () => body,
    'application/problem+json': () => ({ code: body.code }),
    'application/x-ndjson': () => jsonLines(text),
    'text/csv': () => parse(text, { bom: true, comment: '#' }).map((row) => ({ ...row })),
    // The drawing is free to change, as long as it is of the same result and shows the same elements.
    'image/svg+xml': () => ({
      title: /<title>(.*?)</.exec(text)?.[1],
      drawn: Object.fromEntries([...text.matchAll(/data-id="(.*?)"/g)].map(([, id]) => [id, true])),
    }),
  }[type];
  return { status, type, content: content ? content() : text };
}

/** What a validation comes to, without the numbers that another solver may find otherwise. */
export async function outcome(server, id: string) {
  const { status, result, error } = await server.validation(id);
  const { nomination, file, verdict, compressorModel } = result ?? {};
  const parts = ['operation', 'headroom', 'curtailment'].filter((part) => result?.[part]);
  return { status, nomination, file, verdict, compressorModel, parts, error: error?.code };
}

export const queueDepths = async (server) =>
  (await server.get('/metrics')).text.match(/^gasnova_queue_depth\{.*/gm).sort();
