// pandapipes saves a Python object as { _module, _class, _object }, where `_object` is often JSON text once more.

export type Fields = Partial<Record<string, unknown>>;

const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Undefined where the text is malformed. Python's NaN and Infinity, which JSON lacks, become null. */
export function parsePython(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON.parse(text.replace(STRING_OR_NON_FINITE, (token) => (token[0] === '"' ? token : 'null')));
    } catch {
      return undefined;
    }
  }
}

export const classOf = (value: unknown): string =>
  isFields(value) && typeof value._class === 'string' ? value._class : '';

/** What a saved object holds. A plain value is its own content. */
export function contentOf(value: unknown): unknown {
  if (!isFields(value) || !('_object' in value)) return value;
  return typeof value._object === 'string' ? parsePython(value._object) : value._object;
}

/** None, where the value is no object. */
export function fieldsOf(value: unknown): Fields {
  const content = contentOf(value);
  return isFields(content) ? content : {};
}

/** NaN, where the value is no number. */
export function numberOf(value: unknown): number {
  const content = contentOf(value);
  return typeof content === 'number' ? content : NaN;
}
