import Type, { type Static } from 'typebox';
import { FORMULATIONS, RESISTOR_MODELS, type ValidationOptions } from '../../questions/validate/options.js';
import { choice, count, reference, text, time, type Fields } from './common.js';
import { COMPRESSOR_MODELS, Failure, Result } from './result.js';

const { Object: object, Optional: optional } = Type;

export const flag = (description: string) => optional(Type.Boolean({ description }));

export const OPTIONS = {
  compressors: optional(
    choice(COMPRESSOR_MODELS, { description: '`detailed` by default where the network has a .cs file.' }),
  ),
  timeLimit: optional(
    Type.Number({
      exclusiveMinimum: 0,
      description: 'Seconds for each verdict, 60 by default. Curtailment or headroom may take as long again.',
    }),
  ),
  curtail: flag('When not feasible, look for a small balanced cut that is.'),
  headroom: flag('When feasible, look for the largest factor by which the flows can be scaled.'),
  formulation: optional(
    choice(FORMULATIONS, { description: 'How the MPCC states "closed or open"; `split` by default.' }),
  ),
  resistors: optional(
    choice(RESISTOR_MODELS, { description: "How the MPCC treats resistors' kinks; `smoothed` by default." }),
  ),
} satisfies Fields<ValidationOptions>;

const COMMON_FIELDS = {
  network: text("The network's id."),
  options: object(OPTIONS),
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
  { $id: 'Validation', description: 'One nomination. It has a `result` when `done`, and an `error` when `failed`.' },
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
