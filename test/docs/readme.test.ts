import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gasnova } from '../support/command-line.js';
import { ROOT } from '../support/paths.js';

const withoutTime = (output: string) => output.replace(/[\d.]+ m?s\)/, 'TIME)').trimEnd();

test('the README shows what its first command prints', async () => {
  const blocks = readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(/^```\w*\n([^]*?)^```$/gm);
  const [commands, shown] = Array.from(blocks, ([, text]) => text);
  const [, words] = /^npx gasnova (.*)/m.exec(commands.replaceAll('\\\n', ''));

  const { stdout, stderr, code } = await gasnova(words.split(/ +/), { cwd: ROOT });
  expect({ stderr, code }).toEqual({ stderr: '', code: 0 });
  expect(withoutTime(shown)).toBe(withoutTime(stdout));
});
