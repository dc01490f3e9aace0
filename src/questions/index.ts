import type { Day } from '../network/day.js';
import { InputError } from '../network/input-error.js';
import type { Nomination } from '../network/nomination.js';
import { freeCapacity } from './capacity/question.js';
import { gasDay } from './day/question.js';
import { outageStudy } from './outages/question.js';
import type { Question } from './question.js';
import { simulation } from './simulate/question.js';
import { validation } from './validate/question.js';

export type AnyQuestion = Question<Nomination | Day>;

/** By kind, which is also the command's name. */
export const QUESTIONS: Record<string, AnyQuestion> = {
  validate: validation,
  outages: outageStudy,
  capacity: freeCapacity,
  simulate: simulation,
  day: gasDay,
};

/** Jobs that were stored in format 1 have no kind. One from a later release may ask what this one cannot. */
export function questionOf({ kind = 'validate', options }: { kind?: string; options: object }): AnyQuestion {
  const question = QUESTIONS[kind] as AnyQuestion | undefined;
  const unknown = question ? Object.keys(options).find((name) => !(name in question.options)) : kind;
  if (question && unknown === undefined) return question;
  throw new InputError('unknown-question', `This gasnova does not know "${unknown}"; it needs an upgrade.`);
}
