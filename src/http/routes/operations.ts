import type { Registry } from 'prom-client';
import Type from 'typebox';
import { content, json, problem, REFUSALS, SERVER_FAULT } from '../schemas/common.js';
import type { Services } from '../services.js';
import type { Api } from './api.js';

const tags = ['operations'];
const Health = Type.Object({ status: Type.Literal('ok') });

const SCHEMAS = {
  live: {
    tags,
    operationId: 'getLiveness',
    summary: 'Is the server alive?',
    description: 'It asks nothing of the store, so an outage of Redis does not get the server restarted.',
    security: [],
    response: { 200: json('It is.', Health), ...SERVER_FAULT },
  },
  ready: {
    tags,
    operationId: 'getReadiness',
    summary: 'Can the server take work?',
    description: 'It asks whether the store can be written.',
    security: [],
    response: {
      200: json('It can.', Health),
      ...SERVER_FAULT,
      503: problem('The store cannot be written, or the server is stopping.'),
    },
  },
  metrics: {
    tags,
    operationId: 'getMetrics',
    summary: 'Get Prometheus metrics',
    description:
      'Queue depth and age, workers, verdicts, solve times, request times, and those of the process.',
    response: { 200: content("In Prometheus's text format.", 'text/plain'), ...REFUSALS },
  },
};

export function healthRoutes(api: Api, { store }: Services): void {
  api.get('/healthz', { schema: SCHEMAS.live }, () => ({ status: 'ok' }));
  api.get('/readyz', { schema: SCHEMAS.ready }, async () => {
    await store.ping();
    return { status: 'ok' };
  });
}

export function metricsRoute(api: Api, registry: Registry): void {
  api.get('/metrics', { schema: SCHEMAS.metrics }, async (_request, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
}
