import type { FastifyReply } from 'fastify';
import { fileKey, isOpen } from '../../jobs/progress.js';
import type { AnyQuestion } from '../../questions/index.js';
import { QUESTIONS } from '../../questions/index.js';
import { storedResult, validationJson } from '../documents.js';
import { findNetwork, findValidation, type FoundValidation } from '../find.js';
import { refuseOthersWork } from '../ownership.js';
import { notFound, Problem } from '../problem.js';
import { content, json, noContent, problem, UPLOAD_REFUSALS } from '../schemas/common.js';
import { Batch, flag, parametersOf, Validation } from '../schemas/jobs.js';
import { DayModel, NominationModel } from '../schemas/models.js';
import { IdempotencyHeader, name, query, wait, withId } from '../schemas/requests.js';
import type { Services } from '../services.js';
import { submit } from '../submit.js';
import { statesWhileConnected } from '../waiting.js';
import { attachment, MEDIA, type Api } from './api.js';
import { sendNewBatch } from './batches.js';

const tags = ['validations'];
const summary = flag('Leave the operations out of the result.');

const questionSchema = (question: AnyQuestion) =>
  withId({
    tags,
    operationId: question.operationId,
    summary: question.summary,
    description: `The body is ${question.read ? 'EDIG@S NOMINT messages' : 'a GasLib .scn file'}, the JSON form, a CSV sheet or an .xlsx workbook. ${question.split ? 'It makes a batch.' : 'It never waits behind a batch.'}`,
    querystring: query({
      ...(!question.split && { wait, summary }),
      ...parametersOf(question.options),
      name,
    }),
    headers: IdempotencyHeader,
    response: {
      ...(!question.split && { 200: json('It ended within `wait`.', Validation) }),
      202: json(
        'It is stored, and will be answered. `Location` says where.',
        question.split ? Batch : Validation,
      ),
      ...UPLOAD_REFUSALS,
    },
  });

const SCHEMAS = {
  describe: withId({
    tags,
    operationId: 'getValidation',
    summary: 'Get a validation and its result',
    description: "The id comes from the POST, or from a line of a batch's results.",
    querystring: query({ wait, summary }),
    response: { 200: json('The validation, ended or not.', Validation) },
  }),
  remove: withId({
    tags,
    operationId: 'removeValidation',
    summary: 'Cancel a validation, or remove one that has ended',
    description: 'A solve that is under way is stopped.',
    response: {
      200: json('It was open, and is now cancelled.', Validation),
      204: noContent('It had ended, and is now removed.'),
      409: problem('It has ended, and is part of a batch.'),
    },
  }),
  input: withId({
    tags,
    operationId: 'getValidationInput',
    summary: 'Get the nomination as it was sent',
    description:
      'It can be sent again with other options. Of a sheet with several nominations, or a workbook in a batch, this is the part that holds this one, as CSV.',
    response: {
      200: content('The file.', MEDIA.bytes),
      422: problem('The file could not be unpacked from its archive.'),
    },
  }),
  nomination: withId({
    tags,
    operationId: 'getValidationNomination',
    summary: 'Get the nomination as it was read',
    description:
      "The library's `Nomination` type, in the units of the results. A missing limit is null. Of a day, the first period.",
    response: {
      200: json('Its flows and pressure limits.', NominationModel),
      422: problem('The file cannot be read.'),
    },
  }),
  day: withId({
    tags,
    operationId: 'getValidationDay',
    summary: 'Get the gas day as it was read',
    description: "The library's `Day` type, in the units of the results. A missing limit is null.",
    response: { 200: json('Its periods.', DayModel) },
  }),
  map: withId({
    tags,
    operationId: 'getValidationMap',
    summary: 'Draw the result as a map',
    description: 'A standalone SVG document without scripts. Of a day, it is the chart over time.',
    response: { 200: content('The map.', 'image/svg+xml'), 409: problem('The validation has no result.') },
  }),
};

export function validationRoutes(api: Api, services: Services): void {
  const { store, readers } = services;

  async function findWhenEnded(id: string, seconds: number | undefined, reply: FastifyReply) {
    const found = await findValidation(store, id);
    if (!seconds || !isOpen(found.job.state)) return found;
    for await (const { status } of statesWhileConnected(services, reply, found.key.submission, seconds)) {
      if (!isOpen(status) || !isOpen((await findValidation(store, id)).job.state)) break;
    }
    return findValidation(store, id);
  }

  async function sendValidation(reply: FastifyReply, found: FoundValidation, summary?: boolean) {
    const body = await validationJson(services, found, summary);
    return reply.type(MEDIA.json).send(body);
  }

  async function storedFile({ id, key, state: { submission } }: FoundValidation) {
    const input = await store.input(fileKey(submission, key.index));
    if (!input) throw notFound('validation', id);
    return input;
  }

  async function storedNomination(found: FoundValidation) {
    const { kind, network, limits } = found.state.submission;
    await findNetwork(store, network);
    return { kind, network, input: await storedFile(found), limits };
  }

  for (const [kind, question] of Object.entries(QUESTIONS)) {
    const route = { schema: questionSchema(question) };
    api.post(`/v1/networks/:id/${question.route}`, route, async (request, reply) => {
      const submission = await submit(services, kind, 'one', request, reply);
      if (submission.fansOut) return sendNewBatch(services, reply, submission);
      const { wait, summary } = request.query as { wait?: number; summary?: boolean };
      reply.header('location', `/v1/validations/${submission.id}`);
      const found = await findWhenEnded(submission.id, wait, reply);
      // Without `wait` the status does not depend on who was quicker.
      return sendValidation(reply.code(wait && !isOpen(found.job.state) ? 200 : 202), found, summary);
    });
  }

  api.get('/v1/validations/:id', { schema: SCHEMAS.describe }, async ({ params, query }, reply) =>
    sendValidation(reply, await findWhenEnded(params.id, query.wait, reply), query.summary),
  );

  api.delete('/v1/validations/:id', { schema: SCHEMAS.remove }, async (request, reply) => {
    const { id, key, job, state } = await findValidation(store, request.params.id);
    refuseOthersWork(request, state.submission);
    if (isOpen(job.state)) {
      await store.cancel(key.submission, key.index);
      return sendValidation(reply, await findValidation(store, id));
    }
    if (state.submission.lane === 'batch') {
      const detail = `It goes with its batch: DELETE /v1/batches/${key.submission}?purge=true.`;
      throw new Problem(409, 'part-of-batch', detail);
    }
    await store.remove(key.submission);
    return reply.code(204).send();
  });

  api.get('/v1/validations/:id/input', { schema: SCHEMAS.input }, async ({ params: { id } }, reply) => {
    const bytes = await readers.run('sentFile', await storedFile(await findValidation(store, id)));
    return reply
      .type(MEDIA.bytes)
      .headers(attachment(`nomination-${id}`))
      .send(bytes);
  });

  api.get('/v1/validations/:id/nomination', { schema: SCHEMAS.nomination }, async ({ params }, reply) => {
    const { network, ...stored } = await storedNomination(await findValidation(store, params.id));
    const body = await readers.run('nomination', stored, network);
    return reply.type(MEDIA.json).send(body);
  });

  api.get('/v1/validations/:id/day', { schema: SCHEMAS.day }, async ({ params: { id } }, reply) => {
    const { network, ...stored } = await storedNomination(await findValidation(store, id));
    if (stored.kind !== 'day') throw new Problem(404, 'not-a-day', 'This validation is not of a gas day.');
    return reply.type(MEDIA.json).send(await readers.run('day', stored, network));
  });

  api.get('/v1/validations/:id/map.svg', { schema: SCHEMAS.map }, async ({ params }, reply) => {
    const found = await findValidation(store, params.id);
    const { key, job } = found;
    const result = job.state === 'failed' ? undefined : await storedResult(store, key, 'full');
    if (!result)
      throw new Problem(409, 'no-result', `There is no result to draw: its status is ${job.state}.`);
    const { network, ...stored } = await storedNomination(found);
    const svg = await readers.run('map', { ...stored, result }, network);
    return reply.type(MEDIA.svg).send(svg);
  });
}
