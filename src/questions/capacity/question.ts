import { withExtra } from '../../network/adjust.js';
import type { OptionTable, OptionValues } from '../option.js';
import type { Question } from '../question.js';
import { COMMON_OPTIONS } from '../validate/options.js';

export const CAPACITY_OPTIONS = {
  ...COMMON_OPTIONS,
  from: { type: 'text', placeholder: 'id', isRequired: true, help: 'The entry at which more is fed in.' },
  to: { type: 'text', placeholder: 'id', isRequired: true, help: 'The exit at which it is taken out.' },
} as const satisfies OptionTable;

export type CapacityOptions = OptionValues<typeof CAPACITY_OPTIONS> & { from: string; to: string };

export const freeCapacity: Question = {
  route: 'capacities',
  operationId: 'addCapacity',
  summary: 'Find how much more can go from an entry to an exit, on top of a nomination',
  options: CAPACITY_OPTIONS,
  exampleFlags: '--from source_1 --to sink_7 ',
  check: (network, nomination, { from, to }) =>
    void withExtra(network, nomination, String(from), String(to), 1),
  async load() {
    const { capacity } = await import('./capacity.js');
    return (prepared, nomination, options) => capacity(prepared, nomination, options as CapacityOptions);
  },
};
