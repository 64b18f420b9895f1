import * as vscode from 'vscode';
import type { Loading, Output, Source, TiedForm } from '../../service';
import type { ToHost } from '../../service/protocol';
import { chooseStart } from '../choosing/start';
import { preferences } from '../settings';
import { Backend } from '../workspace/backend';
import { currentEditor } from '../workspace/current-editor';
import { lineName, rangeOf } from '../workspace/ranges';
import { startAtCursor } from '../workspace/start';
import { applyEdits, newDocument } from '../workspace/writing';
import { exportForm } from './export';
import { Link, opened, tieOf, type Linked } from './link';

/** What a button leaves behind: something new for the designer to hold, and something to tell the user. */
export interface Aftermath {
  loading?: Loading;
  source?: Source;
  message?: string;
}

/** Throws what to tell the user when it cannot be done. */
export async function perform(
  { action, form, sweep }: Extract<ToHost, { type: 'act' }>,
  link: Link | undefined,
  backend: Backend,
): Promise<Aftermath> {
  if (action === 'loadCursor') return loadCursor(backend);
  if (action === 'chooseBoard') return { source: await chooseStart(backend.service, 'Zline: Start from a Board') };
  const linked = await opened(link);
  const tied = (): TiedForm => ({ form, tie: tieOf(linked, backend) });
  switch (action) {
    case 'reveal':
      return reveal(linked, backend);
    case 'loadAgain': {
      const found = linked && (await annotationOf(linked, backend));
      if (!found) throw new Error('The annotation is no longer there.');
      return { loading: found.loading };
    }
    case 'write': {
      const plan = await backend.beforeWriting(linked?.document, 'writeBack', tied());
      return linked ? write(linked.document, plan, 'Updated', backend, linked.link) : {};
    }
    case 'insert':
      return insert(tied, backend);
    case 'copy': {
      const text = await backend.settled(linked?.document, 'designerCopy', () => ({
        ...tied(),
        preferences: preferences(),
      }));
      await vscode.env.clipboard.writeText(text);
      return { message: 'Copied the annotation and its result.' };
    }
    default:
      return { message: await exportForm(() => ({ ...tied(), format: action, sweep }), linked?.document, backend) };
  }
}

async function loadCursor(backend: Backend): Promise<Aftermath> {
  const start = await startAtCursor(backend);
  if (!start) throw new Error('Open a file, and put the cursor on an annotation, a layer or a net class.');
  const { form, anchor, basis } = start;
  if (basis === 'annotation' || basis === 'line' || form.board) return { loading: { form, anchor } };
  const message = 'No annotation is on that line. The form now takes the defaults and stackups there.';
  return { loading: { anchor }, message };
}

/** A board file cannot hold an annotation, so from there it goes into a new document. */
async function insert(tied: () => TiedForm, backend: Backend): Promise<Aftermath> {
  const planFor = (editor?: vscode.TextEditor): Promise<Output<'insertForm'>> => {
    const cursor = editor && backend.placeAt(editor.document, editor.selection.active);
    return backend.beforeWriting(editor?.document, 'insertForm', { ...tied(), cursor });
  };
  const current = currentEditor();
  const planThere = await planFor(current);
  const editor = current && planThere ? current : await newDocument(current);
  const plan = planThere ?? (await planFor(editor));
  return plan ? write(editor.document, plan, 'Inserted at', backend) : {};
}

const annotationOf = ({ link, document }: Linked, backend: Backend): Promise<Output<'tiedAnnotation'>> =>
  backend.settled(document, 'tiedAnnotation', () => link.tieTo(backend.refer(document)));

/** Applies a plan, and loads what it wrote. `old` is the link to what it replaced. */
async function write(
  document: vscode.TextDocument,
  { edits, index }: Output<'writeBack'>,
  verb: string,
  backend: Backend,
  old?: Link,
): Promise<Aftermath> {
  await applyEdits(document, edits);
  const loading = await backend.settled(document, 'loadingWritten', () => ({
    document: backend.refer(document),
    index,
    earlier: old?.anchor.texts,
  }));
  if (!loading.anchor) return {};
  // Under the old link's id, the steps that Undo goes back to can be written too.
  const anchor = { ...loading.anchor, id: old?.anchor.id };
  return { loading: { ...loading, anchor }, message: `${verb} ${lineName(document, anchor.offset)}.` };
}

async function reveal(linked: Linked | undefined, backend: Backend): Promise<Aftermath> {
  if (!linked) throw new Error('The file is no longer there.');
  const { document, link } = linked;
  const found = await annotationOf(linked, backend);
  const endOfItsLine = link.anchor.offset - 1;
  const selection = rangeOf(document, found?.span ?? { start: endOfItsLine, end: endOfItsLine });
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, { selection, viewColumn: shown?.viewColumn ?? vscode.ViewColumn.One });
  return {};
}
