// The files below a folder, with zips, and zips within zips, taken for folders.

import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { reportSkipped } from './skipped.js';

export interface FoundFile {
  /** It may lead through zips. */
  path: string;
  /** The zip that holds the file, and its name there. */
  within?: { zip: FoundFile; member: string; members: number };
}

const PASSED_OVER = /(^|[/\\])(\.[^./\\]|__MACOSX|node_modules)/;
const DEEPEST_ZIP = 5;

/** Only the zips that `isWorthOpening` are looked into. What cannot be read is skipped, with a line. */
export function listFiles(folder: string, isWorthOpening: (path: string) => boolean): FoundFile[] {
  const visited = new Set<string>();

  const onDisk = (path: string): FoundFile[] =>
    unlessUnreadable(path, () => {
      if (!statSync(path).isDirectory()) return expand({ path }, 0);
      const real = realpathSync(path);
      if (visited.has(real)) return [];
      visited.add(real);
      const names = readdirSync(path).filter((name) => !PASSED_OVER.test(name));
      return names.sort().flatMap((name) => onDisk(join(path, name)));
    });

  const expand = (file: FoundFile, depth: number): FoundFile[] => {
    if (!/\.zip$/i.test(file.path)) return [file];
    if (depth >= DEEPEST_ZIP || !isWorthOpening(file.path)) return [];
    return unlessUnreadable(file.path, () => {
      const names = memberNames(readFiles([file])[0]);
      return names.flatMap((member) => {
        const path = join(file.path, ...member.split(/[/\\]/));
        return expand({ path, within: { zip: file, member, members: names.length } }, depth + 1);
      });
    });
  };

  return onDisk(folder);
}

/** Each zip is read once, however many of the files it holds. */
export function readFiles(files: FoundFile[]): Uint8Array[] {
  const unzipped = new Map<FoundFile, Record<string, Uint8Array>>();
  const membersOf = (zip: FoundFile) => {
    if (!unzipped.has(zip)) {
      const wanted = new Set(files.flatMap(({ within }) => (within?.zip === zip ? within.member : [])));
      unzipped.set(zip, unzipSync(readFiles([zip])[0], { filter: ({ name }) => wanted.has(name) }));
    }
    return unzipped.get(zip);
  };
  return files.map(({ path, within }) =>
    within ? membersOf(within.zip)[within.member] : readFileSync(path),
  );
}

function memberNames(zip: Uint8Array): string[] {
  const names: string[] = [];
  unzipSync(zip, {
    filter: ({ name }) => {
      names.push(name);
      return false;
    },
  });
  return names.filter((name) => !name.endsWith('/') && !PASSED_OVER.test(name));
}

function unlessUnreadable(path: string, list: () => FoundFile[]): FoundFile[] {
  try {
    return list();
  } catch (error) {
    reportSkipped(`${path} cannot be read (${(error as Error).message}).`);
    return [];
  }
}
