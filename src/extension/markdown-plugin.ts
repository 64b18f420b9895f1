import * as vscode from 'vscode';
import type MarkdownIt from 'markdown-it';
import { showAnnotations, type Question } from './markdown/annotations';

export interface StackupFence extends Question {
  uri?: vscode.Uri;
}

export const refreshPreviews = (): void => void vscode.commands.executeCommand('markdown.preview.refresh');

/** Hands each `stackup` fence, and each line that may be an annotation, to `render`, whose HTML takes its place. */
export const renderStackupFences = (markdown: MarkdownIt, render: (fence: StackupFence) => string): MarkdownIt =>
  showAnnotations(markdown, (question, env: { currentDocument?: vscode.Uri } | undefined) =>
    render({ ...question, uri: env?.currentDocument }),
  );
