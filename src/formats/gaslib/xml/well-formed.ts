// fast-xml-parser builds a tree from almost anything: it does not compare end tags or notice a truncated
// file. Its validator is deprecated, costs as much as the parse, and has no limits. Hence this scan.

import type { InputError } from '../../../network/input-error.js';
import { DEFAULT_LIMITS, type XmlLimits } from '../../limits.js';
import { errorAt, lineAt, quote, type TextFile } from '../../text.js';

const NAME = String.raw`[A-Za-z_\u00C0-\uFFFD][\w.:\u00B7\u00C0-\uFFFD-]*`;
const SPACE = '[ \\t\\n]';
const VALUE = `${SPACE}*=${SPACE}*(?:"[^"<]*"|'[^'<]*')`;
const MOST_ATTRIBUTES = 64;
const ATTRIBUTES = `(?:${SPACE}+${NAME}${VALUE}){0,${MOST_ATTRIBUTES}}`;
const UNREPEATED_ATTRIBUTE = `${SPACE}+(${NAME})${VALUE}(?!${ATTRIBUTES}${SPACE}+\\1${SPACE}*=)`;

const START_TAG = new RegExp(`<${NAME}(?:${UNREPEATED_ATTRIBUTE}){0,${MOST_ATTRIBUTES}}${SPACE}*/?>`, 'y');
const TAG_NAME = new RegExp(NAME, 'y');
const ATTRIBUTE = new RegExp(`${SPACE}+(${NAME})${VALUE}`, 'y');
const BLANK = /\s*/y;
const STRAY_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});)/;

/** Refuses malformed or truncated XML, a DOCTYPE, and a file beyond the limits. */
export function checkWellFormed(file: TextFile, limits: Partial<XmlLimits>): Scan {
  const { maxXmlDepth = DEFAULT_LIMITS.maxXmlDepth, maxXmlElements = DEFAULT_LIMITS.maxXmlElements } = limits;
  return new Scan(file, { maxXmlDepth, maxXmlElements }).run();
}

class Scan {
  /** The elements and their text, without comments and indentation, which the parser is slow to skip. */
  markup = '';
  /** Where each element starts in the file, in document order. */
  readonly offsets: number[] = [];
  /**
   * For each element, the first one with the very same start tag. Only that has its attributes in `markup`:
   * most of a GasLib file's tags are repeats, and the parser is slow.
   */
  readonly originals: number[] = [];
  /** For a repeat that is empty, and so is not in `markup` at all, where its parent starts; else −1. */
  readonly omittedFrom: number[] = [];

  private readonly text = this.file.text;
  private readonly hasAmpersand = this.text.includes('&');
  private readonly firstByTag = new Map<string, number>();
  /** The offsets of the elements that are open. */
  private readonly open: number[] = [];
  private at = 0;

  constructor(
    private readonly file: TextFile,
    private readonly limits: XmlLimits,
  ) {}

  run(): this {
    const { text } = this;
    while ((this.at = endOfMatch(BLANK, text, this.at)) < text.length) {
      const next = text[this.at + 1];
      if (text[this.at] !== '<') this.characters();
      else if (next === '/') this.endTag();
      else if (next === '?') this.at = this.endOf('?>', 2);
      else if (next === '!') this.declaration();
      else this.startTag();
    }
    if (this.open.length > 0) throw this.truncated();
    if (this.offsets.length === 0) throw this.malformed('the file holds no element');
    return this;
  }

  private startTag(): void {
    const { maxXmlDepth, maxXmlElements } = this.limits;
    const tag = this.text.slice(this.at, this.text.indexOf('>', this.at) + 1);
    const original = this.firstByTag.get(tag);
    const end = original === undefined ? endOfMatch(START_TAG, this.text, this.at) : this.at + tag.length;
    if (end === -1) throw this.startTagFault();
    if (this.open.length === 0 && this.offsets.length > 0) {
      throw this.malformed('a second root element follows the first; keep one document in a file', this.at);
    }
    if (this.open.length >= maxXmlDepth) {
      throw this.error('xml-too-deep', `elements are nested deeper than the limit of ${maxXmlDepth}`);
    }
    if (this.offsets.push(this.at) > maxXmlElements) {
      throw this.error('too-many-elements', `the file has more elements than the limit of ${maxXmlElements}`);
    }
    const isEmpty = this.text[end - 2] === '/';
    if (!isEmpty) this.open.push(this.at);
    const index = this.originals.length;
    this.originals.push(original ?? index);
    this.omittedFrom.push(original !== undefined && isEmpty ? this.open[this.open.length - 1] : -1);
    if (original === undefined) {
      // A ">" within a value makes `tag` only the start of the tag.
      if (end === this.at + tag.length) this.firstByTag.set(tag, index);
      this.keep(end);
    } else {
      if (!isEmpty) this.markup += `<${this.nameAt(this.at)}>`;
      this.at = end;
    }
  }

  private endTag(): void {
    const end = this.endOf('>', 2);
    const name = this.text.slice(this.at + 2, end - 1).trimEnd();
    const start = this.open.at(-1);
    if (start === undefined) throw this.malformed(`the end tag ${quote(name)} closes no element`);
    if (name !== this.nameAt(start)) {
      const expected = `</${this.nameAt(start)}> for the element opened in line ${lineAt(this.file, start)}`;
      throw this.malformed(`expected ${expected}, but found the end tag ${quote(name)}`);
    }
    this.open.pop();
    this.keep(end);
  }

  private characters(): void {
    if (this.open.length === 0) throw this.malformed('there is text outside the root element');
    const end = this.text.indexOf('<', this.at);
    if (end === -1) throw this.truncated();
    this.keep(end);
  }

  private declaration(): void {
    const start = this.text.slice(this.at, this.at + 9);
    if (start.startsWith('<!--')) {
      this.at = this.endOf('-->', 4);
    } else if (start === '<![CDATA[' && this.open.length > 0) {
      const end = this.endOf(']]>', 9);
      this.markup += this.text
        .slice(this.at + 9, end - 3)
        .replaceAll('&', '&amp;')
        .replaceAll('<', '&lt;');
      this.at = end;
    } else if (start.toUpperCase() === '<!DOCTYPE') {
      throw this.error('doctype', 'a DOCTYPE is not allowed, and GasLib files need none; remove it');
    } else {
      throw this.text.includes('>', this.at)
        ? this.malformed(`unexpected ${quote(start)}`)
        : this.truncated();
    }
  }

  private keep(end: number): void {
    const piece = this.text.slice(this.at, end);
    if (this.hasAmpersand && STRAY_AMPERSAND.test(piece)) {
      this.at += piece.search(STRAY_AMPERSAND);
      throw this.malformed('an "&" starts no known entity; write &amp; for the character itself');
    }
    this.markup += piece;
    this.at = end;
  }

  private endOf(closer: string, openerLength: number): number {
    const found = this.text.indexOf(closer, this.at + openerLength);
    if (found === -1) throw this.truncated();
    return found + closer.length;
  }

  private startTagFault(): InputError {
    const { text, at: start } = this;
    if (!text.includes('>', start)) return this.truncated();
    if (!this.nameAt(start))
      return this.malformed('a "<" starts no tag; write &lt; for the character itself');
    const seen = new Set<string>();
    this.at = ATTRIBUTE.lastIndex = start + 1 + this.nameAt(start).length;
    for (let match; (match = ATTRIBUTE.exec(text)); this.at = ATTRIBUTE.lastIndex) {
      if (seen.has(match[1])) return this.malformed(`the attribute ${quote(match[1])} is given twice`, start);
      if (seen.add(match[1]).size > MOST_ATTRIBUTES) {
        return this.malformed(`the tag has more than ${MOST_ATTRIBUTES} attributes`, start);
      }
    }
    const found = quote(
      text
        .slice(this.at, this.at + 40)
        .trim()
        .split('\n')[0],
    );
    return this.malformed(`expected name="value" or the end of the tag, but found ${found}`, start);
  }

  private truncated(): InputError {
    this.at = this.text.trimEnd().length;
    const start = this.open.at(-1);
    const where =
      start === undefined ? 'in the middle of a tag or comment' : `before </${this.nameAt(start)}>`;
    return this.malformed(`the file ends ${where}; it looks truncated`);
  }

  private malformed(reason: string, tagOffset?: number): InputError {
    return this.error('malformed-xml', `malformed XML: ${reason}`, tagOffset);
  }

  private error(code: string, reason: string, tagOffset = this.open.at(-1)): InputError {
    const element = tagOffset === undefined ? undefined : this.labelAt(tagOffset);
    return errorAt(this.file, this.at, code, reason, { element });
  }

  private labelAt(offset: number): string {
    const id = /^[^>]*?\sid\s*=\s*["']([^"'<>]*)["']/.exec(this.text.slice(offset, offset + 500))?.[1];
    const name = this.nameAt(offset).slice(0, 80);
    return id ? `${name} ${quote(id)}` : name;
  }

  private nameAt(offset: number): string {
    const end = endOfMatch(TAG_NAME, this.text, offset + 1);
    return end === -1 ? '' : this.text.slice(offset + 1, end);
  }
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
