import type { OptionTable, OptionValues } from '../option.js';
import { COMMON_OPTIONS } from '../validate/options.js';

export const CAPACITY_OPTIONS = {
  ...COMMON_OPTIONS,
  from: { type: 'text', placeholder: 'id', isRequired: true, help: 'The entry at which more is fed in.' },
  to: { type: 'text', placeholder: 'id', isRequired: true, help: 'The exit at which it is taken out.' },
} as const satisfies OptionTable;

export type CapacityOptions = OptionValues<typeof CAPACITY_OPTIONS> & { from: string; to: string };
