import * as vscode from 'vscode';
import type { EntryResult } from '../../evaluate/document/entry-result';
import type { Answered } from '../../evaluate/line/result';
import type { Problem } from '../../notation/problem';
import { summarize, summaryText } from '../../present/text/summary';
import type { DesignerSubject } from '../command-ids';
import { plainLabel } from '../plain-text';
import { display } from '../settings';
import type { Place } from './context';

export interface Item extends vscode.QuickPickItem {
  run?(): Thenable<unknown>;
}

export const note = (label: string, description = '', icon = 'blank'): Item => ({
  label: `$(${icon}) ${plainLabel(label)}`,
  description: plainLabel(description),
  alwaysShow: true,
});

export const problemItems = (problems: Problem[]): Item[] => [
  ...new Map(problems.map(({ message, severity }) => [message, note(message, '', severity)])).values(),
];

export function headline(result: Answered<EntryResult>): string {
  const { answer, verdict } = summarize(result, display());
  return verdict ? `${answer}, ${verdict.text}` : answer;
}

/** The answer, what can be done with it, and then its figures. */
export function resultItems(result: Answered<EntryResult>, place: Place): Item[] {
  const summary = summarize(result, display());
  const { text } = result.entry.annotation;
  const inherited = [...result.settings].filter(([key]) => !result.entry.own.has(key));
  const copy = [
    summaryText(summary),
    ...result.problems.map(({ severity, message }) => `  ${severity}: ${message}`),
  ].join('\n');
  return [
    {
      ...note(headline(result), `${summary.title} · Enter copies`, 'copy'),
      run: () => vscode.env.clipboard.writeText(copy),
    },
    ...problemItems(result.problems),
    ...actionItems([text], place),
    ...summary.rows.map(({ label, value }) => note(value, label)),
    note(summary.model),
    ...(inherited.length > 0
      ? [note('From @defaults', inherited.map(([key, { pair }]) => `${key}=${pair.text}`).join(' '))]
      : []),
    note('Assumes', summary.assumptions.join('; ')),
  ];
}

/** The designer opens the last annotation. */
export function actionItems(annotations: string[], { editor, insert }: Place): Item[] {
  const subject: DesignerSubject = { annotation: annotations.at(-1)!, uri: editor?.document.uri.toString() };
  return [
    { ...note('Insert as annotation', '', 'insert'), run: () => insert(annotations) },
    { ...note('Copy annotation', '', 'copy'), run: () => vscode.env.clipboard.writeText(annotations.join('\n')) },
    {
      ...note('Open in designer', '', 'circuit-board'),
      run: () => vscode.commands.executeCommand('zline.openDesigner', subject),
    },
  ];
}

/** Shows items until one that does something is chosen, and then does it. `setUp` may keep changing them. */
export async function offer(title: string, setUp: (pick: vscode.QuickPick<Item>) => void): Promise<void> {
  const pick = vscode.window.createQuickPick<Item>();
  pick.title = title;
  const chosen = await new Promise<Item | undefined>((finish) => {
    pick.onDidAccept(() => pick.selectedItems[0]?.run && finish(pick.selectedItems[0]));
    pick.onDidHide(() => finish(undefined));
    setUp(pick);
    pick.show();
  });
  pick.dispose();
  await chosen?.run?.();
}
