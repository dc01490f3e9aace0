import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolders } from '../support/command-line.js';
import { ROOT } from '../support/paths.js';
import { findCodes, type SourceCodes } from './source-codes.js';

const scratch = scratchFolders();

/** The lower-case names in backticks, in each column that is headed "Code" or "Codes". */
function codesInTables(page: string): string[] {
  return (page.match(/(^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [header, ...rows] = table.split('\n').map((line) => line.split(/(?<!\\)\|/));
    const column = header.findIndex((cell) => /^codes?$/i.test(cell.trim()));
    return rows.flatMap((cells) => cells[column]?.match(/(?<=`)[a-z][a-z\d-]*(?=`)/g) ?? []);
  });
}

/** Each code of `these` that `those` lack, with its place. */
const lacking = (these: Map<string, string>, those: Map<string, string>) =>
  [...these].filter(([code]) => !those.has(code)).map(([code, place]) => `${code} (${place})`);

describe('the codes of warnings and errors', () => {
  const pages = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });
  const documented = new Map(
    pages
      .filter((page) => page.endsWith('.md'))
      .flatMap((page) =>
        codesInTables(readFileSync(join(ROOT, 'docs', page), 'utf8')).map((code) => [code, page] as const),
      ),
  );
  let source: SourceCodes;
  beforeAll(() => {
    source = findCodes(join(ROOT, 'tsconfig.json'));
  });

  test('can all be read from the source', () => expect(source.untraced).toEqual([]));

  test('each stand in a "Code" column of the manual', () =>
    expect(lacking(source.codes, documented)).toEqual([]));

  test('in the manual all exist', () => expect(lacking(documented, source.codes)).toEqual([]));
});

test('a code is found however it is raised', () => {
  const folder = scratch();
  writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "lib": ["es5"], "types": [] } }');
  writeFileSync(
    join(folder, 'sample.ts'),
    `const unknown = (text: string) => new Fault(1, text);
    class Fault { constructor(status: number, readonly code: string) {} }
    class Special extends Fault { constructor() { super(1, 'inherited'); } }
    class Fixed { code = 'field'; }
    const refuse = (code: string) => new Fault(1, code);
    const CONSTANT = 'constant';
    refuse(CONSTANT);
    const either = (first: boolean) => refuse(first ? 'first' : 'second');
    const missing = (kind: 'a' | 'b') => refuse(\`no-\${kind}\`);
    const warning = { code: 'property', message: 'not-a-code' };
    warning.code = 'assigned';
    const exit = { code: 1 };`,
  );
  const { codes, untraced } = findCodes(join(folder, 'tsconfig.json'));
  expect([...codes.keys()].join(' ')).toBe(
    'inherited field constant first second no-a no-b property assigned',
  );
  expect(untraced).toEqual(['sample.ts:1']);
});
