import { open, readdir, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isZip, splitNominations, type InputFile } from '../formats/index.js';
import { CONTAINER, isNominationName, isSystemFile, SINGLE_NOMINATION } from '../formats/input-file.js';
import type { ZipArchive } from '../formats/zip.js';
import { InputError } from '../network/input-error.js';
import { asInputError, labelOf, readPath, STANDARD_INPUT } from './files.js';

/** One nomination, or one place where a nomination should have been. */
export interface Input {
  /** The file's name, or its path within the folder or archive; `path` where two inputs would share that. */
  name: string;
  /** From the argument on, through an archive if there is one. */
  path: string;
  /** Whether it is one of several columns of a sheet, or sheets of a workbook. */
  isColumn?: boolean;
  /** Rejects with an `InputError`. */
  read(): Promise<InputFile>;
}

/** The nominations behind the arguments, in their order. Close it after the last `read`. */
export class InputList {
  readonly inputs: Input[] = [];
  private readonly archives: ZipArchive[] = [];

  private constructor(private readonly splitsSheets: boolean) {}

  static async of(paths: readonly string[], splitsSheets = true): Promise<InputList> {
    const list = new InputList(splitsSheets);
    for (const path of paths) {
      const before = list.inputs.length;
      await list.addPath(path, basename(labelOf(path)));
      if (list.inputs.length > before) continue;
      list.addFault(
        path,
        new InputError('no-nominations', 'holds no .scn, .json, .csv or .xlsx file', { file: path }),
      );
    }
    list.qualifySharedNames();
    return list;
  }

  close(): void {
    for (const archive of this.archives) archive.close();
  }

  private async addPath(path: string, name: string): Promise<void> {
    try {
      const status = path === STANDARD_INPUT ? undefined : await stat(path);
      if (status?.isDirectory()) await this.addFolder(path, '', []);
      else if (!status?.isFile()) {
        // A pipe can be read only once.
        const file = await readPath(path, name);
        if (!isZip(file.bytes) || !(await this.addArchive(path, file)))
          await this.addFile(labelOf(path), name, () => Promise.resolve(file));
      } else {
        const mayBeArchive = /\.zip$/i.test(path) || (await startsAsZip(path));
        if (!mayBeArchive || !(await this.addArchive(path, path)))
          await this.addFile(path, name, () => readPath(path));
      }
    } catch (error) {
      this.addFault(path, error);
    }
  }

  /** `above` holds the real paths of the folders that lead here, since links can form a cycle. */
  private async addFolder(folder: string, prefix: string, above: readonly string[]): Promise<void> {
    const real = await realpath(folder);
    if (above.includes(real)) return;
    const { compare } = new Intl.Collator('en', { numeric: true });
    for (const entry of (await readdir(folder)).filter((each) => !isSystemFile(each)).sort(compare)) {
      const path = join(folder, entry);
      if ((await stat(path).catch(() => undefined))?.isDirectory()) {
        await this.addFolder(path, `${prefix}${entry}/`, [...above, real]).catch((error) =>
          this.addFault(path, error),
        );
      } else if (isNominationName(entry) || CONTAINER.test(entry)) await this.addPath(path, prefix + entry);
    }
  }

  /** False for a workbook, which is left to `addFile`. */
  private async addArchive(path: string, source: string | InputFile): Promise<boolean> {
    const { nominationMembers, openUnlessWorkbook } = await import('../formats/zip.js');
    const archive = await openUnlessWorkbook(source);
    if (!archive) return false;
    this.archives.push(archive);
    for (const member of nominationMembers(archive)) {
      await this.addFile(`${labelOf(path)}/${member.name}`, member.name, () => member.read());
    }
    return true;
  }

  private async addFile(path: string, name: string, read: () => Promise<InputFile>): Promise<void> {
    // What holds one nomination need not be read before its turn.
    const parts =
      !this.splitsSheets || SINGLE_NOMINATION.test(name)
        ? []
        : await read()
            .then(partsOf)
            .catch(() => []);
    const readers = parts.length > 0 ? parts.map((part) => () => Promise.resolve(part)) : [read];
    for (const reader of readers) {
      const input: Input = {
        name,
        path,
        isColumn: readers.length > 1,
        read: async () => ({ ...(await reader()), name: input.name }),
      };
      this.inputs.push(input);
    }
  }

  private addFault(path: string, error: unknown): void {
    this.inputs.push({ name: labelOf(path), path, read: () => Promise.reject(asInputError(error, path)) });
  }

  private qualifySharedNames(): void {
    const firstPaths = new Map<string, string>();
    const shared = new Set<string>();
    for (const { name, path } of this.inputs) {
      if (!firstPaths.has(name)) firstPaths.set(name, path);
      else if (firstPaths.get(name) !== path) shared.add(name);
    }
    for (const input of this.inputs) if (shared.has(input.name)) input.name = input.path;
  }
}

/** Nothing for a file that stays whole, so that it is not kept in memory until its turn. */
const partsOf = (file: InputFile): InputFile[] => splitNominations(file).filter((part) => part !== file);

async function startsAsZip(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0).finally(() => file.close());
  return isZip(buffer);
}
