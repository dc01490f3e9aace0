import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { InputError, type Place } from '../../network/input-error.js';
import { asInputError, labelOf, STANDARD_INPUT } from '../files.js';

export type JsonRecord = { place: Place; json: unknown } | InputError;

/** A first line like this opens a document that is spread over lines. */
const OPENS_DOCUMENT = /^\s*[[{]\s*$/;

/** The values of a JSON Lines file, one at a time; or the value of a JSON file, or its items if it is a list. */
export async function* readRecords(path: string): AsyncGenerator<JsonRecord> {
  const file = labelOf(path);
  let document: string[] | undefined;
  let line = 0;
  let first = true;
  try {
    const bytes = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    for await (const text of createInterface({ input: Readable.from(decode(bytes)), crlfDelay: Infinity })) {
      line++;
      if (text.trim() === '') continue;
      if (first && OPENS_DOCUMENT.test(text)) document = [];
      first = false;
      if (document) document.push(text);
      else yield* parse(text, { file, line });
    }
  } catch (error) {
    yield asInputError(error, path);
    return;
  }
  if (document) yield* parse(document.join('\n'), { file });
}

/** UTF-8, or the UTF-16 in which Windows PowerShell saves redirected output. */
async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-8');
    yield decoder.decode(chunk, { stream: true });
  }
}

function parse(text: string, place: Place): JsonRecord[] {
  try {
    return [JSON.parse(text) as unknown].flat().map((json) => ({ place, json }));
  } catch (error) {
    const reason = `not JSON, as --format jsonl writes it (${(error as Error).message})`;
    return [new InputError('invalid-result', reason, place)];
  }
}
