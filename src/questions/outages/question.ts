import type { Question } from '../question.js';
import { elementsFor, lostFlow, OUTAGE_OPTIONS } from './options.js';

export const outageStudy: Question = {
  route: 'outages',
  operationId: 'addOutageStudy',
  summary: 'Validate a nomination with each element out of service in turn (N-1)',
  options: OUTAGE_OPTIONS,
  example: '--curtail monday.scn',
  split: (network, _nomination, options) => elementsFor(network, options).map((outage) => ({ outage })),
  ranking: (options) => (options.curtail ? lostFlow : undefined),
  load: async () => (await import('./outages.js')).withOutage,
};
