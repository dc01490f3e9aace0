import swagger, { type SwaggerTransform, type SwaggerTransformObject } from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { version } from '../../report/package.js';
import type { Example } from '../examples.js';
import { Problem } from '../schemas/common.js';
import { declareHeaders, HEADERS, type DocumentedOperation } from '../schemas/headers.js';
import { Batch, Validation } from '../schemas/jobs.js';
import { CompressorUnit, DayModel, NetworkModel, NominationModel } from '../schemas/models.js';
import { Network } from '../schemas/networks.js';
import { Operation, Result, ResultLine } from '../schemas/result.js';
import { samplesOf, type Samples } from '../schemas/samples.js';
import { Day, Nomination, uploadBodies, withAttachments } from '../schemas/uploads.js';

const COMPONENTS = [
  Problem,
  Network,
  Nomination,
  Operation,
  Result,
  ResultLine,
  Validation,
  Batch,
  CompressorUnit,
  NetworkModel,
  NominationModel,
  Day,
  DayModel,
];

const DESCRIPTION = `Validates nominations on gas networks.

Upload a network once, then send it nominations, singly or in batches. Example networks are there from the \
start, so **Try it out** on \`POST /v1/networks/{id}/validations\` gives a verdict as it stands.

Pressures are absolute bar, flows 1000 m³/h at normal conditions, power kW and speed 1/min. An upload is \
told by its content, so any content type will do. Errors are RFC 9457 problem documents.`;

const TAGS = {
  networks: 'GasLib networks, named by a hash of their content.',
  validations: 'One nomination and its verdict.',
  batches: 'Many nominations at once.',
  examples: 'The networks and nominations that come with gasnova.',
  operations: 'Health and metrics.',
};

export async function documentRoutes(app: FastifyInstance, examples: Example[]): Promise<void> {
  for (const schema of COMPONENTS) app.addSchema(schema);
  const samples = samplesOf(examples);
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'gasnova', version, description: DESCRIPTION },
      tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
      components: {
        securitySchemes: {
          apiKey: { type: 'http', scheme: 'bearer', description: 'Needed where the server has keys.' },
        },
      },
      security: [{ apiKey: [] }, {}],
    },
    convertConstToEnum: false,
    refResolver: { buildLocalReference: ({ $id }) => $id as string },
    transform: withSampleParameters(samples),
    transformObject: withBodiesAndHeaders(samples),
  });
  await app.register(swaggerUi, { routePrefix: '/docs', theme: { title: 'gasnova API' } });
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}

/** Routes without an operation id are pages, and are left out. */
function withSampleParameters(samples: Samples): SwaggerTransform {
  return ({ schema, url }) => {
    if (!schema?.operationId) return { url, schema: { hide: true } };
    // Of all ids, only a network's is known beforehand.
    const values = { ...samples.parameters, ...(!url.startsWith('/v1/networks/') && { id: undefined }) };
    const [params, querystring] = [schema.params, schema.querystring].map((part) =>
      withSamples(part, values),
    );
    return { url, schema: { ...schema, params, querystring } };
  };
}

function withSamples(schema: unknown, samples: Record<string, unknown>): unknown {
  if (!schema) return undefined;
  const { properties } = schema as { properties: Record<string, object> };
  const sampled = Object.entries(properties).map(([name, property]) => [
    name,
    samples[name] === undefined ? property : { ...property, examples: [samples[name]] },
  ]);
  return { ...schema, properties: Object.fromEntries(sampled) as unknown };
}

/** Added to the finished document, because a route would be held to a body schema of its own. */
function withBodiesAndHeaders(samples: Samples): SwaggerTransformObject {
  const bodies = uploadBodies(samples);
  return (input) => {
    const document = 'openapiObject' in input ? input.openapiObject : {};
    const paths = Object.values(document.paths ?? {}) as Record<string, DocumentedOperation>[];
    for (const [method, operation] of paths.flatMap((path) => Object.entries(path))) {
      declareHeaders(method, operation);
      if (method !== 'post') continue;
      // By default a question takes its nomination as a validation does.
      const content = withAttachments(
        bodies[operation.operationId] ?? bodies.addValidation!,
        operation.operationId,
      );
      Object.assign(operation, { requestBody: { required: true, content } });
    }
    return { ...document, components: { ...document.components, headers: HEADERS } } as typeof document;
  };
}
