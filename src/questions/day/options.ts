import type { Day } from '../../network/day.js';
import { InputError } from '../../network/input-error.js';
import { LONGEST_STEP_MINUTES } from '../../network/join-day.js';
import type { Network } from '../../network/network.js';
import type { OptionTable, OptionValues } from '../option.js';
import { COMMON_OPTIONS } from '../validate/options.js';

export const DAY_OPTIONS = {
  ...COMMON_OPTIONS,
  stepMinutes: {
    type: 'number',
    placeholder: 'minutes',
    default: LONGEST_STEP_MINUTES,
    help: `The longest step of a day, up to ${LONGEST_STEP_MINUTES}.`,
  },
} as const satisfies OptionTable;

export type DayOptions = OptionValues<typeof DAY_OPTIONS>;

/** A result holds every node and arc in every step, and must fit in memory. */
const MOST_ENTRIES = 5e6;

export function stepMinutesFor(
  { nodes, arcs }: Network,
  { periods }: Day,
  { stepMinutes = LONGEST_STEP_MINUTES }: DayOptions,
): number {
  const refusal = (reason: string) =>
    new InputError('invalid-option', reason, { element: 'option "stepMinutes"' });
  if (!(stepMinutes > 0 && stepMinutes <= LONGEST_STEP_MINUTES))
    throw refusal(`must be above 0 and at most ${LONGEST_STEP_MINUTES}, not ${stepMinutes}`);
  const steps = periods.reduce((sum, { minutes }) => sum + Math.ceil(minutes / stepMinutes), 0);
  const most = Math.floor(MOST_ENTRIES / (nodes.length + arcs.length + 50));
  if (steps > most)
    throw refusal(`makes ${steps} steps of this day; on this network a result holds at most ${most}`);
  return stepMinutes;
}
