// A job's input is one byte that tells its kind, and then deflated content.

import { constants, deflateSync, inflateSync } from 'node:zlib';
import type { InputFile } from '../formats/index.js';
import { InputError } from '../network/input-error.js';
import type { AnyOptions } from '../questions/question.js';
import type { JobInput } from './backend.js';

/** The file's bytes as they came; or, as JSON, why they could not be unpacked. */
const KINDS = { file: 0, fault: 1 };

function encode(name: string, kind: number, content: Uint8Array | string): JobInput {
  const packed = deflateSync(content, { level: constants.Z_BEST_SPEED });
  return { name, data: Buffer.concat([Uint8Array.of(kind), packed]) };
}

export const encodeInput = ({ name, bytes }: InputFile) => encode(name, KINDS.file, bytes);

/** An input whose job fails with this error, so that a bad file has its place among the results. */
export const encodeFault = (name: string, { code, reason, place }: InputError) =>
  encode(name, KINDS.fault, JSON.stringify({ code, reason, place }));

export function decodeInput({ name, data }: JobInput): InputFile {
  const bytes = inflateSync(data.subarray(1));
  if (data[0] === KINDS.file) return { name, bytes };
  const { code, reason, place } = JSON.parse(bytes.toString()) as InputError;
  throw new InputError(code, reason, place);
}

export const encodePart = (name: string, part: AnyOptions) => encode(name, KINDS.file, JSON.stringify(part));

export const decodePart = (input: JobInput) => JSON.parse(decodeInput(input).bytes.toString()) as AnyOptions;
