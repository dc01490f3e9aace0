// The reader of archives is asynchronous, and SheetJS inflates without a limit. So a workbook, which the
// library reads synchronously, is unzipped here. The offsets are those of PKWARE's APPNOTE.TXT, section 4.3.

import { InputError } from '../../network/input-error.js';
import type { InputFile } from '../input-file.js';
import { zlib } from '../libraries.js';
import {
  damageIn,
  inflateOptions,
  obstacleIn,
  STORED,
  verified,
  type ZipBudget,
  type ZipEntry,
} from '../zip-checks.js';

export interface Part extends ZipEntry {
  name: string;
  /** Of its local header. */
  offset: number;
}

const END = Buffer.from('PK\x05\x06', 'latin1');
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_EXTRA = 1;
const IN_ZIP64_EXTRA = 0xffffffff;

const bufferOf = ({ bytes }: InputFile) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const readUInt64 = (bytes: Buffer, at: number) => Number(bytes.readBigUInt64LE(at));

export const damaged = ({ name }: InputFile, cause: string) =>
  new InputError('invalid-workbook', `the workbook is damaged (${cause})`, { file: name });

/** Unzips nothing. */
export function listParts(file: InputFile, budget: ZipBudget): Part[] {
  const bytes = bufferOf(file);
  try {
    const { count, start } = findDirectory(bytes);
    budget.checkCount(count);
    const parts: Part[] = [];
    for (let at = start; parts.length < count;) {
      const { part, end } = readEntry(bytes, at);
      budget.add(part);
      parts.push(part);
      at = end;
    }
    return parts;
  } catch (error) {
    // Every wrong offset ends in a read beyond the bytes.
    if (error instanceof RangeError)
      throw damaged(file, 'its zip directory cannot be read; it may be truncated');
    throw error;
  }
}

export function readPart(file: InputFile, part: Part): Buffer {
  const bytes = bufferOf(file);
  const obstacle = obstacleIn(part);
  if (obstacle) throw damaged(file, `${part.name}: ${obstacle}`);
  try {
    const start =
      part.offset + 30 + bytes.readUInt16LE(part.offset + 26) + bytes.readUInt16LE(part.offset + 28);
    const packed = bytes.subarray(start, start + part.compressedSize);
    return verified(
      part.compressionMethod === STORED ? packed : zlib().inflateRawSync(packed, inflateOptions(part)),
      part,
    );
  } catch (error) {
    throw damaged(file, `${part.name}: ${damageIn(error)}`);
  }
}

function findDirectory(bytes: Buffer): { count: number; start: number } {
  const end = bytes.lastIndexOf(END);
  if (end === -1) throw new RangeError('no end of the directory');
  if (end < 20 || bytes.readUInt32LE(end - 20) !== ZIP64_LOCATOR)
    return { count: bytes.readUInt16LE(end + 10), start: bytes.readUInt32LE(end + 16) };
  const wideEnd = readUInt64(bytes, end - 12);
  return { count: readUInt64(bytes, wideEnd + 32), start: readUInt64(bytes, wideEnd + 48) };
}

function readEntry(bytes: Buffer, at: number): { part: Part; end: number } {
  if (bytes.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new RangeError('no entry of the directory');
  const extras = at + 46 + bytes.readUInt16LE(at + 28);
  const comment = extras + bytes.readUInt16LE(at + 30);
  const part: Part = {
    name: bytes.toString('utf8', at + 46, extras).replaceAll('\\', '/'),
    generalPurposeBitFlag: bytes.readUInt16LE(at + 8),
    compressionMethod: bytes.readUInt16LE(at + 10),
    crc32: bytes.readUInt32LE(at + 16),
    compressedSize: bytes.readUInt32LE(at + 20),
    uncompressedSize: bytes.readUInt32LE(at + 24),
    offset: bytes.readUInt32LE(at + 42),
  };
  // Streaming writers use Zip64 even for small files.
  const wide = (['uncompressedSize', 'compressedSize', 'offset'] as const).filter(
    (field) => part[field] === IN_ZIP64_EXTRA,
  );
  for (let extra = extras; extra + 4 <= comment; extra += 4 + bytes.readUInt16LE(extra + 2)) {
    if (bytes.readUInt16LE(extra) !== ZIP64_EXTRA) continue;
    wide.forEach((field, index) => (part[field] = readUInt64(bytes, extra + 4 + 8 * index)));
  }
  return { part, end: comment + bytes.readUInt16LE(at + 32) };
}
