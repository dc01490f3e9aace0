// Each change of state is one Lua script, which Redis runs atomically. The keys, after "gasnova:":
//
//   networks, network-ids    hash of records by id; sorted set of the ids
//   network:ID               hash of the files
//   submission:ID            hash: the record, the status and the counts
//   submission:ID:FIELD      a hash by job index for each of JOB_FIELDS
//   keys                     hash of submission ids by idempotency key
//   open-jobs, open-work     hashes of counts: jobs by lane, submissions by network
//   staged, ended, unqueued  sorted sets of submission ids, by time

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

local function closeJobs(counter, jobs, now)
  redis.call('HINCRBY', record, counter, jobs)
  redis.call('HINCRBY', key('open-jobs'), field('lane'), -jobs)
  if redis.call('HINCRBY', record, 'remaining', -jobs) == 0 then
    redis.call('HSET', record, 'status', field('cancelled') and 'cancelled' or 'done', 'endedAt', now)
    redis.call('ZADD', key('ended'), now, id)
    redis.call('ZREM', key('unqueued'), id)
    if redis.call('HINCRBY', key('open-work'), field('network'), -1) == 0 then
      redis.call('HDEL', key('open-work'), field('network'))
    end
  end
  announce('changed', id)
end
`;

const BODIES = {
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
    local json, lane, network, total, idempotencyKey, queueLimit, now = unpack(ARGV, 2)
    if redis.call('HEXISTS', key('keys'), idempotencyKey) == 1 then return 'key-taken' end
    if redis.call('HEXISTS', key('networks'), network) == 0 then return 'unknown-network' end
    local open = redis.call('HGET', key('open-jobs'), lane) or 0
    if open + total > tonumber(queueLimit) then return 'queue-full' end
    redis.call('HSET', record, 'json', json, 'lane', lane, 'network', network, 'key', idempotencyKey,
      'remaining', total, 'status', 'queued')
    if idempotencyKey ~= '' then redis.call('HSET', key('keys'), idempotencyKey, id) end
    redis.call('HINCRBY', key('open-jobs'), lane, total)
    redis.call('HINCRBY', key('open-work'), network, 1)
    redis.call('ZREM', key('staged'), id)
    redis.call('ZADD', key('unqueued'), now, id)
    return 'accepted'`,

  cancel: `
    local now, index = unpack(ARGV, 2)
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
    redis.call('UNLINK', record, ${JOB_FIELDS.map((name) => `record .. ':${name}'`).join(', ')})
    return 1`,

  job: `
    local state = jobState(ARGV[2])
    return state and { redis.call('HGET', record .. ':names', ARGV[2]), state } or {}`,

  start: `
    local index = ARGV[2]
    if not isOpen(jobState(index)) then return {} end
    local tries = redis.call('HINCRBY', record .. ':tries', index, 1)
    redis.call('HSET', record .. ':states', index, 'running')
    if field('status') == 'queued' then
      redis.call('HSET', record, 'status', 'running')
      announce('changed', id)
    end
    return { field('json'), tostring(tries),
      redis.call('HGET', record .. ':names', index), redis.call('HGET', record .. ':inputs', index) }`,

  release: `
    local index = ARGV[2]
    if not isOpen(jobState(index)) then return end
    redis.call('HINCRBY', record .. ':tries', index, -1)
    redis.call('HSET', record .. ':states', index, 'queued')`,

  // A full Redis refuses a script's first write only if that can take memory, so the result comes first.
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

export const scriptSource = (name: ScriptName, database?: number) =>
  `local channel = '${eventChannel(database)}'${PRELUDE}${BODIES[name]}`;
