import * as vscode from 'vscode';
import type MarkdownIt from 'markdown-it';
import { showAnnotations, type Question } from './markdown/annotations';

export interface StackupFence extends Question {
  uri?: vscode.Uri;
}

/** Longer than the 300 ms for which a preview puts off its updates. */
const SECOND_TRY_MS = 800;
let secondTry: ReturnType<typeof setTimeout> | undefined;

/** A preview that already has an update waiting drops the request, so it is made again unless one is rendered. */
export function refreshPreviews(): void {
  const refresh = (): void => void vscode.commands.executeCommand('markdown.preview.refresh');
  clearTimeout(secondTry);
  secondTry = setTimeout(refresh, SECOND_TRY_MS);
  refresh();
}

/** Hands each `stackup` fence, and each line that may be an annotation, to `render`, whose HTML takes its place. */
export const renderStackupFences = (markdown: MarkdownIt, render: (fence: StackupFence) => string): MarkdownIt =>
  showAnnotations(markdown, (question, env: { currentDocument?: vscode.Uri } | undefined) => {
    clearTimeout(secondTry);
    return render({ ...question, uri: env?.currentDocument });
  });
