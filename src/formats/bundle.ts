// Several files as one, so that a question on them is stored, passed on and sent again like any nomination.

import { InputError } from '../network/input-error.js';
import type { InputFile } from './input-file.js';

const OPENING = '{"gasnovaBundle":1,';

export interface Bundle {
  /** None stands for what the network's own file holds. */
  files: InputFile[];
  /** By the name of the question's attachment. */
  attached: Partial<Record<string, InputFile>>;
}

/** One file without attachments stays as it is. */
export function bundle(name: string, { files, attached }: Bundle): InputFile {
  const roles = [...files.map((file) => ['', file] as const), ...Object.entries(attached)];
  if (files.length === 1 && roles.length === 1) return files[0];
  const members = roles.map(([role, file]) => ({
    role,
    name: file?.name,
    base64: Buffer.from(file?.bytes ?? []).toString('base64'),
  }));
  return { name, bytes: Buffer.from(`${OPENING}"members":${JSON.stringify(members)}}`) };
}

export function unbundle(file: InputFile): Bundle {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  if (bytes.toString('latin1', 0, OPENING.length) !== OPENING) return { files: [file], attached: {} };
  try {
    const { members } = JSON.parse(bytes.toString()) as {
      members: Record<'role' | 'name' | 'base64', string>[];
    };
    const roles = members.map(
      ({ role, name, base64 }) => [role, { name: `${name}`, bytes: Buffer.from(base64, 'base64') }] as const,
    );
    return {
      files: roles.flatMap(([role, member]) => (role ? [] : member)),
      attached: Object.fromEntries(roles.filter(([role]) => role)),
    };
  } catch {
    throw new InputError('malformed-json', 'this bundle of files is damaged', { file: file.name });
  }
}
