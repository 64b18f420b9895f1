import * as vscode from 'vscode';

export interface Page {
  /** The name of its script and style sheet in `dist`. */
  bundle: string;
  title: string;
  place: 'panel' | 'side-bar';
}

/** Starts one of our pages in a webview. */
export function showPage(webview: vscode.Webview, extensionUri: vscode.Uri, { bundle, title, place }: Page): void {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const address = (type: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, `${bundle}.${type}`)).toString();
  const nonce = crypto.randomUUID().replaceAll('-', '');
  // The toolkit's controls set inline styles.
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource} 'unsafe-inline'`;

  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="stylesheet" href="${address('css')}">
  </head>
  <body class="in-${place}"><script nonce="${nonce}" src="${address('js')}"></script></body>
</html>`;
}
