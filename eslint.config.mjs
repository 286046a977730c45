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
  message: 'Imports point one way: adapters -> templates and plugin-host -> core.',
};
const MIDDLE = { ...ADAPTERS, group: ['@omoospace/templates', '@omoospace/plugin-host'] };
const OTHER_SOURCES = {
  regex: '^(\\.\\./)+(packages/)?(core|templates|plugin-host|plugin-sdk|cli|nx-plugin)/',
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
  { files: ['packages/cli/**'], rules: importsBarring(NX) },
  {
    files: ['packages/{core,templates,plugin-host,plugin-sdk}/**'],
    rules: importsBarring(NX, MIDDLE),
  },
  { files: ['packages/nx-plugin/**'], rules: importsBarring(NX_INTERNALS) },
  {
    files: ['**/*.spec.ts', 'packages/*/testing/**', 'e2e/**'],
    languageOptions: { globals: globals.jest },
  },
);
