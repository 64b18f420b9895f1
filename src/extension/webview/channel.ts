import * as v from 'valibot';
import type * as vscode from 'vscode';
import { Cancelled } from '../../service';

export interface Listener<FromPage> {
  /** What the page may send. */
  schema: v.GenericSchema<unknown, FromPage>;
  /** What to say about anything else. */
  unreadable: string;
  receive(message: FromPage): Promise<void>;
  /** Every fault ends here, so that no request leaves a page waiting. `id` is the request's, if it has one. */
  fail(reason: string, id?: number): void;
}

/** The host's end of the line to any of our pages. It checks all that it receives. */
export class PageChannel<FromPage, ToPage> implements vscode.Disposable {
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly webview: vscode.Webview,
    private readonly listener: Listener<FromPage>,
  ) {
    this.subscription = webview.onDidReceiveMessage((message: unknown) => this.receive(message));
  }

  post(message: ToPage): void {
    // A hidden page gets nothing, and asks again when it is shown.
    this.webview.postMessage(message).then(undefined, () => undefined);
  }

  private async receive(message: unknown): Promise<void> {
    const { schema, unreadable, receive, fail } = this.listener;
    try {
      const parsed = v.safeParse(schema, message);
      if (!parsed.success) throw new Error(unreadable);
      await receive(parsed.output);
    } catch (error) {
      if (error instanceof Cancelled) return;
      const id = v.is(v.object({ id: v.number() }), message) ? message.id : undefined;
      fail(error instanceof Error ? error.message : String(error), id);
    }
  }

  dispose(): void {
    this.subscription.dispose();
  }
}
