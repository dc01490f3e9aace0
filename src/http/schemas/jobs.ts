import Type, { type Static, type TProperties, type TSchema } from 'typebox';
import { QUESTIONS } from '../../questions/index.js';
import { helpOf, type Option, type OptionTable } from '../../questions/option.js';
import { choice, count, reference, text, time } from './common.js';
import { Failure, Result } from './result.js';

const { Object: object, Optional: optional } = Type;

export const flag = (description: string) => optional(Type.Boolean({ description }));

export function parametersOf(options: OptionTable): Record<string, TSchema> {
  const schemaOf = (option: Option, description = helpOf(option)) => {
    if (option.type === 'flag') return Type.Boolean({ description });
    if (option.type === 'choice') return choice(option.values, { description });
    return Type.Number({ exclusiveMinimum: 0, description: `${description} By default ${option.default}.` });
  };
  return Object.fromEntries(
    Object.entries(options).map(([name, option]) => [name, optional(schemaOf(option))]),
  );
}

const COMMON_FIELDS = {
  kind: text('The question that was asked, named as its command is.'),
  network: text("The network's id."),
  options: object(
    Object.assign({}, ...Object.values(QUESTIONS).map(({ options }) => parametersOf(options))) as TProperties,
  ),
  key: optional(text('The name of the API key that sent it, if that has one.')),
  createdAt: time('When it was accepted.'),
  endedAt: optional(time('When it ended; for a validation in a batch, when the batch did.')),
  expiresAt: optional(time('When it will be removed.')),
};

export const Validation = object(
  {
    id: Type.String(),
    status: choice(['queued', 'running', 'done', 'failed', 'cancelled']),
    batch: optional(text('The id of the batch that it is part of.')),
    file: optional(text('The name of the nomination file, where it had one.')),
    ...COMMON_FIELDS,
    result: optional(reference(Result)),
    error: optional(Failure),
  },
  {
    $id: 'Validation',
    description: 'One nomination. It has a `result` when `done`, and an `error` when `failed`.',
  },
);
export type Validation = Static<typeof Validation>;

export const Batch = object(
  {
    id: Type.String(),
    status: choice(['queued', 'running', 'done', 'cancelled']),
    total: count('Nominations in the batch.'),
    finished: count('Those that have a line in the results: the sum of `counts`.'),
    counts: object({
      feasible: Type.Integer(),
      infeasible: Type.Integer(),
      undecided: Type.Integer(),
      failed: count('Files that could not be read, and solves that had to be ended.'),
    }),
    cancelled: count('Those that were cancelled before they had a result.'),
    skipped: object(
      { count: Type.Integer(), files: Type.Array(Type.String(), { description: 'The first few names.' }) },
      { description: 'Files of the upload that are no nominations, such as a README.' },
    ),
    ...COMMON_FIELDS,
  },
  { $id: 'Batch', description: 'The progress of many nominations.' },
);
export type Batch = Static<typeof Batch>;
