import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

export default defineConfig(
  globalIgnores([
    '**/dist',
    '**/.next',
    '**/next-env.d.ts',
    '.scratch',
    'fixtures/written/*/output.*',
  ]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
  {
    files: ['{runtime,babel-plugin,swc-plugin-shim,eslint-plugin,cli}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.*', '**/*.test-d.*'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    // A fixture is code as users write it, which the plugin must get right whatever a linter says.
    files: ['fixtures/{written,contexts}/*/code.*'],
    rules: {
      'react-hooks/exhaustive-deps': 'off',
      'no-case-declarations': 'off',
      'no-useless-assignment': 'off',
      'prefer-const': 'off',
      'prefer-rest-params': 'off',
      'no-var': 'off',
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['runtime/**'],
    ignores: ['**/*.test.*', '**/*.test-d.*'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: ['**/babel-plugin/**', '**/swc-plugin-shim/**', '**/cli/**', 'node:*'] },
      ],
    },
  },
)
