import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NX = { group: ['nx', 'nx/*', '@nx/*'], message: 'Only the Nx plugin may load Nx.' };
const NX_INTERNALS = {
  group: ['nx', 'nx/*', '@nx/devkit/internal', '@nx/devkit/src/*'],
  message: 'These change between Nx versions. Use the public part of @nx/devkit.',
};
const ADAPTERS = {
  group: ['@omoospace/cli', '@omoospace/nx-plugin'],
  message: 'Imports point one way: adapters -> templates, plugin-host and report -> core.',
};
const MIDDLE = {
  ...ADAPTERS,
  group: ['@omoospace/templates', '@omoospace/plugin-host', '@omoospace/report'],
};
const OTHER_SOURCES = {
  regex: '^(\\.\\./)+(packages/)?(core|templates|plugin-host|plugin-sdk|report|cli|nx-plugin)/',
  message: 'Reach another package by its name.',
};
const importsBarring = (...patterns) => ({
  'no-restricted-imports': ['error', { patterns: [ADAPTERS, OTHER_SOURCES, ...patterns] }],
});

const TREE_RENAME = "Nx's tree.rename deletes a large file and exits 0. Move with fs.rename.";

export default defineConfig(
  { ignores: ['dist', 'tmp', '.nx'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      // Whatever the tree is called, so every `.rename` but that of `fs` is refused.
      'no-restricted-properties': [
        'error',
        { property: 'rename', allowObjects: ['fs'], message: TREE_RENAME },
      ],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: { 'no-console': 'error' },
  },
  {
    files: ['packages/report/page/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      globals: globals.browser,
      parserOptions: {
        project: 'packages/report/page/tsconfig.json',
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: '[name=/^(dangerouslySetInnerHTML|innerHTML|outerHTML|insertAdjacentHTML)$/]',
          message: "Users' text stays text.",
        },
      ],
    },
  },
  { files: ['packages/cli/**'], rules: importsBarring(NX) },
  {
    files: ['packages/{core,templates,plugin-host,plugin-sdk,report}/**'],
    rules: importsBarring(NX, MIDDLE),
  },
  { files: ['packages/nx-plugin/**'], rules: importsBarring(NX_INTERNALS) },
  {
    files: ['**/*.spec.ts', 'packages/*/testing/**', 'e2e/**'],
    languageOptions: { globals: globals.jest },
  },
);
