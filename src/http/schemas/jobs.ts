import Type, { type Static, type TSchema } from 'typebox';
import { QUESTIONS } from '../../questions/index.js';
import { helpOf, type Option, type OptionTable } from '../../questions/option.js';
import { choice, count, reference, text, time } from './common.js';
import { Failure, Result } from './result.js';

const { Object: object, Optional: optional } = Type;

export const flag = (description: string) => optional(Type.Boolean({ description }));

function schemaOf(option: Option, description = helpOf(option)): TSchema {
  switch (option.type) {
    case 'flag':
      return Type.Boolean({ description });
    case 'choice':
      return choice(option.values, { description });
    case 'text':
      return text(description);
    case 'list':
      return Type.Array(option.values ? choice(option.values) : Type.String(), { description });
    case 'number': {
      const otherwise = option.default === undefined ? '' : ` By default ${option.default}.`;
      return Type.Number({ exclusiveMinimum: 0, description: description + otherwise });
    }
  }
}

export const parametersOf = (options: OptionTable): Record<string, TSchema> =>
  Object.fromEntries(
    Object.entries(options).map(([name, option]) => [
      name,
      'isRequired' in option ? schemaOf(option) : optional(schemaOf(option)),
    ]),
  );
const COMMON_FIELDS = {
  kind: text('The question that was asked, named as its command is.'),
  network: text("The network's id."),
  options: Type.Partial(
    object(
      parametersOf(
        Object.assign({}, ...Object.values(QUESTIONS).map(({ options }) => options)) as OptionTable,
      ),
    ),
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
