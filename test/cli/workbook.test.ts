import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { gasnova, jsonLines, scratchFolders } from '../support/command-line.js';
import { examplePaths } from '../support/paths.js';
import { flowRows, workbookOf } from '../support/workbook.js';

const scratch = scratchFolders();
const NETWORK = ['--net', examplePaths('millbrook').net];
const day = (Millbrook) => flowRows({ Northgate: 160.125, Millbrook, Steelworks: 80, Lowfield: 10 });
const [ONE, TWO] = [workbookOf({ Sheet1: day(70.125) }), workbookOf({ Mon: day(70.125), Tue: day(70.125) })];

it('takes workbooks from files, folders, archives and standard input, and verifies their results', async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'folder'));
  const files = {
    unnamed: ONE,
    'folder/week.XLSX': TWO,
    'folder/~$week.xlsx': 'lock',
    'all.zip': zipSync({ 'in/day.xlsx': ONE }),
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
  const paths = ['unnamed', 'folder', 'all.zip', '-'];
  const { stdout } = await gasnova(['validate', ...NETWORK, '--format', 'jsonl', ...paths], {
    cwd,
    input: ONE,
  });
  expect(
    jsonLines(stdout).map(({ file, nomination, verdict }) => `${file}: ${nomination} ${verdict}`),
  ).toEqual([
    'unnamed: unnamed feasible',
    'week.XLSX: Mon feasible',
    'week.XLSX: Tue feasible',
    'in/day.xlsx: day feasible',
    'standard input: standard input feasible',
  ]);

  writeFileSync(join(cwd, 'results.jsonl'), stdout);
  const nominations = paths.flatMap((path) => ['--nominations', path]);
  const audit = await gasnova(['verify', ...NETWORK, ...nominations, 'results.jsonl'], { cwd, input: ONE });
  expect([audit.code, audit.stdout.match(/VERIFIED/g).length]).toEqual([0, 5]);
});

it('prints each error of a sheet on a line of its own', async () => {
  const input = workbookOf({ Mon: [...day('lots'), ['Nowhere', 1]] });
  const { stdout, stderr, code } = await gasnova(['validate', ...NETWORK, '-'], { input });
  for (const output of [stdout, stderr])
    expect(output).toMatch(/standard input, sheet "Mon", row 3, .*\n +also sheet "Mon", row 6, /);
  expect(code).toBe(2);
});
