import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import svelte from 'eslint-plugin-svelte'
import globals from 'globals'
import ts from 'typescript-eslint'

const SOURCE = ['core/**/*.ts', 'electron/**/*.ts', 'renderer/**/*.{ts,svelte}', 'scripts/**/*.ts']

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })
const mainProcess = { regex: '(^|/)electron/', message: 'Only electron/ knows the main process.' }
const renderer = { regex: '(^|/)renderer/', message: 'Only renderer/ knows the console.' }
const electronApi = { regex: '^electron($|/)', message: 'Only electron/shell/ imports Electron.' }

export default defineConfig(
  globalIgnores(['out', 'dist']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    files: SOURCE,
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.svelte'] } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['renderer/**/*.svelte', 'renderer/**/*.svelte.ts'],
    extends: [svelte.configs.base],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    // ESLint sees whatever passes between components as `any`. svelte-check sees the types, and checks them.
    files: ['renderer/**/*.svelte'],
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return'].map((use) => [
        `@typescript-eslint/no-unsafe-${use}`,
        'off',
      ]),
    ),
  },
  {
    // Reading bytes and typed arrays by index is this code's job; bounds are checked once, by the caller.
    files: ['core/**', 'electron/inputs/**', 'test/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }] } },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser } },
  { files: ['test/**', '*.js'], languageOptions: { globals: globals.node } },

  // Import boundaries: see docs/architecture.md.
  {
    files: ['core/**'],
    rules: {
      ...forbidImports(mainProcess, renderer, { regex: '^[^.]', message: 'core/ imports nothing from outside.' }),
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'Time comes from outside core/.' },
        { object: 'Math', property: 'random', message: 'core/ is deterministic.' },
      ],
    },
  },
  { files: ['electron/**'], rules: forbidImports(renderer, electronApi) },
  { files: ['electron/shell/**'], rules: forbidImports(renderer) },
  {
    files: ['renderer/**'],
    rules: forbidImports(mainProcess, electronApi, { regex: '^node:', message: 'The console runs in a browser.' }),
  },
)
