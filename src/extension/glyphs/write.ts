import * as vscode from 'vscode';
import { InputError } from '../../text/diagnostic';
import type { Span, TextEdit } from '../../text/source';
import { fileName } from '../convert';

const MOST_ATTEMPTS = 100;

export function rangeIn(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/**
 * Makes one undo step of the edits that `work` gives for the document as it is. VS Code refuses an edit if the text
 * changes while it is on its way, and then it is worked out anew.
 */
export async function write<Edit extends TextEdit>(
  document: vscode.TextDocument,
  work: () => readonly Edit[],
): Promise<readonly Edit[]> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const [{ version }, edits] = [document, work()];
    const workspaceEdit = new vscode.WorkspaceEdit();
    for (const edit of edits) workspaceEdit.replace(document.uri, rangeIn(document, edit), edit.text);
    if (edits.length === 0 || (await vscode.workspace.applyEdit(workspaceEdit))) return edits;
    if (document.version === version) break;
  }
  throw new InputError('read-only', `${fileName(document.uri)} did not take the change. Is it read-only?`);
}

export function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor?.document === document);
}
