import Type, { type TProperties } from 'typebox';
import { REFUSALS_BY_ID, text } from './common.js';

const { Object: object, Optional: optional } = Type;

/** A misspelt option is refused, because passing it over would answer another question. */
export const query = <Properties extends TProperties>(properties: Properties) =>
  object(properties, { additionalProperties: false });

export const wait = optional(
  Type.Number({ minimum: 0, maximum: 86_400, description: 'Seconds to wait for the end; 0 by default.' }),
);

export const PAGE_SIZE = 50;

export const limit = optional(
  Type.Integer({ minimum: 1, maximum: 1000, description: `${PAGE_SIZE} by default.` }),
);

export const name = optional(
  Type.String({
    minLength: 1,
    maxLength: 255,
    description: 'What to call the body in results and messages.',
  }),
);

export const IdempotencyHeader = object({
  'idempotency-key': optional(
    Type.String({
      minLength: 1,
      maxLength: 255,
      description: 'A repeated request with this key gets what the first one created, until that expires.',
    }),
  ),
});

/** The schema of a route with an `:id` in its path. */
export const withId = <Schema extends { response: object }>(schema: Schema) => ({
  ...schema,
  params: object({ id: text('As given when it was created.') }),
  response: { ...schema.response, ...REFUSALS_BY_ID },
});
