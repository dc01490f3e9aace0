import Type from 'typebox';
import type { NetworkRecord } from '../../jobs/backend.js';
import { count, reference, text, time, Warnings, type Fields } from './common.js';

const { Array: list, Object: object, Optional: optional } = Type;

export const Network = object(
  {
    id: text("A hash of the files' content."),
    title: Type.String(),
    files: object(
      { net: Type.String(), cs: optional(Type.String()), cdf: optional(Type.String()) },
      { description: 'The names under which the files were first uploaded.' },
    ),
    nodes: count('How many there are.'),
    arcs: count('How many there are.'),
    elements: Type.Unsafe({
      type: 'object',
      additionalProperties: { type: 'integer' },
      description: 'How many nodes and arcs there are of each kind.',
    }),
    decisionGroups: count('From the .cdf file.'),
    hasMachines: Type.Boolean({ description: 'Whether a .cs file was given.' }),
    hasNomination: optional(
      Type.Boolean({
        description: 'Whether its file holds flows, which a question without a body is about.',
      }),
    ),
    warnings: Warnings,
    createdAt: time('When it was first uploaded.'),
  } satisfies Fields<NetworkRecord>,
  { $id: 'Network', description: 'A stored network.' },
);

export const NetworkPage = object({
  items: list(reference(Network)),
  next: optional(text('The URL of the next page; absent on the last.')),
});

export const Examples = object({
  items: list(
    object({
      id: text("The network's id."),
      name: Type.String(),
      title: Type.String(),
      nominations: list(object({ name: Type.String(), url: text('Serves the file.') })),
      days: list(object({ name: Type.String(), url: text('Serves the file.') })),
    }),
  ),
});
