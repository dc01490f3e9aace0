import helmet from '@fastify/helmet';
import Fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { webPage } from '../web/plugin.js';
import { refuseForeignCallers, requireKeysAndLimitRate } from './plugins/access.js';
import { closeGracefully } from './plugins/closing.js';
import { answerErrorsWithProblems, describeViolation, sendProblem } from './plugins/errors.js';
import { collectMetrics } from './plugins/metrics.js';
import { documentRoutes } from './plugins/openapi.js';
import { logRequests, requestId } from './plugins/request-log.js';
import { leaveBodiesUnparsed } from './receive.js';
import { batchRoutes } from './routes/batches.js';
import { exampleRoutes } from './routes/examples.js';
import { listRoutes } from './routes/lists.js';
import { networkRoutes } from './routes/networks.js';
import { healthRoutes, metricsRoute } from './routes/operations.js';
import { validationRoutes } from './routes/validations.js';
import type { Services } from './services.js';
import { hasKeys } from './settings.js';

/** For receiving a whole request: a large batch over a slow line, but not a client that never ends. */
const REQUEST_TIMEOUT_MILLISECONDS = 30 * 60_000;

/** The application, not yet listening. */
export async function buildApp(services: Services): Promise<FastifyInstance> {
  const { settings, store, examples } = services;
  const loggerInstance: FastifyBaseLogger = services.log;
  const app = Fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: requestId,
    trustProxy: settings.trustProxy.length > 0 && settings.trustProxy,
    requestTimeout: REQUEST_TIMEOUT_MILLISECONDS,
    return503OnClosing: false,
    // With strict numbers, "Infinity" in a query would be converted and then escape the range checks.
    ajv: { customOptions: { removeAdditional: false, strictNumbers: false } },
    schemaErrorFormatter: describeViolation,
    frameworkErrors: sendProblem,
  });
  // Response schemas document; they must not drop a field, nor cost time to compile.
  app.setSerializerCompiler(() => JSON.stringify);
  leaveBodiesUnparsed(app);

  logRequests(app);
  answerErrorsWithProblems(app);
  // The server speaks plain HTTP; whatever concerns TLS is up to the proxy that adds it.
  await app.register(helmet, {
    contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } },
    strictTransportSecurity: false,
  });
  closeGracefully(app);
  if (!hasKeys(settings)) refuseForeignCallers(app, settings);
  const registry = collectMetrics(app, store);

  // These need no key.
  await documentRoutes(app, examples);
  healthRoutes(app, services);
  await app.register(webPage);

  await app.register(async (api) => {
    await requireKeysAndLimitRate(api, settings);
    networkRoutes(api, services);
    validationRoutes(api, services);
    batchRoutes(api, services);
    listRoutes(api, services);
    exampleRoutes(api, services);
    metricsRoute(api, registry);
  });
  return app;
}
