import { extensionOf, isNominationName, isPandapipes, TELLING_BYTES } from '../../../formats/input-file.js';
import { Problem } from '../api/problem.js';

const NETWORK_PARTS = ['net', 'cs', 'cdf'] as const;
type NetworkPart = (typeof NETWORK_PARTS)[number];

const ROOT_ELEMENTS: Partial<Record<string, NetworkPart>> = {
  network: 'net',
  compressorStations: 'cs',
  combinedDecisions: 'cdf',
};

export interface SortedFiles {
  /** The files of a network, or one zip that holds them. */
  network?: Partial<Record<NetworkPart, File>> | File;
  nominations: File[];
}

export const isZip = ({ name }: { name: string }) => extensionOf(name) === 'zip';

/** Whether a file inside a dropped folder is meant for us. */
export const isInput = (entry: { name: string }) =>
  isNominationName(entry.name) ||
  isZip(entry) ||
  NETWORK_PARTS.some((part) => part === extensionOf(entry.name));

/** Tells a network's files from nominations. A zip holds nominations, unless there is no network yet. */
export async function sortFiles(files: readonly File[], hasNetwork: boolean): Promise<SortedFiles> {
  const parts: Partial<Record<NetworkPart, File>> = {};
  const nominations: File[] = [];
  for (const file of files) {
    const part = await partOf(file);
    if (part && parts[part]) {
      throw new Problem(
        `${parts[part].name} and ${file.name} are both .${part} files. Add one network at a time.`,
      );
    }
    if (part) parts[part] = file;
    else nominations.push(file);
  }

  if (parts.net) return { network: parts, nominations };
  const stray = parts.cs ?? parts.cdf;
  if (stray) throw new Problem(`${stray.name} is part of a network. Add it together with its .net file.`);
  if (hasNetwork) return { nominations };
  const zips = nominations.filter(isZip);
  if (zips.length === 1) return { network: zips[0], nominations: nominations.filter((file) => !isZip(file)) };
  throw new Problem(
    `A network must come first: pick one below, or add its .net or pandapipes file together with ${files[0].name}.`,
  );
}

async function partOf(file: File): Promise<NetworkPart | undefined> {
  const extension = extensionOf(file.name);
  if (!['xml', 'json', ''].includes(extension)) return NETWORK_PARTS.find((part) => part === extension);
  // Without its zero bytes, UTF-16 markup reads as ASCII.
  const start = (await file.slice(0, TELLING_BYTES).text()).replaceAll('\0', '').replace(/<!--.*?-->/gs, '');
  if (isPandapipes(start)) return 'net';
  if (extension === 'json') return undefined;
  const root = /<(?:[\w.-]+:)?(\w+)/.exec(start)?.[1] ?? '';
  return Object.hasOwn(ROOT_ELEMENTS, root) ? ROOT_ELEMENTS[root] : undefined;
}

/** Whether the files are EDIG@S messages, or a day as JSON. A sheet does not tell whether its columns are hours. */
export async function isDay(files: readonly File[]): Promise<boolean> {
  for (const file of files.filter(({ name }) => ['xml', 'json'].includes(extensionOf(name)))) {
    const start = await file.slice(0, 4096).text();
    if (/<(\w+:)?Nomination_Document\b/.test(start) || (files.length === 1 && /"periods"\s*:/.test(start)))
      return true;
  }
  return false;
}
