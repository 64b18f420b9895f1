import { main } from './lib/main.mjs';
import { fromRoot } from './lib/paths.mjs';
import { runNode } from './lib/run.mjs';

await main(async (args) => {
  const paths = args.length > 0 ? args : ['.'];
  await runNode([fromRoot('node_modules', 'eslint', 'bin', 'eslint.js'), '--max-warnings=0', ...paths]);
  await runNode([fromRoot('node_modules', 'dependency-cruiser', 'bin', 'dependency-cruise.mjs'), 'src', 'webview']);
  await runNode([fromRoot('node_modules', 'prettier', 'bin', 'prettier.cjs'), '--check', ...paths]);
});
