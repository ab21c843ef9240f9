import assert from 'node:assert/strict';
import { Position, Uri, window, workspace } from 'vscode';

let count = 0;

/**
 * Shows an untitled script under a name that no other had. VS Code deletes a closed text's backup late, and
 * meanwhile restores it into the next text of that name.
 */
export async function newScript(content: string) {
  const document = await workspace.openTextDocument(Uri.parse(`untitled:script-${++count}.lcd`));
  const editor = await window.showTextDocument(document);
  assert.ok(await editor.edit((builder) => builder.insert(new Position(0, 0), content)));
  return document;
}
