import type * as Jsonc from 'jsonc-parser';
import type { InputError } from '../../network/input-error.js';
import { jsoncParser } from '../libraries.js';
import { DEFAULT_LIMITS, type XmlLimits } from '../limits.js';
import { didYouMean } from '../nearest.js';
import { numberFault, parseNumber } from '../numbers.js';
import { errorAt, quote, type TextFile } from '../text.js';

const OPTIONS = { allowTrailingComma: true };
const SEVERAL_NOMINATIONS = 'the file holds several nominations; save each in a file of its own';

/**
 * Unlike JSON.parse, this keeps positions and repeated keys, and allows comments and trailing commas.
 * The limits on XML hold for JSON's depth and values too.
 */
export function parseJson(file: TextFile, limits: Partial<XmlLimits>): JsonValue {
  const { maxXmlDepth = DEFAULT_LIMITS.maxXmlDepth, maxXmlElements = DEFAULT_LIMITS.maxXmlElements } = limits;
  const { visit, parseTree, printParseErrorCode } = jsoncParser();
  const refuse = (code: string, reason: string, offset: number): never => {
    throw errorAt(file, offset, code, reason);
  };
  let [depth, values, roots] = [0, 0, 0];
  const count = (offset: number): void => {
    if (++values > maxXmlElements)
      refuse('too-many-elements', `the file has more values than the limit of ${maxXmlElements}`, offset);
  };
  const enter = (offset: number): void => {
    count(offset);
    if (depth === 0) roots++;
    if (++depth > maxXmlDepth)
      refuse('xml-too-deep', `values are nested deeper than the limit of ${maxXmlDepth}`, offset);
  };
  const leave = (): void => void depth--;
  const onError = (error: Jsonc.ParseErrorCode, offset: number, length: number): void => {
    const found = file.text.slice(offset, offset + length);
    if (depth === 0 && roots > 0 && found === '{') refuse('several-nominations', SEVERAL_NOMINATIONS, offset);
    const fault = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const reason = found ? `${fault} at ${quote(found)}` : 'the file ends too early; it looks truncated';
    refuse('malformed-json', `malformed JSON: ${reason}`, offset);
  };
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onLiteralValue: (_, offset) => count(offset),
    onError,
  };
  visit(file.text, visitor, OPTIONS);
  const root = parseTree(file.text, [], OPTIONS) as Jsonc.Node;
  if (root.type === 'array' && root.children?.length !== 1) {
    refuse(
      'invalid-value',
      'expected one nomination, as an object with "nodes", but found a list',
      root.offset,
    );
  }
  return new JsonValue(root.type === 'array' ? (root.children as Jsonc.Node[])[0] : root, file, '');
}

/** `null` where it is blank, and undefined where it is absent. */
export type Field = JsonValue | null | undefined;

/** A value that can say where it stands. */
export class JsonValue {
  constructor(
    private readonly node: Jsonc.Node,
    private readonly file: TextFile,
    private readonly path: string,
  ) {}

  get isObject(): boolean {
    return this.node.type === 'object';
  }

  /** `null`, or a string without text: what programs write for an empty cell. */
  private get isBlank(): boolean {
    const { type } = this.node;
    return type === 'null' || (type === 'string' && this.text() === '');
  }

  error(code: string, reason: string): InputError {
    return errorAt(this.file, this.node.offset, code, reason, { element: this.path || undefined });
  }

  /** An object's fields, which must be among the schema's. */
  fields<Key extends string>({
    properties,
  }: {
    properties: Record<Key, unknown>;
  }): Partial<Record<Key, Field>> {
    this.expect('object', 'an object');
    const fields: Partial<Record<Key, Field>> = {};
    for (const { children = [] } of this.node.children ?? []) {
      const key = children[0].value as Key;
      const field = new JsonValue(children[1], this.file, this.path ? `${this.path}.${key}` : key);
      if (!Object.hasOwn(properties, key)) {
        const known = Object.keys(properties);
        const help = didYouMean(key, known) || `; known here: ${known.join(', ')}`;
        const name = new JsonValue(children[0], this.file, this.path);
        throw name.error('unknown-field', `unknown field ${quote(key)}${help}`);
      }
      if (fields[key]) throw field.error('duplicate-value', 'is given twice');
      fields[key] = field.isBlank ? null : field;
    }
    return fields;
  }

  /** An object's fields, whatever their names. */
  entries(): [string, JsonValue][] {
    this.expect('object', 'an object');
    return (this.node.children ?? []).map(({ children = [] }) => {
      const key = children[0].value as string;
      return [key, new JsonValue(children[1], this.file, this.path ? `${this.path}.${key}` : key)];
    });
  }

  choice<Choice extends string>(choices: readonly Choice[]): Choice {
    const choice = choices.find((candidate) => candidate === this.text().toLowerCase());
    if (choice) return choice;
    throw this.error('invalid-value', `expected ${choices.join(' or ')}, but found ${quote(this.text())}`);
  }

  items(): JsonValue[] {
    this.expect('array', 'a list');
    return (this.node.children ?? []).map(
      (item, index) => new JsonValue(item, this.file, `${this.path}[${index}]`),
    );
  }

  /** As `JSON.parse` would give it. */
  plain(): unknown {
    return structuredClone(jsoncParser().getNodeValue(this.node));
  }

  /** An id that is written as a number keeps its digits. */
  text(): string {
    if (this.node.type === 'number') return this.written();
    this.expect('string', 'a string');
    return (this.node.value as string).trim();
  }

  flag(): boolean {
    this.expect('boolean', 'true or false');
    return this.node.value as boolean;
  }

  number(above = -Infinity): number {
    const value = this.node.type === 'number' ? (this.node.value as number) : this.numberInText();
    if (!Number.isFinite(value)) throw this.error('invalid-value', 'the number is too large');
    if (value <= above) throw this.error('invalid-value', `must be above ${above}, but is ${value}`);
    return value;
  }

  /** Text follows its writer's locale, not JSON's, so neither mark is known. */
  private numberInText(): number {
    if (this.node.type !== 'string')
      throw this.error('invalid-number', `expected a number, but found ${this.found()}`);
    const value = parseNumber(this.text(), {});
    if (!Number.isNaN(value)) return value;
    const { code, reason } = numberFault(this.text());
    throw this.error(code, reason);
  }

  private expect(type: Jsonc.NodeType, expected: string): void {
    if (this.node.type !== type)
      throw this.error('invalid-value', `expected ${expected}, but found ${this.found()}`);
  }

  private found(): string {
    const { type } = this.node;
    if (type === 'string') return `the string ${quote(this.node.value as string)}`;
    return type === 'object' ? 'an object' : type === 'array' ? 'a list' : this.written().slice(0, 40);
  }

  private written(): string {
    return this.file.text.slice(this.node.offset, this.node.offset + this.node.length);
  }
}

export function required(field: Field, name: string, owner: JsonValue): JsonValue {
  if (field) return field;
  throw owner.error('missing-value', `the field "${name}" is missing${field === null ? ' or empty' : ''}`);
}
