import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { isZip, readNetwork, type InputFile, type NetworkFiles } from '../formats/index.js';
import { InputError } from '../network/input-error.js';
import type { Network } from '../network/network.js';
import { systemReason } from './exit.js';
import type { NetworkPaths } from './options.js';

export const STANDARD_INPUT = '-';

export const labelOf = (path: string) => (path === STANDARD_INPUT ? 'standard input' : path);

/** Turns what the file system throws into an error that names the file. */
export function asInputError(error: unknown, path: string): InputError {
  if (error instanceof InputError) return error;
  return new InputError('unreadable-file', systemReason(error) ?? (error as Error).message, {
    file: labelOf(path),
  });
}

export async function readPath(path: string, name = labelOf(path)): Promise<InputFile> {
  try {
    return { name, bytes: await (path === STANDARD_INPUT ? buffer(process.stdin) : readFile(path)) };
  } catch (error) {
    throw asInputError(error, path);
  }
}

export async function loadNetwork({ net, cs, cdf }: NetworkPaths): Promise<Network> {
  let files: NetworkFiles = { net: await readPath(net) };
  if (isZip(files.net.bytes)) {
    const { networkFilesIn, openZip } = await import('../formats/zip.js');
    const archive = await openZip(files.net);
    files = await networkFilesIn(archive).finally(() => archive.close());
  }
  if (cs !== undefined) files.cs = await readPath(cs);
  if (cdf !== undefined) files.cdf = await readPath(cdf);
  return readNetwork(files);
}
