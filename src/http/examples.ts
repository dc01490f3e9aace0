import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isNominationName, type InputFile, type NetworkFiles } from '../formats/input-file.js';
import type { NetworkRecord } from '../jobs/backend.js';

const FOLDER = fileURLToPath(new URL('../../networks', import.meta.url));

export interface Example {
  name: string;
  record: NetworkRecord;
  files: NetworkFiles;
  nominations: InputFile[];
  days: InputFile[];
}

/** Each example is a folder NAME with NAME.net, optionally NAME.cs and NAME.cdf, nominations/, and optionally days/. */
export async function loadExamples(
  describe: (files: NetworkFiles) => NetworkRecord | Promise<NetworkRecord>,
): Promise<Example[]> {
  const examples: Example[] = [];
  const folders = (await readdir(FOLDER, { withFileTypes: true })).filter((entry) => entry.isDirectory());
  for (const name of folders.map((entry) => entry.name).sort()) {
    const present = await readdir(join(FOLDER, name));
    const read = async (file: string, within = '') => ({
      name: file,
      bytes: await readFile(join(FOLDER, name, within, file)),
    });
    const optional = async (file: string) => (present.includes(file) ? read(file) : undefined);
    const files = {
      net: await read(`${name}.net`),
      cs: await optional(`${name}.cs`),
      cdf: await optional(`${name}.cdf`),
    };
    const readAll = async (within: string) => {
      const names = present.includes(within) ? await readdir(join(FOLDER, name, within)) : [];
      return Promise.all(
        names
          .filter(isNominationName)
          .sort()
          .map((file) => read(file, within)),
      );
    };
    examples.push({
      name,
      record: await describe(files),
      files,
      nominations: await readAll('nominations'),
      days: await readAll('days'),
    });
  }
  return examples;
}
