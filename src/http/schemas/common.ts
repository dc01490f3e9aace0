import Type, { type TSchema } from 'typebox';

/** With `satisfies`, the compiler refuses a schema that leaves out a field of the type it describes. */
export type Fields<T> = Record<keyof T, TSchema>;

export const text = (description: string) => Type.String({ description });
export const number = (description: string) => Type.Number({ description });
export const count = (description: string) => Type.Integer({ minimum: 0, description });
export const time = (description: string) => Type.String({ format: 'date-time', description });

export const choice = <const Values extends readonly string[]>(values: Values, options: object = {}) =>
  Type.Unsafe<Values[number]>({ type: 'string', enum: values, ...options });

/** Refers to a schema that has an `$id`, which names it among OpenAPI's components. */
export const reference = (schema: TSchema) => Type.Unsafe({ $ref: `${(schema as { $id: string }).$id}#` });

export const Warnings = Type.Array(
  Type.Object({ code: text('Stable, for programs.'), message: Type.String() }),
  {
    description: 'What did not stop the work, but should be known.',
  },
);

export const Problem = Type.Object(
  {
    type: text('Always `about:blank`; programs go by `code`.'),
    title: text('The phrase of the status.'),
    status: Type.Integer(),
    detail: text('The file, the place and the cause.'),
    instance: text('The path of the request.'),
    code: text('Stable, for programs.'),
    file: Type.Optional(Type.String()),
    sheet: Type.Optional(text('Of a workbook. `line` is then the row.')),
    line: Type.Optional(Type.Integer()),
    element: Type.Optional(text('Such as `pipe "p1"`, or a column of a sheet.')),
    requestId: text("Also in the `X-Request-Id` header and in the server's log."),
  },
  { $id: 'Problem', description: 'An RFC 9457 problem document.' },
);

export const content = (description: string, mediaType: string, schema: TSchema = Type.String()) => ({
  description,
  content: { [mediaType]: { schema } },
});

export const json = (description: string, schema: TSchema) =>
  content(description, 'application/json', '$id' in schema ? reference(schema) : schema);

export const noContent = (description: string) => Type.Null({ description });

export const problem = (description: string) =>
  content(description, 'application/problem+json', reference(Problem));

export const SERVER_FAULT = {
  500: problem('A fault in gasnova. The log has the cause under the request id.'),
};

/** What any route under /v1 may answer. */
export const REFUSALS = {
  400: problem('A parameter is unknown or invalid, or the body is missing.'),
  401: problem('The server has API keys, and the request has none of them.'),
  403: problem(
    'The key may not do this; or the server has no keys, and the Host or Origin header is foreign.',
  ),
  429: problem('Too many requests, or the queue is full. See `Retry-After`.'),
  ...SERVER_FAULT,
  503: problem('The store is unavailable. See `Retry-After`.'),
};

export const REFUSALS_BY_ID = { ...REFUSALS, 404: problem('The id is unknown.') };

export const UPLOAD_REFUSALS = {
  413: problem('The upload passes a limit on its size.'),
  415: problem('The body has a `Content-Encoding`.'),
  422: problem('The upload cannot be used. The document names the file, the place and the cause.'),
};
