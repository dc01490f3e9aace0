import type { OptionTable } from '../option.js';
import { COMMON_OPTIONS } from '../validate/options.js';

export const SIMULATION_OPTIONS = {
  ...COMMON_OPTIONS,
  method: {
    type: 'choice',
    placeholder: 'name',
    values: ['newton', 'potential-reduction'],
    help: 'How the case of each regulator is found.',
    otherwise: 'by default the first, and the second where that fails',
  },
} as const satisfies OptionTable;
