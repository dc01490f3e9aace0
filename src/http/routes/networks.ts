import Type from 'typebox';
import { findNetwork, ID_PATTERN } from '../find.js';
import { networkInUse } from '../network-in-use.js';
import { notFound } from '../problem.js';
import { receive } from '../receive.js';
import { content, json, noContent, problem, REFUSALS, UPLOAD_REFUSALS } from '../schemas/common.js';
import { NetworkModel } from '../schemas/models.js';
import { Network, NetworkPage } from '../schemas/networks.js';
import { limit, name, PAGE_SIZE, query, withId } from '../schemas/requests.js';
import type { Services } from '../services.js';
import { attachment, MEDIA, type Api } from './api.js';

const tags = ['networks'];

const SCHEMAS = {
  add: {
    tags,
    operationId: 'addNetwork',
    summary: 'Upload a network',
    description:
      'Multipart fields `net`, `cs` and `cdf`; or a zip of those files; or a .net or pandapipes file as the body.',
    querystring: query({ name }),
    response: {
      200: json('The network was known.', Network),
      201: json('The network is stored.', Network),
      ...REFUSALS,
      ...UPLOAD_REFUSALS,
    },
  },
  list: {
    tags,
    operationId: 'listNetworks',
    summary: 'List the networks',
    description: 'In the order of their ids, a page at a time.',
    querystring: query({
      limit,
      after: Type.Optional(
        Type.String({ pattern: ID_PATTERN, description: 'The last id of the page before.' }),
      ),
    }),
    response: { 200: json('One page.', NetworkPage), ...REFUSALS },
  },
  describe: withId({
    tags,
    operationId: 'getNetwork',
    summary: 'Describe a network',
    description: 'Its title, files, size and warnings.',
    response: { 200: json('The network.', Network) },
  }),
  remove: withId({
    tags,
    operationId: 'removeNetwork',
    summary: 'Remove a network',
    description: 'Its results stay until they expire, but can no longer be drawn.',
    response: {
      204: noContent('It is removed.'),
      409: problem('Work on it is queued or running. The document names it.'),
    },
  }),
  model: withId({
    tags,
    operationId: 'getNetworkModel',
    summary: 'Get the network as it was read',
    description: "The library's `Network` type, in the units of the results. A missing limit is null.",
    response: { 200: json('Its nodes, arcs, machines and decisions.', NetworkModel) },
  }),
  template: withId({
    tags,
    operationId: 'getNominationTemplate',
    summary: 'Get a sheet to fill in',
    description: 'One row for each entry and exit. Filled in, it can be sent as a nomination.',
    response: { 200: content('The sheet.', 'text/csv') },
  }),
  workbook: withId({
    tags,
    operationId: 'getNominationWorkbook',
    summary: 'Get a workbook to fill in',
    description: 'The same sheet as template.csv, for Excel and its kind.',
    response: { 200: content('The workbook.', MEDIA.xlsx, Type.String({ format: 'binary' })) },
  }),
};

export function networkRoutes(api: Api, { settings, store, readers }: Services): void {
  api.post('/v1/networks', { schema: SCHEMAS.add }, async (request, reply) => {
    const { record, files } = await receive(request, settings, (upload) =>
      readers.run('readNetworkUpload', upload),
    );
    const added = await store.addNetwork(record, files);
    reply.code(added ? 201 : 200).header('location', `/v1/networks/${record.id}`);
    return added ? record : findNetwork(store, record.id);
  });

  api.get('/v1/networks', { schema: SCHEMAS.list }, async ({ query: { limit = PAGE_SIZE, after } }) => {
    const found = await store.listNetworks(limit + 1, after);
    const next =
      found.length > limit ? `/v1/networks?limit=${limit}&after=${found[limit - 1].id}` : undefined;
    return { items: found.slice(0, limit), next };
  });

  api.get('/v1/networks/:id', { schema: SCHEMAS.describe }, ({ params }) => findNetwork(store, params.id));

  api.delete('/v1/networks/:id', { schema: SCHEMAS.remove }, async ({ params }, reply) => {
    const { id } = await findNetwork(store, params.id);
    const outcome = await store.removeNetwork(id);
    if (outcome === 'unknown') throw notFound('network', id);
    if (outcome === 'busy') throw await networkInUse(store, id);
    return reply.code(204).send();
  });

  api.get('/v1/networks/:id/model', { schema: SCHEMAS.model }, async ({ params }, reply) => {
    const { id } = await findNetwork(store, params.id);
    const model = await readers.run('model', null, id);
    return reply.type(MEDIA.json).send(model);
  });

  api.get('/v1/networks/:id/template.csv', { schema: SCHEMAS.template }, async ({ params }, reply) => {
    const { id } = await findNetwork(store, params.id);
    const sheet = await readers.run('template', null, id);
    return reply.type(MEDIA.csv).headers(attachment('template.csv')).send(sheet);
  });

  api.get('/v1/networks/:id/template.xlsx', { schema: SCHEMAS.workbook }, async ({ params }, reply) => {
    const { id } = await findNetwork(store, params.id);
    const workbook = await readers.run('workbook', null, id);
    return reply.type(MEDIA.xlsx).headers(attachment('template.xlsx')).send(workbook);
  });
}
