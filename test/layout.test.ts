import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ROOT } from './support/paths.js';

const SOURCE = join(ROOT, 'src');

test('no module imports itself through others, not even for a type', () => {
  const stem = (path) => path.replace(/\.(tsx?|js)$/, '');
  const files = readdirSync(SOURCE, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const imports = new Map(
    files.map((name) => {
      const { importedFiles } = ts.preProcessFile(readFileSync(join(SOURCE, name), 'utf8'));
      const own = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
      return [stem(name), own.map(({ fileName }) => stem(join(dirname(name), fileName)))];
    }),
  );
  const circles = [];
  const done = new Set();
  const visit = (name, path) => {
    if (path.includes(name)) circles.push([...path.slice(path.indexOf(name)), name].join(' > '));
    else if (!done.has(name)) for (const next of imports.get(name) ?? []) visit(next, [...path, name]);
    done.add(name);
  };
  for (const name of imports.keys()) visit(name, []);
  expect(imports.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});

test('the linter refuses an import against the order of the folders', async () => {
  const linter = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });
  const isRefused = async (folder, target) => {
    const [{ messages }] = await linter.lintText(`export * from '../${target}.js';`, {
      filePath: join(SOURCE, folder, 'new.ts'),
    });
    return messages.some(({ ruleId }) => ruleId === 'import-x/no-restricted-paths');
  };
  expect(await isRefused('verify', 'physics/gas')).toBe(true);
  expect(await isRefused('proof', 'search/decide')).toBe(true);
  expect(await isRefused('solver', 'network/range')).toBe(true);
  expect(await isRefused('search', 'proof/index')).toBe(false);
});
