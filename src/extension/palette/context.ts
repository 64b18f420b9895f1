import type * as vscode from 'vscode';
import type { EntryResult } from '../../evaluate/document/entry-result';
import type { Entry } from '../../evaluate/document/items';
import { defaultsAt } from '../../evaluate/document/outline';
import { Report } from '../../evaluate/document/report';
import type { Problem } from '../../notation/problem';
import { currentEditor } from '../workspace/current-editor';
import { endOfLine, holdsComments } from '../workspace/insertion';
import type { Reports } from '../workspace/reports';
import { insertHarmlessly, openAsNewFile } from '../workspace/writing';

/** What every palette command shares. */
export interface Palette {
  reports: Reports;
  /** The last values typed. */
  memory: vscode.Memento;
}

/** The place at which a command was called. Results are calculated there, so that inserting one does not change it. */
export interface Place {
  editor?: vscode.TextEditor;
  entry?: Entry;
  /** The keys that `@defaults` supplies here. */
  defaults: ReturnType<typeof defaultsAt>;
  evaluate(annotation: string): EntryResult | Problem[];
  insert(annotations: string[]): Promise<void>;
}

export async function currentPlace({ reports }: Palette): Promise<Place> {
  const editor = currentEditor();
  if (!editor)
    return { defaults: new Map(), evaluate: (annotation) => Report.of('').evaluate(annotation), insert: openAsNewFile };
  const { document, selection } = editor;
  const report = await reports.of(document);
  const below = endOfLine(document, selection.active);
  return {
    editor,
    entry: report.entryAt(document.offsetAt(selection.active)),
    defaults: defaultsAt(report.outline, below),
    evaluate: (annotation) => report.evaluate(annotation, below),
    insert: (annotations) =>
      holdsComments(document)
        ? insertHarmlessly(editor, [selection.active], annotations, reports)
        : openAsNewFile(annotations),
  };
}
