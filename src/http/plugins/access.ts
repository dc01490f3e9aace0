import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIP } from 'node:net';
import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { StartError } from '../../jobs/start-error.js';
import type { NamedKey } from '../named-keys.js';
import { Problem } from '../problem.js';
import { hasKeys, type ServerSettings } from '../settings.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** A hash of the accepted API key; empty without one. */
    caller: string;
    /** Absent for a plain key. */
    namedKey?: Omit<NamedKey, 'token'>;
  }
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

function isLoopback(host: string): boolean {
  const family = isIP(host);
  return family ? LOOPBACK.check(host, family === 6 ? 'ipv6' : 'ipv4') : host.toLowerCase() === 'localhost';
}

export function refuseOpenBinding(settings: ServerSettings): void {
  const { host, allowNoKeys } = settings;
  if (isLoopback(host) || hasKeys(settings) || allowNoKeys) return;
  throw new StartError(
    `Listening on "${host}" without API keys would open the server to others. ` +
      'Set GASNOVA_API_KEYS or GASNOVA_NAMED_KEYS, or pass --allow-no-keys.',
  );
}

const parseUrl = (text: string) => (URL.canParse(text) ? new URL(text) : undefined);
const bareHostname = (url: URL) => url.hostname.replace(/^\[|\]$/g, '');

/**
 * Without keys, any web page that the user opens could reach the server: directly, which shows in Origin,
 * or by pointing its own name at our address, which shows in Host.
 */
export function refuseForeignCallers(
  app: FastifyInstance,
  { host: bound, allowedHosts }: ServerSettings,
): void {
  const listed = new Set(allowedHosts.map((name) => name.toLowerCase()));
  const advice = 'Set GASNOVA_API_KEYS, or list the name in --allowed-hosts.';
  const check = ({ headers: { host = 'localhost', origin }, socket }: FastifyRequest) => {
    const target = parseUrl(`http://${host}`);
    const own = [bound.toLowerCase(), socket.localAddress?.replace(/^::ffff:/, '')];
    const name = target && bareHostname(target);
    if (!name || !(isLoopback(name) || own.includes(name) || listed.has(name))) {
      return new Problem(403, 'foreign-host', `Requests for the host "${host}" are refused. ${advice}`);
    }
    if (origin === undefined) return undefined;
    const page = parseUrl(origin);
    if (page && (page.host === target.host || listed.has(bareHostname(page)))) return undefined;
    return new Problem(403, 'foreign-origin', `Requests from the origin "${origin}" are refused. ${advice}`);
  };
  app.addHook('onRequest', (request, _reply, done) => done(check(request)));
}

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Guards the routes of `scope`. The rate limit comes before the refusal, so that it slows guessing too. */
export async function requireKeysAndLimitRate(
  scope: FastifyInstance,
  settings: ServerSettings,
): Promise<void> {
  const keys = [
    ...settings.apiKeys.map((token) => ({ hash: digest(token), named: undefined })),
    ...(settings.namedKeys ?? []).map(({ token, ...named }) => ({ hash: digest(token), named })),
  ];
  scope.decorateRequest('caller', '');
  scope.decorateRequest('namedKey');
  scope.addHook('onRequest', (request, reply, done) => {
    const offered = digest(/^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '');
    // Digests have equal lengths, and every key is compared, so the time taken tells nothing.
    const key = keys.filter(({ hash }) => timingSafeEqual(hash, offered)).at(0);
    if (key) request.caller = offered.toString('hex');
    if (key?.named) {
      request.namedKey = key.named;
      request.log = reply.log = request.log.child({ key: key.named.name });
    }
    done();
  });

  if (settings.rateLimit > 0) {
    await scope.register(rateLimit, {
      global: false,
      max: settings.rateLimit,
      timeWindow: 60_000,
      keyGenerator: (request) => request.caller || request.ip,
      errorResponseBuilder: (_request, { max, after }) =>
        new Problem(429, 'rate-limit', `The limit is ${max} requests a minute. Try again in ${after}.`),
    });
    scope.addHook('onRequest', scope.rateLimit());
  }

  if (keys.length === 0) return;
  const detail = 'This server needs a valid API key, in the header "Authorization: Bearer KEY".';
  const challenge = { headers: { 'www-authenticate': 'Bearer realm="gasnova"' } };
  scope.addHook('onRequest', (request, _reply, done) =>
    done(request.caller ? undefined : new Problem(401, 'unauthorized', detail, challenge)),
  );
  scope.addHook('onRequest', (request, _reply, done) => done(refusalOfWrite(request)));
}

function refusalOfWrite({ method, namedKey }: FastifyRequest): Problem | undefined {
  if (!namedKey?.readOnly || method === 'GET' || method === 'HEAD') return undefined;
  return new Problem(403, 'read-only-key', `This key of "${namedKey.name}" may only read.`);
}
