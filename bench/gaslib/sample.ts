import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { nominationMembers, openZip } from '../../src/formats/zip.js';

/** Copies the chosen .scn files of a file, folder or zip into `folder`, where every program can read them. */
export async function extractSample(
  source: string,
  folder: string,
  choose: (names: string[]) => string[],
): Promise<string[]> {
  const archive = /\.zip$/i.test(source) ? await openZip(source) : undefined;
  const paths = statSync(source).isDirectory()
    ? readdirSync(source).map((name) => join(source, name))
    : [source];
  const members = archive
    ? nominationMembers(archive)
    : paths.map((name) => ({ name, read: async () => ({ bytes: readFileSync(name) }) }));
  const byName = new Map(members.map((member) => [basename(member.name), member]));

  mkdirSync(folder, { recursive: true });
  const names = choose([...byName.keys()].filter((name) => name.endsWith('.scn')));
  for (const name of names) writeFileSync(join(folder, name), (await byName.get(name).read()).bytes);
  archive?.close();
  return names;
}
