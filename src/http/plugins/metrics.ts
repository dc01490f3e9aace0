import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { LANES, type Store } from '../../jobs/backend.js';
import { OUTCOMES } from '../../report/counts.js';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120];

/** Results are counted from the store's events, so a server sees those of every worker. */
export function collectMetrics(app: FastifyInstance, store: Store): Registry {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  new Gauge({
    name: 'gasnova_queue_depth',
    help: 'Validations that are queued or running. Absent while the store is unavailable.',
    labelNames: ['lane'],
    registers,
    async collect() {
      const open = await store.openJobs().catch(() => undefined);
      this.reset();
      if (open) for (const lane of LANES) this.set({ lane }, open[lane]);
    },
  });

  new Gauge({
    name: 'gasnova_workers',
    help: 'Solves that the live servers and workers can run at once. Absent while the store is unavailable.',
    registers,
    async collect() {
      const signs = await store.vitalSigns().catch(() => undefined);
      if (signs) this.set(signs.workers);
      else this.remove();
    },
  });

  new Gauge({
    name: 'gasnova_oldest_job_age_seconds',
    help: 'Time since the oldest open job was accepted; 0 without one. Absent while the store is unavailable.',
    labelNames: ['lane'],
    registers,
    async collect() {
      const signs = await store.vitalSigns().catch(() => undefined);
      const now = Date.now();
      this.reset();
      // The clock of the server that accepted it may be ahead of ours.
      if (signs)
        for (const lane of LANES) this.set({ lane }, Math.max(0, now - (signs.oldest[lane] ?? now)) / 1000);
    },
  });

  const verdicts = new Counter({
    name: 'gasnova_verdicts_total',
    help: 'Validations that have ended, by verdict, or "failed".',
    labelNames: ['verdict'],
    registers,
  });
  const solveSeconds = new Histogram({
    name: 'gasnova_solve_seconds',
    help: "Time from a nomination's bytes to its checked result.",
    buckets: SECONDS,
    registers,
  });
  for (const verdict of OUTCOMES) verdicts.inc({ verdict }, 0);
  store.events.on('finished', (verdict, seconds) => {
    verdicts.inc({ verdict });
    if (verdict !== 'failed') solveSeconds.observe(seconds);
  });

  const requestSeconds = new Histogram({
    name: 'gasnova_http_request_seconds',
    help: 'Time to answer a request, including any wait that it asked for.',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers,
  });
  app.addHook('onResponse', ({ method, routeOptions }, { statusCode, elapsedTime }, done) => {
    requestSeconds.observe(
      { method, route: routeOptions.url ?? 'none', status: statusCode },
      elapsedTime / 1000,
    );
    done();
  });
  return registry;
}
