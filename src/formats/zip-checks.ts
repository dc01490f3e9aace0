// What holds for every zip, be it an archive of files or a workbook.

import { InputError } from '../network/input-error.js';
import { zlib } from './libraries.js';
import { DEFAULT_LIMITS, type ZipLimits } from './limits.js';

/** What a zip's directory says of a member. */
export interface ZipEntry {
  generalPurposeBitFlag: number;
  compressionMethod: number;
  crc32: number;
  compressedSize: number;
  uncompressedSize: number;
}

export const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED_FLAG = 1;

/** Holds one zip to the limits while it is listed. */
export class ZipBudget {
  readonly limits: ZipLimits;
  private unzippedBytes = 0;

  constructor(
    private readonly file: string,
    private readonly noun: 'archive' | 'workbook',
    {
      maxZipMembers = DEFAULT_LIMITS.maxZipMembers,
      maxUnzippedBytes = DEFAULT_LIMITS.maxUnzippedBytes,
      maxMemberBytes = DEFAULT_LIMITS.maxMemberBytes,
    }: Partial<ZipLimits>,
  ) {
    this.limits = { maxZipMembers, maxUnzippedBytes, maxMemberBytes };
  }

  checkCount(members: number): void {
    const { maxZipMembers } = this.limits;
    if (members <= maxZipMembers) return;
    const reason = `the ${this.noun} has ${members} members, more than the limit of ${maxZipMembers}`;
    throw new InputError('too-many-members', reason, { file: this.file });
  }

  add(entry: ZipEntry): void {
    const { maxUnzippedBytes } = this.limits;
    if ((this.unzippedBytes += sizeOf(entry)) <= maxUnzippedBytes) return;
    const reason = `the ${this.noun} unzips to more than the limit of ${maxUnzippedBytes} bytes`;
    throw new InputError('unzipped-too-large', reason, { file: this.file });
  }
}

/** Members may share their packed bytes, so a packed size above the unzipped one counts too. */
export const sizeOf = (entry: ZipEntry): number => Math.max(entry.uncompressedSize, entry.compressedSize);

/** Why a member cannot be unzipped, if that shows beforehand. */
export function obstacleIn({ generalPurposeBitFlag, compressionMethod }: ZipEntry): string | undefined {
  if (generalPurposeBitFlag & ENCRYPTED_FLAG) return 'the member is encrypted; zip it without a password';
  if (compressionMethod === STORED || compressionMethod === DEFLATED) return undefined;
  return `compression method ${compressionMethod} is not supported; use Deflate`;
}

/** With these, zlib stops where a member outgrows its stated size. */
export function inflateOptions({ uncompressedSize }: ZipEntry) {
  const room = uncompressedSize + 1;
  return { maxOutputLength: room, chunkSize: Math.max(room, zlib().constants.Z_MIN_CHUNK) };
}

export function verified(bytes: Buffer, entry: ZipEntry): Buffer {
  if (bytes.length !== entry.uncompressedSize) throw new Error('its size is not what the archive says');
  if (crc32(bytes) !== entry.crc32) throw new Error('its checksum is wrong');
  return bytes;
}

/** In words, what inflating or `verified` threw. */
export function damageIn(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ERR_BUFFER_TOO_LARGE' ? 'it is larger than the archive says' : message;
}

/** Before Node 20.15, zlib gives its checksum only in the trailer of a gzip stream. */
function crc32(bytes: Buffer): number {
  return zlib().crc32?.(bytes) ?? zlib().gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();
}
