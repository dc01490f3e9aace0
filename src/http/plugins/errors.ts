import type { FastifyInstance, FastifyReply, FastifyRequest, FastifySchemaValidationError } from 'fastify';
import { Problem, toProblem } from '../problem.js';

const pathOf = (request: FastifyRequest) => request.url.split('?')[0];

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const problem = toProblem(error);
  if (problem.status === 500 && !reply.raw.destroyed) request.log.error({ err: error }, 'the request failed');
  // A client that is still sending reads our answer only if we take the rest of its body.
  request.raw.unpipe().resume();
  void reply
    .removeHeader('content-disposition')
    .code(problem.status)
    .headers(problem.extras.headers ?? {})
    .type('application/problem+json')
    .send(problem.document(pathOf(request), request.id));
}

/** Words the first schema violation for the person who typed the request. */
export function describeViolation([violation]: FastifySchemaValidationError[], part: string): Error {
  const { instancePath, message, params } = violation;
  const kind = { querystring: 'query parameter', headers: 'header' }[part] ?? 'parameter';
  if (typeof params.additionalProperty === 'string') {
    const detail = `The ${kind} "${params.additionalProperty}" is unknown. /docs lists those of each route.`;
    return new Problem(400, 'unknown-parameter', detail);
  }
  const rule = Array.isArray(params.allowedValues)
    ? `must be one of ${params.allowedValues.join(', ')}`
    : message;
  return new Problem(400, 'invalid-parameter', `The ${kind} "${instancePath.split('/')[1]}" ${rule}.`);
}

export function answerErrorsWithProblems(app: FastifyInstance): void {
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler((request) => {
    const url = pathOf(request);
    const allow = ['GET', 'POST', 'DELETE'].filter((method) => app.findRoute({ method, url })).join(', ');
    if (allow && !allow.includes(request.method === 'HEAD' ? 'GET' : request.method)) {
      throw new Problem(405, 'method-not-allowed', `${url} takes ${allow}.`, { headers: { allow } });
    }
    throw new Problem(404, 'unknown-route', `There is no route ${url}. /docs lists the routes.`);
  });
}
