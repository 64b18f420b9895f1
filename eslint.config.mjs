import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const nodeModules = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'This code also runs in a browser.' };
const editorApi = { regex: '^vscode$', message: 'Only src/extension talks to the editor.' };
const hostGlobals = ['process', 'Buffer', 'require', 'window', 'document', 'fetch', 'XMLHttpRequest', 'WebSocket'];

/** Each imports only from those before it. */
const LAYERS = ['engine', 'structures', 'notation', 'board', 'evaluate', 'present', 'service'];

const folders = (...names) => ({
  regex: `^(\\.\\./)+(src/)?(${names.join('|')})(/|$)`,
  message: `Imports run one way: ${LAYERS.join(' ← ')} ← extension, cli.`,
});

/** All that the extension and the command line may import from the layers. */
const DOOR = [
  'service',
  'service/board-protocol',
  'service/host',
  'service/local',
  'service/protocol',
  'service/relevance',
  'service/serve',
];

const pastTheDoor = {
  regex: `^(\\.\\./)+(?!(${DOOR.join('|')})$)(${LAYERS.join('|')})(/|$)`,
  message: `An adapter asks the service. It imports only ${DOOR.join(', ')}.`,
};

const restrict = (files, patterns, bannedGlobals = []) => ({
  files: [files],
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': ['error', ...bannedGlobals],
  },
});

const inner = (folder, ...above) =>
  restrict(
    `src/${folder}/**`,
    [nodeModules, editorApi, folders('extension', 'cli', 'node', 'webview', ...above)],
    hostGlobals,
  );

export default typescript.config(
  { ignores: ['dist/', '.cache/', '**/kernel/binary.js'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  { files: ['kernel/**'], rules: { '@typescript-eslint/explicit-function-return-type': 'error' } },
  ...LAYERS.map((layer, i) => inner(layer, ...LAYERS.slice(i + 1))),
  restrict('src/node/**', [editorApi, pastTheDoor, folders('extension', 'cli', 'webview')]),
  restrict('src/cli/**', [editorApi, pastTheDoor, folders('extension', 'webview')]),
  restrict('src/extension/**', [nodeModules, pastTheDoor, folders('cli', 'node')], hostGlobals),
  restrict('src/extension/platform/desktop*', [pastTheDoor, folders('cli')]),
  restrict('webview/**', [
    nodeModules,
    editorApi,
    {
      regex: '/src/(?!structures$|notation/values/(number|tolerance)$)',
      message: 'A page computes nothing. It takes only types, the structures’ icons and the syntax of numbers.',
      allowTypeImports: true,
    },
  ]),
  {
    files: ['**/*.mjs', 'test/**', 'scripts/**'],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.mocha } },
  },
);
