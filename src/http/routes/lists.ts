import type { Lane, SubmissionState } from '../../jobs/backend.js';
import { listWork, type WorkQuery } from '../../jobs/listing.js';
import { batchDocument, validationJson } from '../documents.js';
import { Problem } from '../problem.js';
import { json, REFUSALS } from '../schemas/common.js';
import { Batch, Validation } from '../schemas/jobs.js';
import { workPage, workQuery } from '../schemas/lists.js';
import { PAGE_SIZE } from '../schemas/requests.js';
import type { Services } from '../services.js';
import { MEDIA, type Api } from './api.js';

type ListQuery = Partial<Omit<WorkQuery, 'keyName'>> & { key?: string };

const PATHS = { batch: '/v1/batches', single: '/v1/validations' };

const SCHEMAS = {
  batches: {
    tags: ['batches'],
    operationId: 'listBatches',
    summary: 'List the batches',
    description: 'Newest first, a page at a time.',
    querystring: workQuery(['open', 'queued', 'running', 'done', 'cancelled']),
    response: { 200: json('One page.', workPage(Batch)), ...REFUSALS },
  },
  validations: {
    tags: ['validations'],
    operationId: 'listValidations',
    summary: 'List the single validations',
    description: 'Newest first, a page at a time, without the operations. Those of batches are left out.',
    querystring: workQuery(['open', 'queued', 'running', 'done', 'failed', 'cancelled']),
    response: { 200: json('One page.', workPage(Validation)), ...REFUSALS },
  },
};

export function listRoutes(api: Api, services: Services): void {
  const { store } = services;

  async function pageOf(lane: Lane, query: ListQuery) {
    const { key: keyName, limit = PAGE_SIZE, ...filter } = query;
    const { items, next } = await listWork(store, lane, { ...filter, keyName, limit });
    const parameters = new URLSearchParams({ ...query, limit: String(limit), after: next ?? '' });
    return { items, next: next && `${PATHS[lane]}?${parameters.toString()}` };
  }

  /** Undefined for one that was removed since it was listed. */
  async function summaryJson(state: SubmissionState): Promise<string | undefined> {
    const { id } = state.submission;
    const key = { submission: id, index: 0 };
    const job = await store.job(key);
    try {
      return job && (await validationJson(services, { id, key, job, state }, true));
    } catch (error) {
      if (error instanceof Problem && error.status === 404) return undefined;
      throw error;
    }
  }

  api.get(PATHS.batch, { schema: SCHEMAS.batches }, async ({ query }) => {
    const { items, next } = await pageOf('batch', query);
    return { items: items.map((state) => batchDocument(services, state)), next };
  });

  api.get(PATHS.single, { schema: SCHEMAS.validations }, async ({ query }, reply) => {
    const { items, next } = await pageOf('single', query);
    const documents = (await Promise.all(items.map(summaryJson))).filter(Boolean).join(',');
    const link = next ? `,"next":${JSON.stringify(next)}` : '';
    return reply.type(MEDIA.json).send(`{"items":[${documents}]${link}}`);
  });
}
