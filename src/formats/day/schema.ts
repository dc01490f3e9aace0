import { nominationSchema, restrictionsSchema } from '../json/schema.js';
import { MOST_MINUTES, MOST_PERIODS } from './length.js';

const { $schema, id, description, defaultPowerAndFlowZero, ambientTemperatureCelsius, gas, nodes, arcs } =
  nominationSchema.properties;
/** What a period takes from the day unless it has its own. */
const defaults = { defaultPowerAndFlowZero, ambientTemperatureCelsius, gas };

export const periodSchema = {
  type: 'object',
  description: 'A nomination with a length. It need not balance.',
  required: ['minutes', 'nodes'],
  additionalProperties: false,
  properties: {
    minutes: { type: 'number', exclusiveMinimum: 0, maximum: MOST_MINUTES, description: 'Its length.' },
    $schema,
    id,
    description,
    ...defaults,
    nodes,
    arcs,
    restrictions: { ...restrictionsSchema, description: 'Only if every period has the same.' },
  },
} as const;

/** The JSON form of a gas day, as a JSON Schema without references. */
export const daySchema = {
  title: 'Day',
  description: 'A gas day, or any other run of periods.',
  type: 'object',
  required: ['periods'],
  additionalProperties: false,
  properties: {
    $schema,
    id: { type: 'string', description: "The day's name in the result; by default the file's." },
    description,
    begins: {
      type: 'string',
      description: 'The clock time at which the first period begins, such as 06:00.',
    },
    end: {
      type: 'string',
      enum: ['free'],
      description: '`free` lets the day end with less line pack than it began with.',
    },
    start: {
      type: 'object',
      description: "The pressures at the start: an operation, a result with one, or an earlier day's result.",
    },
    ...defaults,
    restrictions: restrictionsSchema,
    periods: { type: 'array', minItems: 1, maxItems: MOST_PERIODS, items: periodSchema },
  },
} as const;
