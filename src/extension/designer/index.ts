import * as vscode from 'vscode';
import { showPage } from '../webview/page';
import { Backend } from '../workspace/backend';
import { Session } from './session';
import { openingFor } from './subject';

/** The designer's panel and its side-bar view. Each has a form of its own. */
export class Designer implements vscode.Disposable {
  private readonly sessions = new Set<Session>();
  private opened?: { panel: vscode.WebviewPanel; session: Session };

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly backend: Backend,
  ) {}

  /** `subject` should be a `DesignerSubject`, or nothing for what is under the cursor. */
  async open(subject?: unknown): Promise<void> {
    const opening = await openingFor(subject, this.backend);
    if (this.opened) this.opened.panel.reveal();
    else this.revive(vscode.window.createWebviewPanel('zline.designer', 'Zline Designer', vscode.ViewColumn.Beside));
    this.opened?.session.open(opening);
  }

  showIn(view: vscode.WebviewView): void {
    this.attach(view);
  }

  revive(panel: vscode.WebviewPanel): void {
    const opened = (this.opened = { panel, session: this.attach(panel) });
    panel.onDidDispose(() => {
      if (this.opened === opened) this.opened = undefined;
    });
  }

  private attach(host: vscode.WebviewPanel | vscode.WebviewView): Session {
    const session = new Session(host.webview, this.backend);
    this.sessions.add(session);
    host.onDidDispose(() => {
      this.sessions.delete(session);
      session.dispose();
    });
    const place = 'reveal' in host ? 'panel' : 'side-bar';
    showPage(host.webview, this.context.extensionUri, { bundle: 'webview', title: 'Zline Designer', place });
    return session;
  }

  dispose(): void {
    for (const session of this.sessions) session.dispose();
  }
}
