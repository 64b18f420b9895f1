import * as vscode from 'vscode';
import type { Suggestions } from '../../service';
import { mayConcernUs } from '../relevance';
import { Backend } from '../workspace/backend';
import { rangeOf } from '../workspace/ranges';

const { Keyword, Snippet, Property, Unit, EnumMember, Reference } = vscode.CompletionItemKind;
const ICONS = { kind: Keyword, snippet: Snippet, key: Property, unit: Unit, choice: EnumMember, name: Reference };

export class PairCompletion implements vscode.CompletionItemProvider {
  constructor(private readonly backend: Backend) {}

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
    if (!mayConcernUs(document)) return undefined;
    const place = this.backend.placeAt(document, position);
    return completionItems(document, await this.backend.provide(document, 'pairSuggestions', place, token));
  }
}

export function completionItems(document: vscode.TextDocument, suggestions?: Suggestions): vscode.CompletionItem[] {
  if (!suggestions) return [];
  const range = rangeOf(document, suggestions.span);
  return suggestions.items.map((suggestion, index) => {
    const { type, label, text = label, detail, documentation = '', markdown, continues } = suggestion;
    const item = new vscode.CompletionItem({ label, description: detail }, ICONS[type]);
    item.range = range;
    item.insertText = type === 'snippet' ? new vscode.SnippetString(text) : text;
    if (/^["“„]/.test(document.getText(range))) item.filterText = document.getText(range)[0] + label;
    // In our own order, and after a language's own tags such as `@param`.
    item.sortText = `z${String(index).padStart(4, '0')}`;
    // A plain string is never read as Markdown.
    item.documentation = markdown ? new vscode.MarkdownString(markdown) : documentation;
    if (continues) item.command = { command: 'editor.action.triggerSuggest', title: 'Suggest' };
    return item;
  });
}
