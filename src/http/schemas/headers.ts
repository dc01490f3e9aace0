// The headers of answers, for OpenAPI. Most come from hooks, so no route's schema knows of them.

const header = (description: string, type = 'string') => ({ description, schema: { type } });

export const HEADERS = {
  'X-Request-Id': header("The request's own, if it had a plain one. It is also in the server's log."),
  'X-RateLimit-Limit': header('Requests a minute. Absent where there is no limit.', 'integer'),
  'X-RateLimit-Remaining': header('Requests that are left in this minute.', 'integer'),
  'X-RateLimit-Reset': header('Seconds until the count starts anew.', 'integer'),
  'Retry-After': header('Seconds to wait before the next try.', 'integer'),
  'WWW-Authenticate': header('Asks for a bearer token.'),
  Location: header('The path of what was stored.'),
  'Idempotent-Replayed': header('`true` if an earlier request with this `Idempotency-Key` created it.'),
  'Batch-Status': header("The batch's status at the start of the download."),
  'Content-Disposition': header('A name for the file.'),
};

type HeaderName = keyof typeof HEADERS;

export interface DocumentedOperation {
  operationId: string;
  security?: unknown[];
  parameters?: { name: string }[];
  responses: Record<string, object>;
}

const BY_STATUS: Partial<Record<string, HeaderName[]>> = {
  401: ['WWW-Authenticate'],
  429: ['Retry-After'],
  503: ['Retry-After'],
};

const ON_SUCCESS: Partial<Record<string, HeaderName[]>> = {
  getBatchResults: ['Batch-Status', 'Content-Disposition'],
  getNominationTemplate: ['Content-Disposition'],
  getNominationWorkbook: ['Content-Disposition'],
  getValidationInput: ['Content-Disposition'],
};

export function declareHeaders(method: string, operation: DocumentedOperation): void {
  const { operationId, security, parameters = [], responses } = operation;
  const always: HeaderName[] = ['X-Request-Id'];
  if (security?.length !== 0) always.push('X-RateLimit-Limit', 'X-RateLimit-Remaining', 'X-RateLimit-Reset');
  const onSuccess = [...(ON_SUCCESS[operationId] ?? [])];
  if (method === 'post') onSuccess.push('Location');
  if (parameters.some(({ name }) => name === 'idempotency-key')) onSuccess.push('Idempotent-Replayed');
  for (const [status, response] of Object.entries(responses)) {
    const names = [...always, ...(status.startsWith('2') ? onSuccess : (BY_STATUS[status] ?? []))];
    const headers = Object.fromEntries(names.map((name) => [name, { $ref: `#/components/headers/${name}` }]));
    responses[status] = { ...response, headers };
  }
}
