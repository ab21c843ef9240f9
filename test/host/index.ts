// VS Code calls `run` in its extension host. The bundle imports every *.test.ts of this folder first.
import { commands, window } from 'vscode';
import { runTests } from './runner';

export function run(): Promise<void> {
  return runTests(closeEditors);
}

/** Each test starts with no editor open. Unsaved changes are dropped, since nobody is there to ask. */
async function closeEditors(): Promise<void> {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  for (let left = tabs.length; left > 0; left--) {
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllGroups');
}
