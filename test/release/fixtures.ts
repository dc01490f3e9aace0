import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { formOf, zipOf } from '../support/service.js';

export const fixturePath = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export function readFixture(name: string) {
  const bytes = readFileSync(fixturePath(name));
  return JSON.parse(String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes));
}

/** Contents by path. */
export type Files = Record<string, string>;

export function writeFiles(folder: string, files: Files, encoding: BufferEncoding = 'utf8') {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, encoding);
  }
  return folder;
}

export const PARTS = ['net', 'cs', 'cdf'];
export const NETWORK_FLAGS = PARTS.flatMap((part) => [`--${part}`, `millbrook.${part}`]);

export const networkForm = (files: Files, name = 'millbrook') =>
  formOf(PARTS.map((part) => [part, files[`${name}.${part}`], `${name}.${part}`]));

export const zipOfFiles = (files: Files, names: string[]) =>
  zipOf(Object.fromEntries(names.map((name) => [name, files[name]])));
