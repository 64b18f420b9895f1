/** Cycles, which ESLint cannot see from one file. Imports of types count too. */
export default {
  forbidden: [
    { name: 'no-cycle-of-files', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-cycle-of-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
  ],
  options: { includeOnly: '^(src|webview)/', tsPreCompilationDeps: true },
};
