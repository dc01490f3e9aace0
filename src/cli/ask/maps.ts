import { mkdir, writeFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { readNomination } from '../../formats/index.js';
import { renderMapSvg } from '../../map/index.js';
import type { Network } from '../../network/network.js';
import type { ValidationResult } from '../../network/result.js';
import type { Input } from '../inputs.js';

/** In characters of up to four bytes, which keeps a name within the usual 255 bytes. */
const LONGEST_NAME = 60;

/** Writes one map for each result, named after its file or, in a sheet, its column. */
export class MapFolder {
  private readonly taken = new Set<string>();

  private constructor(
    private readonly folder: string,
    private readonly network: Network,
  ) {}

  static async create(folder: string, network: Network): Promise<MapFolder> {
    await mkdir(folder, { recursive: true });
    return new MapFolder(folder, network);
  }

  async write(input: Input, result: ValidationResult): Promise<void> {
    const name = this.freeName(input.isColumn ? result.nomination : posix.parse(input.name).name);
    const nomination = readNomination(await input.read(), this.network);
    await writeFile(join(this.folder, `${name}.svg`), renderMapSvg(this.network, result, nomination));
  }

  /** Names come from the input: none may lead out of the folder, or replace another map of this run. */
  private freeName(wanted: string): string {
    const safe = wanted.replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '_').replace(/^[.-]/, '_');
    const stem = [...safe].slice(0, LONGEST_NAME).join('') || 'nomination';
    let name = stem;
    for (let copy = 2; this.taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
