import * as vscode from 'vscode';

/** In the first column unless told otherwise, so that it does not cover the preview. */
export async function showUntitledScript(
  content: string,
  column = vscode.ViewColumn.One,
): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument({ language: 'lcd', content });
  await vscode.window.showTextDocument(document, column);
  return document;
}
