// How both back ends lay out what they store. Any change to stored data needs a new DATA_FORMAT.

import { promisify } from 'node:util';
import { deflate, inflate, inflateSync } from 'node:zlib';
import type { InputFile, NetworkFiles } from '../formats/index.js';
import type { NetworkRecord } from './backend.js';
import { StartError } from './start-error.js';

/** Format 2 adds indexes to format 1, which each back end builds when it first opens such data. */
export const DATA_FORMAT = 2;

export class DataFormatError extends StartError {
  constructor(where: string, found: unknown) {
    super(
      `${where} holds data in format ${String(found)}, but this gasnova reads only formats up to ${DATA_FORMAT}. ` +
        'Use the newer gasnova that wrote it, or another place for the data. Nothing was changed.',
    );
  }
}

export const NETWORK_PARTS = ['net', 'cs', 'cdf'] as const;
export type NetworkPart = (typeof NETWORK_PARTS)[number];

const compress = promisify(deflate);
const inflateOnThread = promisify(inflate);

/** Below this, inflating takes under a millisecond, and less than the trip to the thread pool would. */
const SMALL_BYTES = 16_384;

export async function decompress(data: Uint8Array): Promise<Buffer> {
  return data.length < SMALL_BYTES ? inflateSync(data) : inflateOnThread(data);
}

/** A network's files are kept as they came, so that a later reader can read them anew. */
export async function compressFiles(files: NetworkFiles): Promise<[NetworkPart, Buffer][]> {
  const parts: [NetworkPart, Buffer][] = [];
  for (const part of NETWORK_PARTS) if (files[part]) parts.push([part, await compress(files[part].bytes)]);
  return parts;
}

export async function decompressFiles(
  record: NetworkRecord,
  stored: Partial<Record<NetworkPart, Uint8Array>>,
): Promise<NetworkFiles | undefined> {
  const file = async (part: NetworkPart): Promise<InputFile | undefined> =>
    stored[part] && { name: record.files[part] ?? part, bytes: await decompress(stored[part]) };
  const [net, cs, cdf] = await Promise.all(NETWORK_PARTS.map(file));
  return net && { net, cs, cdf };
}
