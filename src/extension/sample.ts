import * as vscode from 'vscode';

const START = new vscode.Range(0, 0, 0, 0);

let opening: Promise<void> | undefined;

/** Shows the walkthrough's sample as a new document, to be edited freely. One that is open already is shown again. */
export function openSample(extensionUri: vscode.Uri): Promise<void> {
  return (opening ??= showSample(extensionUri).finally(() => (opening = undefined)));
}

async function showSample(extensionUri: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'media/walkthrough/sample.md'));
  const content = new TextDecoder().decode(bytes);
  const [heading] = content.split(/\r?\n/, 1);
  for (const document of vscode.workspace.textDocuments) {
    const viewColumn = document.isUntitled && document.lineAt(0).text === heading ? columnOf(document) : undefined;
    if (viewColumn) return void (await vscode.window.showTextDocument(document, viewColumn));
  }

  // Filled only once it is shown: the editor gives a tab of its own to unsaved text that has none after 0.8 s.
  const document = await vscode.workspace.openTextDocument({ language: 'markdown' });
  const editor = await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  await editor.edit((edit) => edit.insert(START.start, content));
  editor.selection = new vscode.Selection(START.start, START.end);
  editor.revealRange(START);
}

function columnOf({ uri }: vscode.TextDocument): vscode.ViewColumn | undefined {
  const showsIt = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
  return vscode.window.tabGroups.all.find(({ tabs }) => tabs.some(showsIt))?.viewColumn;
}
