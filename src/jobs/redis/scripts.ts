// Each change of state is one Lua script, which Redis runs atomically. The keys, after "gasnova:":
//
//   networks, network-ids    hash of records by id; sorted set of the ids
//   network:ID               hash of the files
//   submission:ID            hash: the record, the status and the counts
//   submission:ID:FIELD      a hash by job index for each of JOB_FIELDS
//   keys                     hash of submission ids by idempotency key
//   open-jobs, open-work     hashes of counts: jobs by lane, submissions by network
//   staged, unqueued         sorted sets of submission ids, by time; unqueued has single validations only
//   expiring, ended          the same, by the time of expiry; or of the end, for those without a TTL
//   listed:LANE, open:LANE   sorted sets of places (see placeOf): of all submissions, and of the open ones
//   owners, line:OWNER       set of the owners of open batches; sorted set of the places of one's open batches
//   workers                  sorted set of "COUNT PROCESS", by the time at which it counts as dead
//
// A full Redis refuses a script only if its first write can take memory. So what must work then begins by
// removing something, and what must not begins with its largest write.

import type { Redis } from 'ioredis';

export const PREFIX = 'gasnova';

export const key = (...parts: string[]) => [PREFIX, ...parts].join(':');

const JOB_FIELDS = ['names', 'inputs', 'tries', 'states', 'summary', 'full'];

const PRELUDE = `
local function key(name) return '${PREFIX}:' .. name end
local id = ARGV[1]
local record = key('submission:' .. id)
local function field(name) return redis.call('HGET', record, name) end
local function isOpen(status) return status == 'queued' or status == 'running' end
local function announce(...) redis.call('PUBLISH', channel, cjson.encode({...})) end

local function jobState(index)
  if not field('status') or redis.call('HEXISTS', record .. ':names', index) == 0 then return false end
  local state = redis.call('HGET', record .. ':states', index) or 'queued'
  if isOpen(state) and not isOpen(field('status')) then return 'cancelled' end
  return state
end

local function evenIfFull() redis.call('DEL', key('nothing')) end
local function serverTime()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end
local function idAt(place) return string.match(place, '_(.*)') end

local function liveWorkers()
  local count = 0
  for _, entry in ipairs(redis.call('ZRANGEBYSCORE', key('workers'), '(' .. serverTime(), '+inf')) do
    count = count + tonumber(string.match(entry, '%d+'))
  end
  return count
end

local function addToIndexes(place, owner)
  local lane = field('lane')
  redis.call('HSET', record, 'place', place, 'owner', owner)
  redis.call('ZADD', key('listed:' .. lane), 0, place)
  if not isOpen(field('status')) then return end
  redis.call('ZADD', key('open:' .. lane), 0, place)
  if lane ~= 'batch' then return end
  redis.call('SADD', key('owners'), owner)
  redis.call('ZADD', key('line:' .. owner), 0, place)
end

local function closeJobs(counter, jobs, now)
  redis.call('HINCRBY', record, counter, jobs)
  redis.call('HINCRBY', key('open-jobs'), field('lane'), -jobs)
  if redis.call('HINCRBY', record, 'remaining', -jobs) == 0 then
    redis.call('HSET', record, 'status', field('cancelled') and 'cancelled' or 'done', 'endedAt', now)
    local ttl, place, owner = tonumber(field('ttl')), field('place') or '', field('owner') or ''
    redis.call('ZADD', key(ttl and 'expiring' or 'ended'), now + 1000 * (ttl or 0), id)
    redis.call('ZREM', key('open:' .. field('lane')), place)
    redis.call('ZREM', key('line:' .. owner), place)
    if redis.call('EXISTS', key('line:' .. owner)) == 0 then redis.call('SREM', key('owners'), owner) end
    redis.call('ZREM', key('unqueued'), id)
    if redis.call('HINCRBY', key('open-work'), field('network'), -1) == 0 then
      redis.call('HDEL', key('open-work'), field('network'))
    end
  end
  announce('changed', id)
end
`;

const BODIES = {
  probe: `redis.call('SET', key('probe'), 1, 'PX', 1000)`,

  heartbeat: `
    local now = serverTime()
    redis.call('ZREMRANGEBYSCORE', key('workers'), '-inf', now)
    redis.call('ZADD', key('workers'), now + ARGV[2], id)`,

  vitalSigns: `
    local function oldest(lane) return redis.call('ZRANGE', key('open:' .. lane), 0, 0)[1] or '' end
    return { tostring(liveWorkers()), oldest('single'), oldest('batch') }`,

  // Format 1 put a whole batch into the queue, and kept it in "unqueued" until then.
  upgrade: `
    if not field('json') or field('place') then return end
    evenIfFull()
    addToIndexes(ARGV[2], '')
    if field('lane') ~= 'batch' then return end
    local wasUnqueued = redis.call('ZREM', key('unqueued'), id) == 1
    redis.call('HSET', record, 'total', ARGV[3], 'fed', wasUnqueued and 0 or ARGV[3])`,

  setFormat: `
    evenIfFull()
    if tonumber(redis.call('GET', key('format')) or 0) < tonumber(id) then redis.call('SET', key('format'), id) end`,

  list: `
    local found = {}
    for _, place in ipairs(redis.call('ZREVRANGEBYLEX', key(ARGV[1]), ARGV[2], '-', 'LIMIT', 0, ARGV[3])) do
      table.insert(found, redis.call('HGETALL', key('submission:' .. idAt(place))))
    end
    return found`,

  // For each owner whose share of the queue is half empty: its next jobs, as { id, fed after them, indexes }.
  due: `
    local share = math.max(tonumber(ARGV[2]), ARGV[3] * liveWorkers())
    local due = {}
    for _, owner in ipairs(redis.call('SMEMBERS', key('owners'))) do
      local room = share
      for _, place in ipairs(redis.call('ZRANGE', key('line:' .. owner), 0, share - 1)) do
        record = key('submission:' .. idAt(place))
        local total, fed = tonumber(field('total')) or 0, tonumber(field('fed')) or 0
        room = room - math.max(fed - total + (field('remaining') or 0), 0)
        if fed < total then
          if room < share / 2 then break end
          local indexes = {}
          while fed < total and room > 0 do
            if isOpen(redis.call('HGET', record .. ':states', fed) or 'queued') then
              table.insert(indexes, fed)
              room = room - 1
            end
            fed = fed + 1
          end
          table.insert(due, { idAt(place), fed, indexes })
        end
      end
    end
    return due`,

  markFed: `
    evenIfFull()
    if field('fed') and tonumber(field('fed')) < tonumber(ARGV[2]) then redis.call('HSET', record, 'fed', ARGV[2]) end
    return isOpen(field('status')) and 1 or 0`,

  addNetwork: `
    if redis.call('HSETNX', key('networks'), id, ARGV[2]) == 0 then return 0 end
    redis.call('ZADD', key('network-ids'), 0, id)
    redis.call('HSET', key('network:' .. id), unpack(ARGV, 3))
    return 1`,

  removeNetwork: `
    if redis.call('HEXISTS', key('open-work'), id) == 1 then return 'busy' end
    if redis.call('HDEL', key('networks'), id) == 0 then return 'unknown' end
    redis.call('ZREM', key('network-ids'), id)
    redis.call('UNLINK', key('network:' .. id))
    return 'removed'`,

  stage: `
    redis.call('ZADD', key('staged'), ARGV[2], id)
    for at = 3, #ARGV, 3 do
      redis.call('HSET', record .. ':names', ARGV[at], ARGV[at + 1])
      redis.call('HSET', record .. ':inputs', ARGV[at], ARGV[at + 2])
    end`,

  commit: `
    local json, lane, network, total, idempotencyKey, queueLimit, now, place, owner, ttl = unpack(ARGV, 2)
    if redis.call('HEXISTS', key('keys'), idempotencyKey) == 1 then return 'key-taken' end
    if redis.call('HEXISTS', key('networks'), network) == 0 then return 'unknown-network' end
    local open = redis.call('HGET', key('open-jobs'), lane) or 0
    if open + total > tonumber(queueLimit) then return 'queue-full' end
    redis.call('HSET', record, 'json', json, 'lane', lane, 'network', network, 'key', idempotencyKey,
      'total', total, 'remaining', total, 'fed', 0, 'ttl', ttl, 'status', 'queued')
    addToIndexes(place, owner)
    if idempotencyKey ~= '' then redis.call('HSET', key('keys'), idempotencyKey, id) end
    redis.call('HINCRBY', key('open-jobs'), lane, total)
    redis.call('HINCRBY', key('open-work'), network, 1)
    redis.call('ZREM', key('staged'), id)
    if lane == 'single' then redis.call('ZADD', key('unqueued'), now, id) end
    return 'accepted'`,

  cancel: `
    local now, index = unpack(ARGV, 2)
    evenIfFull()
    if not index then
      if not isOpen(field('status')) then return end
      closeJobs('cancelled', tonumber(field('remaining')), now)
    else
      if not isOpen(jobState(index)) then return end
      redis.call('HSET', record .. ':states', index, 'cancelled')
      closeJobs('cancelled', 1, now)
    end
    announce('cancelled', id, index and tonumber(index))`,

  remove: `
    if isOpen(field('status')) then return 0 end
    redis.call('HDEL', key('keys'), field('key') or '')
    redis.call('ZREM', key('staged'), id)
    redis.call('ZREM', key('ended'), id)
    redis.call('ZREM', key('expiring'), id)
    if field('place') then redis.call('ZREM', key('listed:' .. field('lane')), field('place')) end
    redis.call('UNLINK', record, ${JOB_FIELDS.map((name) => `record .. ':${name}'`).join(', ')})
    return 1`,

  job: `
    local state = jobState(ARGV[2])
    return state and { redis.call('HGET', record .. ':names', ARGV[2]), state } or {}`,

  fetch: `
    local index = ARGV[2]
    if not isOpen(jobState(index)) then return {} end
    return { field('json'), redis.call('HGET', record .. ':tries', index) or '0',
      redis.call('HGET', record .. ':names', index), redis.call('HGET', record .. ':inputs', index) }`,

  start: `
    local index = ARGV[2]
    if not isOpen(jobState(index)) then return 0 end
    evenIfFull()
    redis.call('HINCRBY', record .. ':tries', index, 1)
    redis.call('HSET', record .. ':states', index, 'running')
    if field('status') == 'queued' then
      redis.call('HSET', record, 'status', 'running')
      announce('changed', id)
    end
    return 1`,

  release: `
    local index = ARGV[2]
    if not isOpen(jobState(index)) then return end
    evenIfFull()
    redis.call('HINCRBY', record .. ':tries', index, -1)
    redis.call('HSET', record .. ':states', index, 'queued')`,

  finish: `
    local index, now, outcome, seconds, summary, full = unpack(ARGV, 2)
    if not isOpen(jobState(index)) then return 0 end
    redis.call('HSET', record .. ':summary', index, summary)
    if full then redis.call('HSET', record .. ':full', index, full) end
    redis.call('HSET', record .. ':states', index, outcome)
    redis.call('HDEL', record .. ':tries', index)
    closeJobs(outcome, 1, now)
    announce('finished', outcome, tonumber(seconds))
    return 1`,

  results: `
    local first, last, form, outcomes = unpack(ARGV, 2)
    local found = {}
    for index = tonumber(first), tonumber(last) do
      local state = redis.call('HGET', record .. ':states', index)
      if state and string.find(outcomes, ',' .. state .. ',', 1, true) then
        local data = redis.call('HGET', record .. ':' .. form, index)
        table.insert(found, { index, data or redis.call('HGET', record .. ':summary', index) })
      end
    end
    return found`,
};

export type ScriptName = keyof typeof BODIES;

/** All databases of a server share its channels. */
export const eventChannel = (database = 0) => key('events', String(database));

const scriptSource = (name: ScriptName, database?: number) =>
  `local channel = '${eventChannel(database)}'${PRELUDE}${BODIES[name]}`;

export type Argument = string | number | Uint8Array;

/** Strings come back as buffers. ioredis sends a defined script's source only once per connection. */
export function runScript<T = unknown>(client: Redis, name: ScriptName, ...values: Argument[]): Promise<T> {
  const command = `gasnova_${name}`;
  if (!(command in client))
    client.defineCommand(command, { numberOfKeys: 0, lua: scriptSource(name, client.options.db) });
  const defined = client as unknown as Record<string, (...values: Argument[]) => Promise<T>>;
  return defined[`${command}Buffer`](...values.map(asBufferIfBinary));
}

/** ioredis would send any other Uint8Array as text. */
const asBufferIfBinary = (value: Argument) =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
