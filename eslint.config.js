import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noPartNames } from './scripts/part-names.js';

/** What each layer under src/lib may import. Imports point down the data path and never back. */
const MAY_IMPORT = {
  transport: [],
  protocol: ['transport'],
  files: [],
  chips: ['protocol'],
  board: ['chips', 'files'],
  chain: ['board', 'chips', 'protocol', 'transport'],
  diagnostics: ['chain', 'board', 'chips', 'protocol', 'files'],
  camera: ['chain', 'board', 'diagnostics'],
  studio: ['board', 'chips', 'files'],
  wire: ['chain', 'board', 'chips', 'protocol'],
  project: ['studio', 'diagnostics', 'chain', 'board', 'chips', 'files'],
  // The models share nothing with the drivers, so that one mistake cannot sit on both sides.
  // They take a board file as plain data, and read it for themselves.
  virtual: ['transport'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'ui', 'routes', 'cli'];

/** Besides chips/ and virtual/. There are at most five. */
const MAY_NAME_PARTS = [
  'src/lib/index.ts',
  'src/lib/board/board.ts',
  'src/cli/session.ts',
  'src/lib/ui/gain/own-pwm.ts',
];

function layer(files, forbidden) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(lib/)?(${forbidden.join('|')})/`,
      message: 'This import points back up the data path: see docs/architecture.md.',
    },
    { regex: '^(svelte|@sveltejs|\\$)', message: 'Only ui/ and routes/ know SvelteKit.' },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['.svelte-kit', 'build', 'dist', 'firmware/build', 'firmware/sdk', 'test-results']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // TypeScript checks names, and knows the Web Serial and WebUSB types.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**/*.ts', 'bench/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.ts', 'src/**/*.svelte'],
    ignores: ['src/lib/chips/**', 'src/lib/virtual/**', ...MAY_NAME_PARTS],
    plugins: { sinkbench: { rules: { 'no-part-names': noPartNames } } },
    rules: { 'sinkbench/no-part-names': 'error' },
  },
  Object.entries(MAY_IMPORT).map(([name, allowed]) =>
    layer(
      `src/lib/${name}/**`,
      FOLDERS.filter((folder) => folder !== name && !allowed.includes(folder)),
    ),
  ),
  // `Chain` is the one object that programs hold, so it alone offers the diagnostics too.
  layer('src/lib/chain/chain.ts', ['camera', 'studio', 'wire', 'project', 'ui', 'routes', 'cli']),
  layer('src/cli/**', ['ui', 'routes']),
);
