import Type from 'typebox';
import { Problem } from '../problem.js';
import { content, json, REFUSALS, REFUSALS_BY_ID, text } from '../schemas/common.js';
import { Examples } from '../schemas/networks.js';
import type { Services } from '../services.js';
import type { Api } from './api.js';

const tags = ['examples'];

const SCHEMAS = {
  list: {
    tags,
    operationId: 'listExamples',
    summary: 'List the example networks and their nominations',
    description: 'One that was removed is left out until the next start, which brings it back.',
    response: { 200: json('The examples.', Examples), ...REFUSALS },
  },
  nomination: {
    tags,
    operationId: 'getExampleNomination',
    summary: "Get one of an example's nominations or days",
    description: 'The file as it comes with gasnova, ready to be sent for validation.',
    params: Type.Object({ example: text("The example's name."), file: text("The nomination's name.") }),
    response: { 200: content('The file.', 'text/plain'), ...REFUSALS_BY_ID },
  },
};

export function exampleRoutes(api: Api, { store, examples }: Services): void {
  api.get('/v1/examples', { schema: SCHEMAS.list }, async () => {
    const stored = await Promise.all(examples.map(({ record }) => store.network(record.id)));
    const items = examples
      .filter((_, at) => stored[at])
      .map(({ name, record: { id, title }, nominations, days }) => {
        const folder = `/v1/examples/${encodeURIComponent(name)}/nominations`;
        const link = (file: { name: string }) => ({
          name: file.name,
          url: `${folder}/${encodeURIComponent(file.name)}`,
        });
        return { id, name, title, nominations: nominations.map(link), days: days.map(link) };
      });
    return { items };
  });

  api.get('/v1/examples/:example/nominations/:file', { schema: SCHEMAS.nomination }, ({ params }, reply) => {
    const example = examples.find(({ name }) => name === params.example);
    const file =
      example && [...example.nominations, ...example.days].find(({ name }) => name === params.file);
    if (!file)
      throw new Problem(404, 'unknown-example', 'There is no such example. /v1/examples lists them.');
    return reply.type('text/plain; charset=utf-8').send(file.bytes);
  });
}
