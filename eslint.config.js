import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The library's folders, lowest first. A folder may import from its own line and the lines above it. */
const LAYERS = [
  ['base'],
  ['group'],
  ['crypto'],
  ['election', 'board', 'audit'],
  ['protocol'],
  ['directory'],
  ['statewide', 'egk'],
  ['verify', 'phone'],
  ['storage'],
  ['formats'],
  ['roll'],
  ['exchange', 'devices', 'rehearsal'],
  ['county', 'trustee', 'relay'],
  ['centre', 'intake', 'audit-room'],
  ['state-office', 'state-room'],
  ['ui'],
];

function importDirection(folder, level) {
  const higher = [...LAYERS.slice(level + 1).flat(), 'routes', 'server', 'cli', 'workers'];
  const regex = `^((\\.\\./)+(lib/)?|\\$lib/)(${higher.join('|')})(/|$)`;
  const message = `Imports point one way, and src/lib/${folder} is below that folder. See docs/architecture.md.`;
  return {
    files: [`src/lib/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': [
        'error',
        { selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`, message },
      ],
    },
  };
}

export default ts.config(
  { ignores: ['build/', 'dist/', '.svelte-kit/', 'coverage/', 'test-results/', 'wasm/**/*.ts', 'wasm/build/'] },
  js.configs.recommended,
  ...ts.configs.strict,
  ...svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**/*.ts', 'workers/**/*.ts'],
    ignores: ['**/*.svelte.ts', 'src/service-worker.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ['src/lib/**'], rules: { 'no-console': 'error' } },
  ...LAYERS.flatMap((folders, level) => folders.map((folder) => importDirection(folder, level))),
);
