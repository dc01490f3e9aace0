import type { FastifyReply, FastifyRequest } from 'fastify';
import { createHash, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { deserialize } from 'node:v8';
import type { JobInput, Submission } from '../jobs/backend.js';
import type { Upload } from '../jobs/upload.js';
import type { AnyQuestion } from '../questions/index.js';
import { QUESTIONS } from '../questions/index.js';
import { checkOptions } from '../questions/option.js';
import type { AnyOptions } from '../questions/question.js';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../questions/validate/options.js';
import { findNetwork } from './find.js';
import { ownerOf } from './ownership.js';
import { notFound, Problem, retryAfter } from './problem.js';
import { receive } from './receive.js';
import type { Services } from './services.js';
import type { ServerSettings } from './settings.js';

type SubmitRequest = FastifyRequest<{
  Params: { id: string };
  Querystring: AnyOptions & { name?: string };
}>;

const hash = (...parts: unknown[]) => createHash('sha256').update(JSON.stringify(parts)).digest('hex');

/** Stores and enqueues a question on one nomination or on many. When this resolves, no crash can lose them. */
export async function submit(
  services: Services,
  kind: string,
  nominations: 'one' | 'many',
  request: SubmitRequest,
  reply: FastifyReply,
): Promise<Submission> {
  const { settings, store, readers } = services;
  const options = optionsOf(QUESTIONS[kind], request.query, settings);
  const fansOut = QUESTIONS[kind].split ? true : undefined;
  const lane = fansOut || nominations === 'many' ? 'batch' : 'single';
  const offeredKey = request.headers['idempotency-key'];
  const key = offeredKey === undefined ? undefined : hash(request.caller, offeredKey);
  const { id: network, hasNomination } = await findNetwork(store, request.params.id);
  let earlier = key && (await store.submissionByKey(key));
  // A full queue is told before the body is read; `commit` has the last word.
  if (!earlier && (await store.openJobs())[lane] >= settings.maxQueueLength) throw queueFull(settings);

  const use = async (upload: Upload) => {
    const task = nominations === 'one' ? 'unpackSingle' : 'unpackBatch';
    const { total, skipped, chunks, digest } = await readers.run(task, { upload, kind, options }, network);
    // As format 1 has it, where the lane tells the two routes of a validation apart.
    const fingerprint = hash(kind === 'validate' ? lane : kind, network, options, digest);
    const { maxXmlDepth, maxXmlElements } = settings;
    const submission: Submission = {
      id: randomBytes(16).toString('hex'),
      kind,
      lane,
      network,
      total,
      options,
      fansOut,
      limits: { maxXmlDepth, maxXmlElements },
      skipped,
      createdAt: new Date().toISOString(),
      ttlSeconds: settings.resultTtl,
      ...ownerOf(request),
      requestId: request.id,
      idempotency: key === undefined ? undefined : { key, fingerprint },
    };
    while (!earlier) {
      if (await accept(services, submission, chunks)) {
        // A client that has gone gets no answer, and so no line in the log of requests.
        request.log.info({ submission: submission.id, kind, lane, network, total }, 'accepted a submission');
        return submission;
      }
      earlier = key && (await store.submissionByKey(key));
    }
    if (earlier.submission.idempotency?.fingerprint !== fingerprint) {
      const detail =
        'This Idempotency-Key was used for a request with other files, options or another route.';
      throw new Problem(422, 'idempotency-key-reused', detail);
    }
    reply.header('idempotent-replayed', 'true');
    return earlier.submission;
  };
  return receive(request, settings, use, hasNomination && nominations === 'one');
}

/** False if a request with the same idempotency key got there first. */
async function accept({ store, queue, settings }: Services, submission: Submission, chunks: string[]) {
  const { id, total, network } = submission;
  if (total > settings.maxQueueLength) {
    const detail = `The batch has ${total} nominations, but the queue holds at most ${settings.maxQueueLength}.`;
    throw new Problem(413, 'batch-too-large', detail);
  }
  let outcome;
  try {
    let index = 0;
    for (const chunk of chunks) {
      const inputs = deserialize(await readFile(chunk)) as JobInput[];
      await store.stage({ submission: id, index }, inputs);
      index += inputs.length;
    }
    outcome = await store.commit(submission, settings.maxQueueLength);
  } finally {
    // What cannot be removed now expires.
    if (outcome !== 'accepted') await store.remove(id).catch(() => {});
  }
  if (outcome === 'unknown-network') throw notFound('network', network);
  if (outcome === 'queue-full') throw queueFull(settings);
  if (outcome === 'accepted') queue.enqueue(submission);
  return outcome === 'accepted';
}

const queueFull = ({ maxQueueLength }: ServerSettings) =>
  new Problem(
    429,
    'queue-full',
    `The queue would pass its limit of ${maxQueueLength} nominations.`,
    retryAfter(10),
  );

function optionsOf(
  { options }: AnyQuestion,
  query: AnyOptions,
  { maxTimeLimit }: ServerSettings,
): AnyOptions {
  const { timeLimit = Math.min(DEFAULT_TIME_LIMIT_SECONDS, maxTimeLimit) } = query;
  if (timeLimit > maxTimeLimit) {
    throw new Problem(
      422,
      'time-limit-too-long',
      `timeLimit may be at most ${maxTimeLimit} s on this server.`,
    );
  }
  return checkOptions(options, { ...query, timeLimit });
}
