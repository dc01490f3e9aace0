import { isUtf8 } from 'node:buffer';
import { InputError, type Place } from '../network/input-error.js';
import { isZip, type InputFile } from './input-file.js';

/** A decoded file, with every line ended by `\n`. */
export interface TextFile {
  name: string;
  text: string;
}

/** A place in a file of any format. */
export interface Located {
  error(code: string, reason: string): InputError;
}

/** A byte-order mark, or a Latin letter or punctuation in UTF-8: as Windows-1252, "Ã¼" and the like. */
const TELLTALE_UTF8 = /^\xef\xbb\xbf|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;
const UTF8_SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function decodeText({ name, bytes }: InputFile): TextFile {
  refuseBinary(name, bytes);
  let text = decode(name, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  // A trailing Ctrl-Z is the end mark of old Windows tools.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  text = text.replace(/^\uFEFF+/, '');
  if (text.includes('\r')) text = text.replace(/\r\r\n|\r\n?/g, '\n');
  const file = { name, text };
  if (!/\S/.test(text)) throw errorAt(file, 0, 'empty-file', 'the file is empty');
  if (text.includes('\0')) {
    throw errorAt(file, text.indexOf('\0'), 'wrong-file-kind', 'the file holds binary data, not text');
  }
  return file;
}

export function lineAt({ text }: TextFile, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export function errorAt(file: TextFile, offset: number, code: string, reason: string, within?: Place) {
  return new InputError(code, reason, { file: file.name, line: lineAt(file, offset), ...within });
}

/** A user's text for a message: quoted, on one line and of bounded length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

function refuseBinary(file: string, bytes: Uint8Array): void {
  const refuse = (reason: string) => new InputError('wrong-file-kind', reason, { file, line: 1 });
  if (isZip(bytes)) {
    throw refuse('this is a zip archive or a workbook, where a text file is expected');
  }
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw refuse(
      'this is an old Office document, or has a password; save the sheet as .xlsx without one, or as CSV',
    );
  }
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw refuse('this is a gzip archive; unpack it first');
}

/**
 * The bytes count for more than the XML declaration, because editors change the encoding and leave the
 * declaration as it was. Text in a code page is almost never valid UTF-8 by accident.
 */
function decode(file: string, bytes: Buffer): string {
  const encoding = wideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : declaredCodePage(bytes));
  if (encoding === 'utf-8') return bytes.toString();
  try {
    return encoding ? decodeAs(encoding, bytes) : decodeUndeclared(bytes);
  } catch {
    const reason = `the encoding ${quote(encoding ?? 'windows-1252')} is not supported; save the file as UTF-8`;
    throw new InputError('unknown-encoding', reason, { file, line: 1 });
  }
}

/** By the byte-order mark, or by the zero bytes of a first character that is ASCII (XML 1.0, appendix F). */
function wideEncoding([first, second, third, fourth]: Buffer): string | undefined {
  if ((first === 0 && second === 0 && fourth > 0) || (first > 0 && third === 0 && fourth === 0))
    return 'utf-32';
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

function declaredCodePage(bytes: Buffer): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']\s*([\w.:-]+)/i.exec(
    bytes.toString('latin1', 0, 1024),
  )?.[1];
  return declared && !/^(utf|latin-?1$|ansi$)/i.test(declared) ? declared : undefined;
}

/** Windows-1252, unless it is UTF-8 into which another program wrote a few bytes of Windows-1252. */
function decodeUndeclared(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  if (!TELLTALE_UTF8.test(raw)) return decodeAs('windows-1252', bytes);
  const upperHalf = decodeAs(
    'windows-1252',
    Uint8Array.from({ length: 128 }, (_, index) => 128 + index),
  );
  return raw.replace(UTF8_SEQUENCE_OR_BYTE, (piece) =>
    piece.length > 1 ? Buffer.from(piece, 'latin1').toString() : upperHalf[piece.charCodeAt(0) - 128],
  );
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Without `stream`, some Node releases decode Windows-1252 as ISO-8859-1 and lose €, Š and the like.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}
