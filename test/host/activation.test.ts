import assert from 'node:assert/strict';
import { commands, extensions, workspace } from 'vscode';
import manifest from '../../package.json';
import { test, until } from './runner';

test('a script activates the extension, which registers every command in its manifest', async () => {
  await workspace.openTextDocument({ language: 'lcd', content: 'init\n' });
  await until(() => extensions.getExtension(`${manifest.publisher}.${manifest.name}`)?.isActive);
  const registered = await commands.getCommands();
  const unregistered = manifest.contributes.commands.filter(({ command }) => !registered.includes(command));
  assert.deepEqual(unregistered, []);
});
