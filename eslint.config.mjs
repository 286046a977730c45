import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import imports from './tools/lint/imports.mjs';

const NX = { group: ['nx', 'nx/*', '@nx/*'], message: 'Only the Nx plugin may load Nx.' };
const NX_INTERNALS = {
  group: ['nx', 'nx/*', '@nx/devkit/internal', '@nx/devkit/src/*'],
  message: 'These change between Nx versions. Use the public part of @nx/devkit.',
};
const DISK = {
  group: ['node:fs', 'node:fs/*', '@omoospace/core/disk'],
  message: 'A format gets bytes. Only the graph knows where they come from.',
};
const importsBarring = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const ONE_A_LINE = {
  selector:
    'VariableDeclarator[id.type=ArrayPattern] > ArrayExpression.init:not(:has(> SpreadElement))',
  message: 'Declare one name a line.',
};

const TREE_RENAME = "Nx's tree.rename deletes a large file and exits 0. Move with fs.rename.";

export default defineConfig(
  { ignores: ['dist', 'tmp', '.nx'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': ['error', ONE_A_LINE],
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
      parserOptions: { project: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      'no-console': 'error',
      'no-restricted-syntax': [
        'error',
        ONE_A_LINE,
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message: 'The build exports a value once, so importers would miss a later one.',
        },
      ],
    },
  },
  {
    files: ['packages/*/page/**/*.{ts,tsx}'],
    ignores: ['**/*.spec.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      globals: globals.browser,
      parserOptions: {
        project: true,
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      'no-restricted-syntax': [
        'error',
        ONE_A_LINE,
        {
          selector: '[name=/^(dangerouslySetInnerHTML|innerHTML|outerHTML|insertAdjacentHTML)$/]',
          message: "Users' text stays text.",
        },
      ],
    },
  },
  {
    files: ['packages/**'],
    plugins: { imports },
    rules: {
      'imports/declared': 'error',
      'imports/order': 'error',
      'imports/no-circle': 'error',
      'imports/no-package-circle': 'error',
      ...importsBarring(NX),
    },
  },
  {
    files: ['packages/formats/src/**'],
    ignores: ['**/*.spec.ts'],
    rules: importsBarring(NX, DISK),
  },
  { files: ['packages/nx-plugin/**'], rules: importsBarring(NX_INTERNALS) },
  {
    files: ['**/*.spec.ts', 'packages/*/testing/**', 'e2e/**'],
    languageOptions: { globals: globals.jest },
  },
);
