import type { Day } from '../../network/day.js';
import type { Question } from '../question.js';
import { DAY_OPTIONS, stepMinutesFor } from './options.js';

export const gasDay: Question<Day> = {
  route: 'days',
  operationId: 'addDay',
  summary: 'Validate a gas day: periods that need not balance, with the line pack between them',
  options: DAY_OPTIONS,
  example: 'monday.xlsx',
  attachments: {
    points: 'For EDIG@S messages: a table of the node of each point.',
    start: "The day's start: an operation, a result that has one, or the result of the day before.",
  },
  read: async (...given) => (await import('../../formats/day/index.js')).readDay(...given),
  check: (network, day, options) => void stepMinutesFor(network, day, options),
  load: async () => (await import('./day.js')).validateDay,
};
