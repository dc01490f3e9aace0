import type { RedisOptions } from 'ioredis';
import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { StartError } from '../start-error.js';

export interface RedisSettings {
  redis: string;
  /** A PEM file of the authorities that may have signed Redis's certificate. */
  redisCa?: string;
}

export interface RedisAddress {
  url: string;
  tls?: RedisOptions['tls'];
}

/** No message repeats any part of the URL, since it may hold a password. */
export async function readAddress({ redis: url, redisCa }: RedisSettings): Promise<RedisAddress> {
  const { protocol, hostname } = checkedUrl(url);
  if (protocol === 'redis:') {
    if (redisCa) throw new StartError('--redis-ca needs a rediss:// URL; redis:// is not encrypted.');
    return { url };
  }
  // Node sends no server name unless it is given one, and TLS allows no IP address as one.
  const servername = isIP(hostname.replace(/^\[|\]$/g, '')) ? undefined : hostname;
  return { url, tls: { servername, ca: redisCa ? await readAuthorities(redisCa) : undefined } };
}

function checkedUrl(text: string): URL {
  const url = /^rediss?:\/\/./.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  // An @ after the host is the sign of a password whose /, ? or # has cut the URL short.
  if (!url || `${url.pathname}${url.search.split('=')[0]}${url.hash}`.includes('@')) {
    throw new StartError(
      '--redis must be a URL such as redis://localhost:6379 or rediss://:password@host/0. ' +
        'In a password, write / as %2F, ? as %3F and # as %23.',
    );
  }
  try {
    decodeURIComponent(`${url.username}:${url.password}`);
  } catch {
    throw new StartError('The user or password in --redis has a stray %. Write it as %25.');
  }
  // ioredis would take anything else for database 0.
  const databases = [url.pathname.replace(/^\/|\/$/g, ''), ...url.searchParams.getAll('db')];
  if (!databases.every((database) => /^\d{0,9}$/.test(database))) {
    throw new StartError('The database in --redis must be a number, as in redis://localhost/1.');
  }
  return url;
}

async function readAuthorities(file: string): Promise<string> {
  const pem = await readFile(file, 'utf8').catch(({ message }: Error) => {
    throw new StartError(`--redis-ca cannot be read: ${message}`);
  });
  try {
    // TLS would skip what it cannot read, and blame the server's certificate.
    new X509Certificate(pem);
  } catch {
    throw new StartError(`--redis-ca must name a file of PEM certificates, which ${file} is not.`);
  }
  return pem;
}
