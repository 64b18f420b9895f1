import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** The `.gitignore` files in force in a folder, the outermost first. */
export type IgnoreRules = { folder: string; patterns: Ignore }[];

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'));

/** The rules inside a folder. Those from above do not reach into another repository. */
export async function rulesIn(folder: string, above: IgnoreRules): Promise<IgnoreRules> {
  const standing = isRepository(folder) ? [] : above;
  const text = await readFile(join(folder, '.gitignore'), 'utf8').catch(() => '');
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return text ? [...standing, { folder: resolve(folder), patterns }] : standing;
}

/** The rules that reach a folder from the rest of its repository. Outside a repository there are none. */
export async function rulesAbove(path: string): Promise<IgnoreRules> {
  const parents: string[] = [];
  for (let folder = resolve(path); !isRepository(folder); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [];
    parents.unshift(dirname(folder));
  }
  let rules: IgnoreRules = [];
  for (const parent of parents) rules = await rulesIn(parent, rules);
  // A folder that is asked for by name is checked, even if git leaves it out.
  return isIgnored(path, true, rules) ? [] : rules;
}

/** As in git, the innermost file that speaks of a path decides. */
export function isIgnored(path: string, isFolder: boolean, rules: IgnoreRules): boolean {
  const verdicts = rules.map(({ folder, patterns }) =>
    patterns.test(relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : '')),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
