import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gasnova, jsonLines, scratchFolders } from '../support/command-line.js';
import { examplePaths, ROOT } from '../support/paths.js';
import { networkFlags } from '../support/referee.js';

const scratch = scratchFolders();
const files = networkFlags(examplePaths('ardenmoor'));
const winter = join(ROOT, 'networks/ardenmoor/days/winter-day.csv');

test("Ardenmoor's winter day is feasible, charted and verified, and so is the day after it", async () => {
  const folder = scratch();
  const first = await gasnova(['day', ...files, '--format', 'jsonl', '--svg', folder, winter]);
  expect([first.code, jsonLines(first.stdout)]).toMatchObject([
    0,
    [{ file: 'winter-day.csv', steps: { length: 96 } }],
  ]);
  expect(readFileSync(join(folder, 'winter-day.svg'), 'utf8')).toMatch(/Line pack.*06:00/s);
  const verify = (input, ...flags) =>
    gasnova(['verify', ...files, '--nominations', winter, ...flags, '-'], { input });
  expect((await verify(first.stdout)).stdout).toContain('VERIFIED (steps, detailed compressors)');

  const before = join(folder, 'before.jsonl');
  writeFileSync(before, first.stdout);
  const second = await gasnova(['day', ...files, '--start', before, '--format', 'jsonl', winter]);
  expect(jsonLines(second.stdout)[0].start).toEqual(jsonLines(first.stdout)[0].steps.at(-1).operation);
  expect([(await verify(second.stdout, '--start', before)).code, (await verify(second.stdout)).code]).toEqual(
    [0, 1],
  );
});

test('a day that is infeasible exits 1 with its cause, and a nomination is no day', async () => {
  const { nominations } = examplePaths('ardenmoor');
  const result = await gasnova(['day', ...files, '--min-exit-pressure', '90', winter]);
  expect([result.code, result.stdout]).toEqual([1, expect.stringContaining('from 06:00 on')]);
  expect((await gasnova(['day', ...files, join(nominations, 'winter.scn')])).code).toBe(2);
});
