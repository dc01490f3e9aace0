// Loading counts in a cold start of the command line. These packages are required, not imported: so they
// load several times faster, and only when a file of their format turns up.

import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

function lazily<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= load(name) as Library);
}

export const fastXmlParser = lazily<typeof import('fast-xml-parser')>('fast-xml-parser');
export const jsoncParser = lazily<typeof import('jsonc-parser')>('jsonc-parser');
export const csvParse = lazily<typeof import('csv-parse/sync')>('csv-parse/sync');
export const csvStringify = lazily<typeof import('csv-stringify/sync')>('csv-stringify/sync');
export const zlib = lazily<typeof import('node:zlib')>('node:zlib');
/** SheetJS's small build has .xlsx without the old binary formats, and loads eight times faster. */
export const sheetJs = lazily<typeof import('@e965/xlsx')>('@e965/xlsx/dist/xlsx.mini.min.js');
