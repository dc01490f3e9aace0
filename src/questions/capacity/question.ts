import { withExtra } from '../../network/adjust.js';
import type { Question } from '../question.js';
import { CAPACITY_OPTIONS, type CapacityOptions } from './options.js';

export const freeCapacity: Question = {
  route: 'capacities',
  operationId: 'addCapacity',
  summary: 'Find how much more can go from an entry to an exit, on top of a nomination',
  options: CAPACITY_OPTIONS,
  example: '--from source_1 --to sink_7 monday.scn',
  check: (network, nomination, { from, to }) =>
    void withExtra(network, nomination, String(from), String(to), 1),
  async load() {
    const { capacity } = await import('./capacity.js');
    return (prepared, nomination, options) => capacity(prepared, nomination, options as CapacityOptions);
  },
};
