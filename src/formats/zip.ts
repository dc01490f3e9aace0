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
  isPandapipes,
  isSystemFile,
  TELLING_BYTES,
  WORKBOOK,
  type InputFile,
  type NetworkFiles,
} from './input-file.js';
import type { ZipLimits } from './limits.js';
import { quotedList } from './warnings.js';
import { damageIn, inflateOptions, obstacleIn, sizeOf, STORED, verified, ZipBudget } from './zip-checks.js';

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
  /** A pandapipes network among nominations, from which its name does not tell it. */
  network?: ZipMember;
  close(): void;
}

const inflateRaw = promisify(zlib.inflateRaw);
const UTF8_NAME_FLAG = 0x800;
const WORKBOOK_PART = /^(xl\/workbook\d*\.(xml|bin)|META-INF\/manifest\.xml)$/;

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

/** Like `openZip`, but gives nothing for a workbook, which is a zip too and yet one file. */
export async function openUnlessWorkbook(
  ...[source, limits]: Parameters<typeof openZip>
): Promise<ZipArchive | undefined> {
  try {
    const archive = await openZip(source, limits);
    // A network is larger than its nominations, so the other members need not be unzipped for this.
    const largest = jsonMembers(archive)
      .sort((one, other) => other.size - one.size)
      .at(0);
    return largest && (await holdsPandapipes(largest)) ? { ...archive, network: largest } : archive;
  } catch (error) {
    // A damaged workbook can be told only by its name.
    const name = typeof source === 'string' ? source : source.name;
    if (error instanceof InputError && (error.code === 'wrong-file-kind' || WORKBOOK.test(name)))
      return undefined;
    throw error;
  }
}

/** The members that are taken for nominations; the rest, such as a README or the network, is passed over. */
export function nominationMembers({ members, network }: ZipArchive): ZipMember[] {
  return members.filter(
    (member) => member !== network && (isNominationName(member.name) || CONTAINER.test(member.name)),
  );
}

const jsonMembers = ({ members }: ZipArchive) => members.filter(({ name }) => extensionOf(name) === 'json');

/** A damaged member fails later, when it is read for what its name says. */
const holdsPandapipes = (member: ZipMember): Promise<boolean> =>
  member.read().then(
    ({ bytes }) => isPandapipes(new TextDecoder().decode(bytes.subarray(0, TELLING_BYTES))),
    () => false,
  );

async function pandapipesMembers(archive: ZipArchive): Promise<ZipMember[]> {
  const found: ZipMember[] = [];
  for (const member of jsonMembers(archive)) if (await holdsPandapipes(member)) found.push(member);
  return found;
}

/** Picks the .net file, or else the pandapipes network, and, where there are any, the .cs and .cdf files. */
export async function networkFilesIn(archive: ZipArchive): Promise<NetworkFiles> {
  const place = { file: archive.name };
  const only = (found: ZipMember[], kind: string): Promise<InputFile> | undefined => {
    if (found.length <= 1) return found.at(0)?.read();
    const names = quotedList(found.map(({ name }) => name));
    throw new InputError(
      'several-networks',
      `the archive holds several ${kind} files (${names}); keep one`,
      place,
    );
  };
  const pick = (extension: string) =>
    only(
      archive.members.filter(({ name }) => extensionOf(name) === extension),
      `.${extension}`,
    );
  const net = await (pick('net') ?? only(await pandapipesMembers(archive), 'pandapipes'));
  if (!net)
    throw new InputError(
      'missing-network',
      'the archive holds no .net file and no pandapipes network',
      place,
    );
  return { net, cs: await pick('cs'), cdf: await pick('cdf') };
}

async function listMembers(
  zip: yauzl.ZipFile,
  file: string,
  limits: Partial<ZipLimits>,
): Promise<ZipMember[]> {
  const budget = new ZipBudget(file, 'archive', limits);
  budget.checkCount(zip.entryCount);
  const members: ZipMember[] = [];
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    if (WORKBOOK_PART.test(name)) {
      throw new InputError('wrong-file-kind', 'this is a workbook, not an archive of files', { file });
    }
    if (name.endsWith('/') || isSystemFile(name)) continue;
    budget.add(entry);
    members.push(memberOf(name, entry, zip, budget.limits.maxMemberBytes));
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
    uncompressedSize: whole.uncompressedSize,
    relativeOffsetOfLocalHeader: whole.relativeOffsetOfLocalHeader,
  });

  async function read(): Promise<InputFile> {
    const refuse = (code: string, reason: string) => new InputError(code, reason, { file: name });
    if (sizeOf(entry) > maxBytes) {
      throw refuse('unzipped-too-large', `the member is larger than the limit of ${maxBytes} bytes`);
    }
    const obstacle = obstacleIn(entry);
    if (obstacle) throw refuse('invalid-zip', obstacle);
    try {
      return { name, bytes: await unzip() };
    } catch (error) {
      throw refuse('invalid-zip', `the member is damaged (${damageIn(error)})`);
    }
  }

  async function unzip(): Promise<Buffer> {
    const packed = await buffer(await zip.openReadStreamPromise(entry, { decodeFileData: false }));
    return verified(
      entry.compressionMethod === STORED ? packed : await inflateRaw(packed, inflateOptions(entry)),
      entry,
    );
  }

  return { name, size: entry.uncompressedSize, read };
}
