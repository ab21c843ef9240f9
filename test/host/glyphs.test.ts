import assert from 'node:assert/strict';
import { commands, window, type CodeLens } from 'vscode';
import { newScript } from './new-script';
import { test, until } from './runner';

async function openScript(content) {
  const document = await newScript(content);
  await until(async () => (await commands.getCommands()).includes('lcd.newGlyph'));
  return document;
}

const hasPreview = () =>
  window.tabGroups.all.some(({ tabs }) => tabs.some(({ label }) => label.startsWith('Preview')));

test('each glyph block has a lens, which opens the preview', async () => {
  const { uri } = await openScript('init\nglyph a { 1 }\nmacro m() {\n  glyph b { 2 }\n}\n');
  const lenses = await commands.executeCommand<CodeLens[]>('vscode.executeCodeLensProvider', uri);
  const own = lenses.filter(({ command }) => command.command === 'lcd.editGlyph');
  assert.deepEqual(
    own.map(({ range }) => range.start.line),
    [1, 3],
  );
  await commands.executeCommand('lcd.editGlyph', ...own[1].command.arguments);
  await until(hasPreview);
});

test("a new glyph has the size of the module's cell", async () => {
  const document = await openScript('module T6963C-240x64 font=6x8\ninit\n');
  await commands.executeCommand('lcd.newGlyph', 'dot');
  assert.equal(
    document.getText(),
    `module T6963C-240x64 font=6x8\ninit\n\nglyph dot {\n${'  ......\n'.repeat(8)}}\n`,
  );
});

test('a library glyph is inserted as source, under a name that is free', async () => {
  const document = await openScript('init\nglyph bar_2 { 1 }\n');
  await commands.executeCommand('lcd.insertLibraryGlyph', 'bar_2');
  assert.equal(document.getText(), `init\nglyph bar_2 { 1 }\n\nglyph bar_3 {\n${'  ##...\n'.repeat(8)}}\n`);
});

test('two glyphs inserted at once, both worked out on one version of the text, both land whole', async () => {
  const document = await openScript('init\n');
  await Promise.all([
    commands.executeCommand('lcd.newGlyph', 'a'),
    commands.executeCommand('lcd.newGlyph', 'a'),
  ]);
  const block = (name) => `\nglyph ${name} {\n${'  .....\n'.repeat(8)}}\n`;
  assert.equal(document.getText(), `init\n${block('a')}${block('a2')}`);
});
