import * as vscode from 'vscode';
import { escapeMarkup } from '../../present/text/markup';
import { completeKinds } from '../../service/editing/complete-kinds';
import { completePairs } from '../../service/editing/complete-pairs';
import type { Suggestion, Suggestions } from '../../service/editing/suggestion';
import { dialectFor } from '../workspace/document-kinds';
import { rangeOf, type Reports } from '../workspace/reports';
import { snapshotOf } from './snapshot';

const { Keyword, Snippet, Property, Unit, EnumMember, Reference } = vscode.CompletionItemKind;
const ICONS = { kind: Keyword, snippet: Snippet, key: Property, unit: Unit, choice: EnumMember, name: Reference };

export function kindCompletions(document: vscode.TextDocument, position: vscode.Position): vscode.CompletionItem[] {
  return itemsOf(document, completeKinds(document.getText(), dialectFor(document), document.offsetAt(position)));
}

export class PairCompletion implements vscode.CompletionItemProvider {
  constructor(private readonly reports: Reports) {}

  async provideCompletionItems(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
    { triggerCharacter }: vscode.CompletionContext,
  ): Promise<vscode.CompletionItem[] | undefined> {
    const before = document.lineAt(position).text.slice(0, position.character);
    if (!before.includes('@')) return undefined;
    // Until there is a pair, what is being typed may be a name or another tool's tag, so nothing pops up unasked.
    if (triggerCharacter && !before.includes('=', before.indexOf('@'))) return undefined;
    const snapshot = await snapshotOf(this.reports, document, token);
    const suggestions = snapshot && (await completePairs(snapshot, document.offsetAt(position)));
    return snapshot?.isStale() ? undefined : itemsOf(document, suggestions);
  }
}

function itemsOf(document: vscode.TextDocument, suggestions?: Suggestions): vscode.CompletionItem[] {
  if (!suggestions) return [];
  const range = rangeOf(document, suggestions.span);
  return suggestions.items.map((suggestion, index) => {
    const { type, label, text = label, detail, continues } = suggestion;
    const item = new vscode.CompletionItem({ label, description: detail }, ICONS[type]);
    item.range = range;
    item.insertText = type === 'snippet' ? new vscode.SnippetString(text) : text;
    if (/^["“„]/.test(document.getText(range))) item.filterText = document.getText(range)[0] + label;
    // In our own order, and after a language's own tags such as `@param`.
    item.sortText = `z${String(index).padStart(4, '0')}`;
    item.documentation = documentationOf(suggestion);
    if (continues) item.command = { command: 'editor.action.triggerSuggest', title: 'Suggest' };
    return item;
  });
}

function documentationOf({ documentation = '', example }: Suggestion): vscode.MarkdownString | string {
  // A plain string is never read as Markdown, so only text from our own tables is given an example.
  if (!example) return documentation;
  return new vscode.MarkdownString(escapeMarkup(documentation)).appendCodeblock(example, 'stackup');
}
