import Type, { type TSchema } from 'typebox';
import { CURSOR_PATTERN } from '../../jobs/listing.js';
import { ID_PATTERN } from '../find.js';
import { KEY_NAME_PATTERN } from '../named-keys.js';
import { choice, reference, text } from './common.js';
import { limit, query } from './requests.js';

const { Optional: optional } = Type;

export const workQuery = <const Statuses extends readonly string[]>(statuses: Statuses) =>
  query({
    network: optional(Type.String({ pattern: ID_PATTERN, description: 'Only work on this network.' })),
    status: optional(
      choice(statuses, { description: 'Only work in this state; `open` is queued or running.' }),
    ),
    key: optional(
      Type.String({ pattern: KEY_NAME_PATTERN, description: 'Only work of the key of this name.' }),
    ),
    limit,
    after: optional(Type.String({ pattern: CURSOR_PATTERN, description: "From an earlier page's `next`." })),
  });

export const workPage = (item: TSchema) =>
  Type.Object({
    items: Type.Array(reference(item)),
    next: optional(text('The URL of the next page; absent on the last. A short or empty page may have one.')),
  });
