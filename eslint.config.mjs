import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const VSCODE = { regex: '^vscode$', message: 'Only src/extension may import vscode.' };
const NODE = { regex: '^node:', message: 'Only src/cli may import node:*.' };
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default typescript.config(
  { ignores: ['dist', 'generated', '.cache', '.vscode-test', '**/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['*.mjs', 'scripts/**', 'test/**'], languageOptions: { globals: globals.node } },
  // These files hold functions that run inside the browser's page.
  {
    files: ['scripts/**', 'test/browser/**', 'test/bench/**'],
    languageOptions: { globals: globals.browser },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    rules: {
      ...forbid(VSCODE, NODE),
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['src/extension/**/*.ts'], rules: forbid(NODE) },
  { files: ['src/cli/**/*.ts'], rules: forbid(VSCODE) },
);
