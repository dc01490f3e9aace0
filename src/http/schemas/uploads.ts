// The request bodies. They are for OpenAPI only: the readers, not a schema, judge an upload.

import Type from 'typebox';
import { daySchema } from '../../formats/day/schema.js';
import { nominationSchema } from '../../formats/json/schema.js';
import { QUESTIONS } from '../../questions/index.js';
import { MEDIA } from '../routes/api.js';
import { PANDAPIPES_SAMPLE } from './pandapipes-sample.js';
import type { Samples } from './samples.js';

export const Nomination = { $id: 'Nomination', ...nominationSchema };

export const Day = { $id: 'Day', ...daySchema };

const file = (description: string) => Type.String({ format: 'binary', description });
const typed = (description: string, example: string) => ({ schema: Type.String({ description }), example });

/** Clients send a string. Swagger UI leaves the example unchanged only for an object with the root's name. */
const xml = (root: string, example: string) => ({
  schema: { type: ['string', 'object'], description: 'The text of a GasLib file.', xml: { name: root } },
  example,
});

/** By operation id. The first media type is the one that Swagger UI offers. */
export const uploadBodies = (samples: Samples): Record<string, object | undefined> => ({
  addNetwork: {
    'application/xml': xml('network', samples.net),
    'application/json': {
      schema: {
        type: 'object',
        additionalProperties: true,
        description: "A network as pandapipes' `to_json` saves it.",
      },
      example: PANDAPIPES_SAMPLE,
    },
    'multipart/form-data': {
      schema: Type.Object({
        net: file('The .net or pandapipes file.'),
        cs: Type.Optional(file('Compressor stations.')),
        cdf: Type.Optional(file('Combined decisions.')),
      }),
    },
    'application/zip': {
      schema: file('With one .net or pandapipes file, and at most one .cs and one .cdf file.'),
    },
  },
  addValidation: {
    'application/xml': xml('boundaryValue', samples.scenario),
    'application/json': { schema: { $ref: '#/components/schemas/Nomination' }, example: samples.json },
    'text/csv': typed('A sheet with one nomination; see template.csv.', samples.sheet),
    [MEDIA.xlsx]: { schema: file('A workbook with one nomination; see template.xlsx.') },
    'multipart/form-data': { schema: Type.Object({ file: file('One nomination, in any of the forms.') }) },
  },
  addSimulation: {
    'application/json': {
      schema: { $ref: '#/components/schemas/Nomination' },
      example: { ...samples.json, setPoints: samples.setPoints },
    },
  },
  addDay: {
    'application/json': {
      schema: { $ref: '#/components/schemas/Day' },
      example: { periods: [1, 2].map(() => ({ minutes: 60, nodes: samples.json.nodes })) },
    },
    [MEDIA.xlsx]: { schema: file('A workbook with a column or a row for each hour. The same goes as CSV.') },
    'application/zip': { schema: file('EDIG@S NOMINT messages, with the table of their points.') },
  },
  addBatch: {
    'text/csv': typed('A sheet with one column for each nomination.', samples.batchSheet),
    [MEDIA.xlsx]: { schema: file('A workbook with a sheet or a column for each nomination.') },
    'application/zip': { schema: file('Nominations, in any folders.') },
    'multipart/form-data': {
      schema: Type.Object({ files: Type.Array(file('A nomination, a sheet, a workbook or a zip.')) }),
    },
  },
});

/** The bodies, with a form field for each further file that the question takes. */
export function withAttachments(bodies: object, operationId: string): object {
  const { attachments } = Object.values(QUESTIONS).find((each) => each.operationId === operationId) ?? {};
  if (!attachments) return bodies;
  const fields = Object.entries({ file: 'What is asked about, in any of the forms.', ...attachments });
  const schema = Type.Object(
    Object.fromEntries(fields.map(([name, help]) => [name, Type.Optional(file(help))])),
  );
  return { ...bodies, 'multipart/form-data': { schema } };
}
