import type { Progress, Service } from '../service';
import { namedFile } from './disk';
import { counted, diagnosticLine, print, printAside, printJson, progressLine } from './output';
import { filesIn } from './walk';

export async function check(
  service: Service,
  paths: string[],
  options: { json?: boolean; gitignore?: boolean },
): Promise<number> {
  const progress = progressLine();
  let hasUnreadable = false;
  const onUnreadable = (message: string): void => {
    hasUnreadable = true;
    progress.clear();
    printAside(`zline: ${message}`);
  };
  const onProgress = (news: Progress<'check'>): void => {
    if ('status' in news) return progress.show(news.status);
    if ('unreadable' in news) return onUnreadable(news.unreadable);
    progress.clear();
    print(news.diagnostics.map(diagnosticLine).join('\n'));
  };
  const files = (await filesIn(paths, { gitignore: options.gitignore, onUnreadable })).map(namedFile);
  const { counts, json } = await service.run('check', { files, asJson: options.json }, { onProgress });

  progress.clear();
  if (json) printJson(json);
  const where = counted(files.length, 'file');
  if (counts.lines + counts.error + counts.warning === 0) {
    const lacking = counts.annotations > 0 ? 'no transmission line is annotated' : 'no annotations were found';
    if (files.length > 0 || !hasUnreadable) printAside(`Nothing to check: ${lacking} in ${where}.`);
  } else if (!json) {
    const found = `${counted(counts.error, 'error')}, ${counted(counts.warning, 'warning')}`;
    printAside(`Checked ${counted(counts.lines, 'line')} in ${where}: ${found}.`);
  }
  if (hasUnreadable) return 2;
  return counts.error > 0 ? 1 : 0;
}
