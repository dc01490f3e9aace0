import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import Type from 'typebox';
import type { Submission } from '../../jobs/backend.js';
import { isOpen } from '../../jobs/progress.js';
import { QUESTIONS } from '../../questions/index.js';
import { OUTCOMES, type Outcome } from '../../report/counts.js';
import { batchDocument } from '../documents.js';
import { findBatch } from '../find.js';
import { refuseOthersWork } from '../ownership.js';
import { resultLines } from '../result-stream.js';
import { choice, content, json, noContent, reference, UPLOAD_REFUSALS } from '../schemas/common.js';
import { parametersOf, Batch, flag } from '../schemas/jobs.js';
import { IdempotencyHeader, name, query, wait, withId } from '../schemas/requests.js';
import { ResultLine } from '../schemas/result.js';
import type { Services } from '../services.js';
import { submit } from '../submit.js';
import { statesWhileConnected } from '../waiting.js';
import { attachment, MEDIA, type Api } from './api.js';

const tags = ['batches'];
const ANY_OUTCOME = `(${OUTCOMES.join('|')})`;

/** Proxies close a connection that stays silent. */
const HEARTBEAT_MILLISECONDS = 15_000;

const SCHEMAS = {
  add: withId({
    tags,
    operationId: 'addBatch',
    summary: 'Validate many nominations',
    description:
      'A zip, multipart files, a workbook, or a sheet with one column for each nomination. Folders are searched, ' +
      'stray files are passed over, and a bad file fails alone.',
    querystring: query({ ...parametersOf(QUESTIONS.validate.options), name }),
    headers: IdempotencyHeader,
    response: {
      202: json('It is stored, and each nomination will get one result.', Batch),
      ...UPLOAD_REFUSALS,
    },
  }),
  describe: withId({
    tags,
    operationId: 'getBatch',
    summary: "Get a batch's progress",
    description: 'With `Accept: text/event-stream`, this is the same as `/events`.',
    querystring: query({ wait }),
    response: { 200: json('The batch, ended or not.', Batch) },
  }),
  cancel: withId({
    tags,
    operationId: 'cancelBatch',
    summary: 'Cancel a batch',
    description:
      'Solves under way are stopped. The results so far stay, and a batch that has ended is unchanged.',
    querystring: query({ purge: flag('Also remove the batch and its results.') }),
    response: { 200: json('The batch has ended.', Batch), 204: noContent('It is purged.') },
  }),
  events: withId({
    tags,
    operationId: 'watchBatch',
    summary: "Follow a batch's progress",
    description:
      'Server-sent events whose data is the batch: `progress` at once and on each change, then `end`.',
    response: { 200: content('It closes after `end`.', 'text/event-stream') },
  }),
  results: withId({
    tags,
    operationId: 'getBatchResults',
    summary: "Download a batch's results",
    description: 'One line for each nomination that has finished so far, in the order of the upload.',
    querystring: query({
      format: Type.Optional(choice(['jsonl', 'csv'], { description: '`jsonl` by default.' })),
      verdict: Type.Optional(
        Type.String({
          pattern: `^${ANY_OUTCOME}(,${ANY_OUTCOME})*$`,
          description: `Only these, separated by commas: ${OUTCOMES.join(', ')}.`,
        }),
      ),
      summary: flag('Leave the operations out. CSV never has them.'),
    }),
    response: {
      200: {
        description: 'Streamed. The `Batch-Status` header has the status at the start of the download.',
        content: {
          'application/x-ndjson': { schema: reference(ResultLine) },
          'text/csv': { schema: Type.String() },
        },
      },
    },
  }),
};

export function batchRoutes(api: Api, services: Services): void {
  const { store } = services;

  api.post('/v1/networks/:id/batches', { schema: SCHEMAS.add }, async (request, reply) =>
    sendNewBatch(services, reply, await submit(services, 'validate', 'many', request, reply)),
  );

  api.get('/v1/batches/:id', { schema: SCHEMAS.describe }, async ({ params, query, headers }, reply) => {
    let state = await findBatch(store, params.id);
    if (headers.accept === 'text/event-stream') return sendEvents(services, reply, params.id);
    if (query.wait) {
      for await (const { status } of statesWhileConnected(services, reply, params.id, query.wait)) {
        if (!isOpen(status)) break;
      }
      state = await findBatch(store, params.id);
    }
    return batchDocument(services, state);
  });

  api.delete('/v1/batches/:id', { schema: SCHEMAS.cancel }, async (request, reply) => {
    const { id } = request.params;
    refuseOthersWork(request, (await findBatch(store, id)).submission);
    await store.cancel(id);
    if (!request.query.purge) return batchDocument(services, await findBatch(store, id));
    await store.remove(id);
    return reply.code(204).send();
  });

  api.get('/v1/batches/:id/events', { schema: SCHEMAS.events }, async ({ params: { id } }, reply) => {
    await findBatch(store, id);
    return sendEvents(services, reply, id);
  });

  api.get('/v1/batches/:id/results', { schema: SCHEMAS.results }, async ({ params, query }, reply) => {
    const { submission, status } = await findBatch(store, params.id);
    const { format = 'jsonl', summary = false, verdict } = query;
    const outcomes = (verdict?.split(',') as Outcome[] | undefined) ?? OUTCOMES;
    return reply
      .type(MEDIA[format])
      .headers({ 'batch-status': status, ...attachment(`batch-${submission.id}.${format}`) })
      .send(
        Readable.from(resultLines(store, submission, { format, summary, outcomes }), { objectMode: false }),
      );
  });
}

export async function sendNewBatch(services: Services, reply: FastifyReply, { id }: Submission) {
  reply.code(202).header('location', `/v1/batches/${id}`);
  return batchDocument(services, await findBatch(services.store, id));
}

function sendEvents(services: Services, reply: FastifyReply, id: string): FastifyReply {
  return reply
    .type('text/event-stream')
    .headers({ 'cache-control': 'no-store', 'x-accel-buffering': 'no' })
    .send(Readable.from(progressEvents(services, reply, id), { objectMode: false }));
}

async function* progressEvents(services: Services, reply: FastifyReply, id: string): AsyncGenerator<string> {
  let sent = { data: '', at: 0 };
  for await (const state of statesWhileConnected(services, reply, id)) {
    const data = JSON.stringify(batchDocument(services, state));
    if (data !== sent.data || Date.now() - sent.at > HEARTBEAT_MILLISECONDS) {
      yield data === sent.data ? ':\n\n' : `event: progress\ndata: ${data}\n\n`;
      sent = { data, at: Date.now() };
    }
    if (!isOpen(state.status)) {
      yield `event: end\ndata: ${data}\n\n`;
      return;
    }
  }
}
