// Finds a GasLib network and its nominations among downloads, zipped or unpacked, by the names in their paths.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { type FoundFile, listFiles, readFiles } from './files.js';
import { reportSkipped } from './skipped.js';

/** Paths on disk. Files from within a zip are copies, which last until the process ends. */
export interface GaslibFiles {
  net: string;
  cs?: string;
  cdf?: string;
  /** A zip that holds nothing else, or a single .scn file. */
  nominations: string;
  /** Which files were taken, in words. */
  origin: string;
}

export class MissingData extends Error {}

/** As in GasLib-582-v2-20211129.net, Nominations-582-v2-20211129.zip and GasLib-Integration/. */
const LABEL =
  /(?:gaslib|nominations)[-_ ]?(11|24|39|40|134|135|582|2607|4197|integration)(?!\d)(?:[-_]v(\d+))?/gi;

const labelsOf = (path: string) => [...path.matchAll(LABEL)];
const sizeOf = (path: string) => labelsOf(path).at(-1)?.[1].toLowerCase();
const versionOf = ({ path }: FoundFile) =>
  Number(
    labelsOf(path).findLast(([, size, version]) => version && size.toLowerCase() === sizeOf(path))?.[2] ?? 0,
  );

const withExtension = (files: FoundFile[], extension: string) =>
  files.filter(({ path }) => extname(path) === extension);

const found = new Map<string, GaslibFiles>();

/** `size` is what follows "GasLib-". Throws `MissingData` if the network or its nominations are not there. */
export function findGaslib(folder: string, size: string): GaslibFiles {
  const key = join(folder, size);
  if (!found.has(key)) found.set(key, search(folder, size));
  return found.get(key);
}

function search(folder: string, size: string): GaslibFiles {
  const files = filesOfNetwork(folder, size.toLowerCase());
  // The latest release first, and of its copies one in a folder or zip that is named after it.
  const nets = ranked(withExtension(files, '.net').reverse(), (net) => [
    versionOf(net),
    Number(sizeOf(basename(dirname(net.path))) === size.toLowerCase()),
  ]);
  if (nets.length === 0) throw new MissingData(`GasLib-${size} is not in ${folder}.`);

  for (const net of nets) {
    const own = files.filter((file) => ownerOf(file, nets) === net);
    const nominations = distinctlyNamed(withExtension(own, '.scn'), size);
    if (nominations.length === 0) continue;
    const [cs, cdf] = ['.cs', '.cdf'].map((extension) => withExtension(own, extension).at(-1));
    const parts = [net.path, cs && '.cs', cdf && '.cdf'].filter(Boolean).join(', ');
    return {
      net: pathOnDisk(net),
      cs: cs && pathOnDisk(cs),
      cdf: cdf && pathOnDisk(cdf),
      nominations: gather(nominations),
      origin: `${parts} and ${nominations.length} nomination${nominations.length === 1 ? '' : 's'}`,
    };
  }
  throw new MissingData(
    `GasLib-${size} has no nominations in ${folder}. They may be a download of their own.`,
  );
}

/** A file whose path names no network goes with the nearest .net files above it, if those are of one network. */
function filesOfNetwork(folder: string, size: string): FoundFile[] {
  const files = listFiles(folder, (zip) => (sizeOf(basename(zip)) ?? size) === size);
  const nets = withExtension(files, '.net');
  const sizeAround = (path: string): string | undefined => {
    const parent = dirname(path);
    const beside = new Set(nets.filter((net) => dirname(net.path) === parent).map((net) => sizeOf(net.path)));
    if (beside.size === 0) return parent === path ? undefined : sizeAround(parent);
    return beside.size === 1 ? [...beside][0] : undefined;
  };
  return files.filter(
    ({ path }) => (sizeOf(path) ?? (extname(path) === '.net' ? undefined : sizeAround(path))) === size,
  );
}

/** Of several releases and copies of a network, the one that a file goes with: by version, then by place. */
function ownerOf(file: FoundFile, nets: FoundFile[]): FoundFile | undefined {
  const version = versionOf(file);
  const fitting = nets.filter((net) => !version || [0, version].includes(versionOf(net)));
  return ranked(fitting, (net) => [
    Number(version > 0 && versionOf(net) === version),
    sharedFolders(net.path, file.path),
    Number(versionOf(net) === version),
  ])[0];
}

function sharedFolders(first: string, second: string): number {
  const [ours, theirs] = [first, second].map((path) => dirname(path).split(sep));
  const parting = ours.findIndex((name, at) => name !== theirs[at]);
  return parting < 0 ? ours.length : parting;
}

/** The highest scores first. A later score settles a tie in the earlier ones. */
function ranked<Item>(items: Item[], scoresOf: (item: Item) => number[]): Item[] {
  return items.toSorted((a, b) => {
    const other = scoresOf(b);
    return scoresOf(a).reduce((order, score, at) => order || other[at] - score, 0);
  });
}

/** Results are told apart by their file names. A zip goes before what was unpacked from it. */
function distinctlyNamed(nominations: FoundFile[], size: string): FoundFile[] {
  const byName = new Map<string, FoundFile>();
  for (const file of ranked(nominations, ({ within }) => [within ? 1 : 0])) {
    if (!byName.has(basename(file.path))) byName.set(basename(file.path), file);
  }
  const repeated = nominations.length - byName.size;
  if (repeated > 0) reportSkipped(`${repeated} of GasLib-${size}'s .scn files, whose names came up before.`);
  return [...byName.values()];
}

function gather(nominations: FoundFile[]): string {
  if (nominations.length === 1) return pathOnDisk(nominations[0]);
  const { zip, members } = nominations[0].within ?? {};
  const isWholeZip = members === nominations.length && nominations.every(({ within }) => within?.zip === zip);
  if (isWholeZip) return pathOnDisk(zip);
  const contents = readFiles(nominations).map((bytes, at) => [basename(nominations[at].path), bytes]);
  return temporaryFile('nominations.zip', zipSync(Object.fromEntries(contents), { level: 1 }));
}

const pathOnDisk = (file: FoundFile) =>
  file.within ? temporaryFile(basename(file.path), readFiles([file])[0]) : file.path;

let scratch: string | undefined;

function temporaryFile(name: string, bytes: Uint8Array): string {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'gasnova-gaslib-'));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  const path = join(mkdtempSync(join(scratch, 'file-')), name);
  writeFileSync(path, bytes);
  return path;
}
