import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A folder imports only from those before it. So the verifier shares no equations with the code that it checks.
const FOLDERS = [
  'network',
  'formats',
  'verify',
  'solver',
  'physics',
  'grid',
  'presolve',
  'model',
  'proof',
  'search',
  'questions',
  'report',
  'map',
  'jobs',
  'web',
  'http',
  'cli',
];
const zones = FOLDERS.map((folder, at) => ({
  target: `src/${folder}`,
  // The solver knows nothing of gas.
  from: ['index.ts', ...FOLDERS.filter((_, other) => (folder === 'solver' ? other !== at : other > at))].map(
    (each) => `src/${each}`,
  ),
  message: 'See the order of the folders in docs/architecture.md.',
}));

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: { 'import-x/resolver-next': [createTypeScriptImportResolver()] },
    rules: { 'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }] },
  },
);
