import type { InputError } from '../../../network/input-error.js';
import type { ErrorList } from '../../error-list.js';
import { errorAt, lineAt, quote, type TextFile } from '../../text.js';

const ENTITY = /&(?:#x([\da-fA-F]+)|#(\d+)|(\w+));/g;
const NAMED_ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const RESERVED_PREFIX = /^(xmlns|xml|xsi):/;

/** An element, known by its local name, that can say where it stands. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  /** As written, entities included. */
  rawText = '';

  constructor(
    readonly name: string,
    private readonly attributes: Readonly<Record<string, string | undefined>>,
    readonly parent: XmlElement | undefined,
    private readonly file: TextFile,
    private readonly offset: number,
  ) {}

  get text(): string {
    return this.resolveEntities(this.rawText);
  }

  get line(): number {
    return lineAt(this.file, this.offset);
  }

  /** Without the spaces around it; an empty attribute counts as missing. */
  attribute(name: string): string | undefined {
    const value = this.attributes[name] ?? this.prefixedAttribute(name);
    return (value && this.resolveEntities(value).trim()) || undefined;
  }

  requiredAttribute(name: string): string {
    const value = this.attribute(name);
    if (value === undefined) throw this.error('missing-value', `the attribute "${name}" is missing or empty`);
    return value;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The children of every child with this name. */
  within(name: string): XmlElement[] {
    return this.all(name).flatMap((holder) => holder.children);
  }

  error(code: string, reason: string): InputError {
    return errorAt(this.file, this.offset, code, reason, { element: this.label() });
  }

  /** Such as `pipe "p1"`, or `length of pipe "p1"` for an element without an id. */
  private label(): string {
    const id = this.attribute('id') ?? this.attribute('confId');
    if (id !== undefined) return `${this.name} ${quote(id)}`;
    const owner = this.parent?.label();
    return owner?.endsWith('"') ? `${this.name} of ${owner}` : this.name;
  }

  private prefixedAttribute(name: string): string | undefined {
    for (const key in this.attributes) {
      const isPrefixed = key[key.length - name.length - 1] === ':' && key.endsWith(name);
      if (isPrefixed && !RESERVED_PREFIX.test(key)) return this.attributes[key];
    }
    return undefined;
  }

  private resolveEntities(text: string): string {
    if (!text.includes('&')) return text;
    return text.replace(ENTITY, (entity, hexadecimal?: string, decimal?: string, name?: string) => {
      if (name) return NAMED_ENTITIES[name];
      const code = hexadecimal ? parseInt(hexadecimal, 16) : Number(decimal);
      if (code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
      const reason = `malformed XML: ${entity} is not a character`;
      throw errorAt(this.file, this.offset, 'malformed-xml', reason, { element: this.name });
    });
  }
}

/** The elements by their ids, in the file's order. */
export function byId(
  elements: readonly XmlElement[],
  errors: ErrorList,
  attribute = 'id',
): Map<string, XmlElement> {
  const found = new Map<string, XmlElement>();
  errors.each(elements, (element) => {
    const id = element.requiredAttribute(attribute);
    const first = found.get(id);
    if (first) throw element.error('duplicate-id', `duplicate id: it is already used in line ${first.line}`);
    found.set(id, element);
  });
  return found;
}
