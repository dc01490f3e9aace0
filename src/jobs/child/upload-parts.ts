import {
  closeSync,
  createReadStream,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { isZip, type InputFile } from '../../formats/index.js';
import { InputError } from '../../network/input-error.js';
import { isMultipart, type Upload } from '../upload.js';

/** One file of an upload: a part of a multipart body, or any other body as a whole. */
export interface UploadPart {
  name: string;
  path: string;
  /** In a multipart body. */
  field?: string;
}

export async function uploadParts(upload: Upload): Promise<UploadPart[]> {
  const { name, path, contentType = '' } = upload;
  if (!isMultipart(contentType)) return [{ name, path }];
  try {
    const parts = await splitMultipart(upload, contentType);
    // The parts are a copy of the body, and what is unpacked from them will be another.
    rmSync(path);
    // A form sends an empty part without a file name for each field that was left blank.
    return parts.filter((part) => part.name !== part.field || statSync(part.path).size > 0);
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).syscall) throw error;
    const reason = `the multipart body is malformed (${(error as Error).message})`;
    throw new InputError('invalid-multipart', reason, { file: name });
  }
}

async function splitMultipart({ path, name, folder, limits }: Upload, contentType: string) {
  const parts: UploadPart[] = [];
  const parser = new Busboy({
    headers: { 'content-type': contentType },
    limits: { parts: limits.maxZipMembers },
    preservePath: true,
    // Otherwise a part without a file name would be decoded as text, whatever its encoding.
    isPartAFile: () => true,
  });
  parser.on('file', (field = '', stream, fileName) => {
    const part = { field, name: fileName || field, path: join(folder, `part-${parts.length}`) };
    parts.push(part);
    writeFileSync(part.path, '');
    stream.on('data', (chunk: Buffer) => writeFileSync(part.path, chunk, { flag: 'a' }));
    stream.on('error', (error) => parser.destroy(error));
  });
  parser.on('partsLimit', () => parser.destroy(tooManyFiles(name, limits.maxZipMembers)));
  await pipeline(createReadStream(path), parser);
  return parts;
}

export const tooManyFiles = (file: string, limit: number) =>
  new InputError('too-many-members', `the upload holds more than the limit of ${limit} files`, { file });

export function isZipPart({ path }: UploadPart): boolean {
  const start = Buffer.alloc(4);
  const descriptor = openSync(path, 'r');
  readSync(descriptor, start);
  closeSync(descriptor);
  return isZip(start);
}

export function readPart({ name, path }: UploadPart, maxBytes: number): InputFile {
  if (statSync(path).size > maxBytes) {
    throw new InputError('file-too-large', `the file is larger than the limit of ${maxBytes} bytes`, {
      file: name,
    });
  }
  return { name, bytes: readFileSync(path) };
}
