import type { Redis } from 'ioredis';
import { StartError } from '../start-error.js';
import { eventChannel, key } from './scripts.js';

/** Redis is there, but will not serve this URL until an operator changes one or the other. */
export class AccessError extends StartError {}

const RULES = `~${key('*')} &${key('*')} +@all -@dangerous`;
const KEY = key('format');

/** What the store and BullMQ send, or call in scripts, with arguments of the right number. None is run. */
const COMMANDS: [names: string, ...values: string[]][] = [
  ['ping time'],
  ['scan', '0'],
  ['eval evalsha', '', '0'],
  ['del exists get hgetall hlen incr llen pttl rpop scard smembers type unlink zcard zpopmin', KEY],
  ['bzpopmin hdel hexists hget hmget lpush pexpire rpush sadd set sismember srem zrem zscore', KEY, '0'],
  ['hincrby hmset hset hsetnx lrange lrem xtrim zadd', KEY, '0', '0'],
  ['zrange zrangebylex zrangebyscore zremrangebyscore zrevrange zrevrangebylex', KEY, '0', '0'],
  ['rpoplpush', KEY, KEY],
  ['xadd', KEY, '*', '0', '0'],
];

/** Redis 6 has no such check. There, a missing permission shows when its command is first used. */
const DENIED = `
local denied = {}
if not redis.acl_check_cmd then return denied end
for _, call in ipairs(cjson.decode(ARGV[1])) do
  local known, allowed = pcall(redis.acl_check_cmd, unpack(call))
  if known and not allowed then table.insert(denied, call[1]) end
end
return denied`;

/** Rejects with all that the user lacks, before a script can fail on it halfway through its writes. */
export async function checkPermissions(client: Redis, address: string): Promise<void> {
  const channel = eventChannel(client.options.db);
  const calls = COMMANDS.flatMap(([names, ...values]) => names.split(' ').map((name) => [name, ...values]));
  const keyed = calls.filter((call) => call.includes(KEY)).map(([name]) => name);
  calls.push(['subscribe', channel], ['publish', channel, '']);
  const denied = (await client.eval(DENIED, 0, JSON.stringify(calls))) as string[];
  if (denied.length === 0) return;

  const groups = { [`the keys ${key('*')}`]: keyed, [`the channel ${channel}`]: ['subscribe', 'publish'] };
  const whole = Object.entries(groups).filter(([, names]) => names.every((name) => denied.includes(name)));
  const single = denied.filter((name) => !whole.some(([, names]) => names.includes(name)));
  const lacking = [...whole.map(([what]) => what), ...single.map((name) => name.toUpperCase())];
  throw new AccessError(`${address} does not let this user use ${lacking.join(', ')}. Give it ${RULES}.`);
}

/** Says what to change, if `error` is Redis turning down the login, the database or a command. */
export function asAccessError(error: Error, address: string, database = 0): AccessError | undefined {
  if (error instanceof AccessError) return error;
  const { message } = error;
  if (/^(WRONGPASS|ERR invalid password)/.test(message)) {
    return new AccessError(`${address} does not accept the user and password in --redis.`);
  }
  if (message.startsWith('NOAUTH')) {
    return new AccessError(`${address} needs a password: give --redis as redis://user:password@host.`);
  }
  if (/^ERR (DB index is out of range|invalid DB index|SELECT is not allowed)/.test(message)) {
    return new AccessError(`${address} has no database ${database}. Name one that it has in --redis.`);
  }
  if (/^NOPERM|^ERR (The user executing the script|ACL failure in script)/.test(message)) {
    return new AccessError(`${address} denies this user a permission (${message}). Give it ${RULES}.`);
  }
  return undefined;
}
