import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../network/input-error.js';
import {
  CONTAINER,
  extensionOf,
  isNominationName,
  isSystemFile,
  type InputFile,
  type NetworkFiles,
} from './input-file.js';
import { DEFAULT_LIMITS, type ZipLimits } from './limits.js';
import { quotedList } from './warnings.js';

export interface ZipMember {
  /** The path within the archive, with `/` between folders. It is a label: never write to it. */
  name: string;
  /** Unzipped bytes. `read` never inflates more than this. */
  size: number;
  /** Rejects with an `InputError` if this member is damaged; the others can still be read. */
  read(): Promise<InputFile>;
}

export interface ZipArchive {
  name: string;
  /** In the archive's order, without folders and system files. */
  members: ZipMember[];
  close(): void;
}

const inflateRaw = promisify(zlib.inflateRaw);
const [STORED, DEFLATED] = [0, 8];
const UTF8_NAME_FLAG = 0x800;
const WORKBOOK_PARTS = new Set(['xl/workbook.xml', 'xl/workbook.bin', 'META-INF/manifest.xml']);

// Names are decoded and sizes checked here, where yauzl would fail the whole archive for one member.
const OPTIONS = { autoClose: false, decodeStrings: false, validateEntrySizes: false };

/**
 * Lists an archive without unzipping anything. It is given by its path, by its bytes, or by a path and the
 * name that messages should call it. Close it after the last `read`.
 */
export async function openZip(
  source: string | InputFile | { name: string; path: string },
  limits: Partial<ZipLimits> = {},
): Promise<ZipArchive> {
  const file = typeof source === 'string' ? { name: source, path: source } : source;
  let zip: yauzl.ZipFile | undefined;
  try {
    zip = await ('bytes' in file
      ? yauzl.fromBufferPromise(
          Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length),
          OPTIONS,
        )
      : yauzl.openPromise(file.path, OPTIONS));
    return {
      name: file.name,
      members: await listMembers(zip, file.name, limits),
      close: zip.close.bind(zip),
    };
  } catch (error) {
    zip?.close();
    if (error instanceof InputError) throw error;
    const { message, syscall } = error as NodeJS.ErrnoException;
    if (syscall) throw new InputError('unreadable-file', message, { file: file.name });
    throw new InputError('invalid-zip', `not a zip archive, or a damaged one (${message})`, {
      file: file.name,
    });
  }
}

/** The members that are taken for nominations; the rest, such as a README or the network, is passed over. */
export function nominationMembers({ members }: ZipArchive): ZipMember[] {
  return members.filter(({ name }) => isNominationName(name) || CONTAINER.test(name));
}

/** Picks the .net file and, where there are any, the .cs and .cdf files. */
export async function networkFilesIn(archive: ZipArchive): Promise<NetworkFiles> {
  const place = { file: archive.name };
  const pick = (extension: string): Promise<InputFile> | undefined => {
    const found = archive.members.filter(({ name }) => extensionOf(name) === extension);
    if (found.length <= 1) return found.at(0)?.read();
    const names = quotedList(found.map(({ name }) => name));
    throw new InputError(
      'several-networks',
      `the archive holds several .${extension} files (${names}); keep one`,
      place,
    );
  };
  const net = await pick('net');
  if (!net) throw new InputError('missing-network', 'the archive holds no .net file', place);
  return { net, cs: await pick('cs'), cdf: await pick('cdf') };
}

async function listMembers(
  zip: yauzl.ZipFile,
  file: string,
  limits: Partial<ZipLimits>,
): Promise<ZipMember[]> {
  const {
    maxZipMembers = DEFAULT_LIMITS.maxZipMembers,
    maxUnzippedBytes = DEFAULT_LIMITS.maxUnzippedBytes,
    maxMemberBytes = DEFAULT_LIMITS.maxMemberBytes,
  } = limits;
  if (zip.entryCount > maxZipMembers) {
    const reason = `the archive has ${zip.entryCount} members, more than the limit of ${maxZipMembers}`;
    throw new InputError('too-many-members', reason, { file });
  }
  const members: ZipMember[] = [];
  let unzippedBytes = 0;
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    if (WORKBOOK_PARTS.has(name)) {
      throw new InputError('wrong-file-kind', 'this is a workbook; save the sheet as CSV', { file });
    }
    if (name.endsWith('/') || isSystemFile(name)) continue;
    // Members may share their packed bytes, so a packed size above the unzipped one counts too.
    unzippedBytes += Math.max(entry.uncompressedSize, entry.compressedSize);
    if (unzippedBytes > maxUnzippedBytes) {
      const reason = `the archive unzips to more than the limit of ${maxUnzippedBytes} bytes`;
      throw new InputError('unzipped-too-large', reason, { file });
    }
    members.push(memberOf(name, entry, zip, maxMemberBytes));
  }
  return members;
}

/** macOS and Linux write UTF-8 names without saying so; what is not UTF-8 is code page 437. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_NAME_FLAG : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function memberOf(name: string, whole: yauzl.Entry, zip: yauzl.ZipFile, maxBytes: number): ZipMember {
  // Only what reading needs is kept: a whole entry holds on to several buffers.
  const entry = Object.assign(new yauzl.Entry(), {
    generalPurposeBitFlag: whole.generalPurposeBitFlag,
    compressionMethod: whole.compressionMethod,
    crc32: whole.crc32,
    compressedSize: whole.compressedSize,
    relativeOffsetOfLocalHeader: whole.relativeOffsetOfLocalHeader,
  });
  const size = whole.uncompressedSize;

  async function read(): Promise<InputFile> {
    const refuse = (code: string, reason: string) => new InputError(code, reason, { file: name });
    if (Math.max(size, entry.compressedSize) > maxBytes) {
      throw refuse('unzipped-too-large', `the member is larger than the limit of ${maxBytes} bytes`);
    }
    if (entry.isEncrypted())
      throw refuse('invalid-zip', 'the member is encrypted; zip it without a password');
    if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
      throw refuse(
        'invalid-zip',
        `compression method ${entry.compressionMethod} is not supported; use Deflate`,
      );
    }
    try {
      return { name, bytes: await unzip() };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'ERR_BUFFER_TOO_LARGE' ? 'it is larger than the archive says' : message;
      throw refuse('invalid-zip', `the member is damaged (${cause})`);
    }
  }

  async function unzip(): Promise<Buffer> {
    const packed = await buffer(await zip.openReadStreamPromise(entry, { decodeFileData: false }));
    const options = { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, zlib.constants.Z_MIN_CHUNK) };
    const bytes = entry.compressionMethod === STORED ? packed : await inflateRaw(packed, options);
    if (bytes.length !== size) throw new Error('its size is not what the archive says');
    if (crc32(bytes) !== entry.crc32) throw new Error('its checksum is wrong');
    return bytes;
  }

  return { name, size, read };
}

/** Before Node 20.15, zlib gives its checksum only in the trailer of a gzip stream. */
function crc32(bytes: Buffer): number {
  return zlib.crc32?.(bytes) ?? zlib.gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();
}
