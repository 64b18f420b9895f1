import * as vscode from 'vscode';
import { isAnswered } from '../../evaluate/line/result';
import { summarize, summaryText } from '../../present/text/summary';
import { evaluateForm, NO_CONTEXT, writingOf } from '../../service/designer/evaluation';
import { formOf } from '../../service/designer/form';
import { selfContained } from '../../service/designer/landing';
import type { ToHost } from '../../service/protocol';
import { display } from '../settings';
import { rangeOf, type Reports } from '../workspace/reports';
import { fileName } from '../workspace/uris';
import { exportLine } from './export';
import { currentReport, Link, type Located } from './link';
import { loadingAtCursor, type Loading } from './subject';
import { insertNew, writeBack, type Written } from './writing';

/** What a button leaves behind: something new for the designer to hold, and something to tell the user. */
export interface Outcome {
  loading?: Loading;
  message?: string;
}

/** Throws what to tell the user when it cannot be done. */
export async function perform(
  { action, form, sweep }: Extract<ToHost, { type: 'act' }>,
  link: Link | undefined,
  reports: Reports,
): Promise<Outcome> {
  if (action === 'loadCursor') {
    const loading = await loadingAtCursor(reports);
    if (!loading.link) throw new Error('Open a file, and put the cursor on an annotation.');
    const message = 'No annotation is on that line. The form now takes the defaults and stackups there.';
    return { loading, message: loading.form ? undefined : message };
  }
  const located = await link?.locate(reports);
  if (action === 'reveal') return reveal(located);
  if (action === 'loadAgain') {
    if (!located?.entry) throw new Error('The annotation is no longer there.');
    const { document, report, entry } = located;
    return { loading: { form: formOf(entry.annotation), link: Link.toEntry(document, report, entry) } };
  }

  const evaluation = evaluateForm(form, located ?? NO_CONTEXT);
  const { result } = evaluation;
  if (!isAnswered(result)) throw new Error('The form has an error. Correct it first.');
  switch (action) {
    case 'write':
      return linkedTo(await writeBack(evaluation, located, reports), 'Updated', reports, link);
    case 'insert':
      return linkedTo(await insertNew(evaluation, reports), 'Inserted at', reports);
    case 'copy': {
      const { stackup, annotation } = writingOf(selfContained(evaluation), NO_CONTEXT.report);
      const problems = result.problems.map(({ severity, message }) => `${severity}: ${message}`);
      const lines = [stackup, annotation, summaryText(summarize(result, display())), ...problems];
      await vscode.env.clipboard.writeText(lines.filter(Boolean).join('\n'));
      return { message: 'Copied the annotation and its result.' };
    }
    default:
      return { message: await exportLine(result, { format: action, sweep, beside: located?.document.uri }) };
  }
}

/** Loads what was written, which may spell out more than the form did. */
async function linkedTo({ document, index }: Written, verb: string, reports: Reports, old?: Link): Promise<Outcome> {
  const report = await currentReport(reports, document);
  const entry = report.entries.at(index);
  if (!entry) return {};
  const line = document.positionAt(entry.annotation.span.start).line + 1;
  return {
    loading: { form: formOf(entry.annotation), link: Link.toEntry(document, report, entry, old) },
    message: `${verb} ${fileName(document.uri)}:${line}.`,
  };
}

async function reveal(located?: Located): Promise<Outcome> {
  if (!located) throw new Error('The file is no longer there.');
  const { document, entry, offset } = located;
  const selection = rangeOf(document, entry?.annotation.span ?? { start: offset - 1, end: offset - 1 });
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, { selection, viewColumn: shown?.viewColumn ?? vscode.ViewColumn.One });
  return {};
}
