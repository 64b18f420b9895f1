import * as vscode from 'vscode';
import type MarkdownIt from 'markdown-it';

export interface StackupFence {
  /** The whole document, with `\n` for line ends. */
  source: string;
  /** The fence's first line, counted from 0. */
  line: number;
  content: string;
  uri?: vscode.Uri;
}

export const refreshPreviews = (): void => void vscode.commands.executeCommand('markdown.preview.refresh');

/** Hands each `stackup` fence to `render`, whose HTML takes its place. The empty string leaves it as code. */
export function renderStackupFences(markdown: MarkdownIt, render: (fence: StackupFence) => string): MarkdownIt {
  // Not on the tokens themselves, which the editor also sends to its language server.
  const sources = new WeakMap<object, string>();
  markdown.core.ruler.push('zline', ({ tokens, src }) => {
    for (const token of tokens) {
      if (token.type === 'fence' && /^\s*stackup(\s|$)/i.test(token.info)) sources.set(token, src);
    }
  });

  const asCode = markdown.renderer.rules.fence!;
  markdown.renderer.rules.fence = (tokens, index, options, env: { currentDocument?: vscode.Uri } | undefined, self) => {
    const { map: lines, content } = tokens[index];
    const source = sources.get(tokens[index]);
    const html = source && lines && render({ source, line: lines[0], content, uri: env?.currentDocument });
    if (!html) return asCode(tokens, index, options, env, self);
    const folded = `<details><summary>Source</summary><pre>${markdown.utils.escapeHtml(content)}</pre></details>`;
    // The class and the line number keep the preview scrolling with the editor.
    return `<div class="zline code-line" data-line="${lines[0]}">${html}${folded}</div>\n`;
  };
  return markdown;
}
