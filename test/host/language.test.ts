import assert from 'node:assert/strict';
import { commands, ConfigurationTarget, Position, Range, Uri, workspace, WorkspaceEdit } from 'vscode';
import { newScript } from './new-script';
import { test, until } from './runner';

const execute = (provider, ...values) => commands.executeCommand(`vscode.execute${provider}`, ...values);
const everything = (document) => new Range(0, 0, document.lineCount, 0);
const numbersOf = ({ start, end }) => [start.line, start.character, end.line, end.character];
const nameOf = (uri) => uri.path.split('/').at(-1);

/** The first keyword has a hover once the extension is active. */
async function ready(document) {
  await until(async () => (await execute('HoverProvider', document.uri, new Position(0, 1))).length);
  return document;
}

const open = async (content) => ready(await newScript(content));

/** Writes the files and opens the first. */
async function openAmong(folder, files) {
  const uriOf = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, folder, name);
  for (const [name, text] of Object.entries(files))
    await workspace.fs.writeFile(uriOf(name), Buffer.from(text));
  return ready(await workspace.openTextDocument(uriOf(Object.keys(files)[0])));
}

test('inlay hints decode bytes, and a setting turns them off', async () => {
  const document = await open('init\r\ncmd 0x0C\r\n');
  const hints = () => execute('InlayHintProvider', document.uri, everything(document));
  const [{ label, position }] = await hints();
  assert.deepEqual([label, position.line, position.character], ['display on, cursor off', 1, 8]);
  const setEnabled = (value) =>
    workspace.getConfiguration('lcd').update('inlayHints.enabled', value, ConfigurationTarget.Workspace);
  await setEnabled(false);
  try {
    assert.deepEqual(await hints(), []);
  } finally {
    await setEnabled(undefined);
  }
});

test('hover and completion show a glyph, in Markdown that can run no command', async () => {
  const { uri } = await open('glyph heart { 10, 31 }\nprint "{heart}"');
  const [{ contents, range }] = await execute('HoverProvider', uri, new Position(1, 9));
  assert.deepEqual(numbersOf(range), [1, 8, 1, 13]);
  assert.match(contents[0].value, /data:image\/svg\+xml/);
  assert.ok(!contents[0].isTrusted && !contents[0].supportHtml);
  const { items } = await execute('CompletionItemProvider', uri, new Position(1, 8), '{', 1);
  assert.equal(items[0].label.label, 'heart');
  assert.match(items[0].documentation.value, /data:image\/svg\+xml/);
});

test('a space opens completion only where a word must follow, and signature help follows the caret', async () => {
  const { uri } = await open('init\ndisplay \nclear \nat 1, ');
  const afterSpace = async (line, column) => {
    const { items } = await execute('CompletionItemProvider', uri, new Position(line, column), ' ');
    return items.flatMap(({ label }) => (['on', 'off', 'text'].includes(label.label) ? label.label : []));
  };
  assert.deepEqual(await afterSpace(1, 8), ['off', 'on']);
  assert.deepEqual(await afterSpace(2, 6), []);
  const { signatures, activeParameter } = await execute('SignatureHelpProvider', uri, new Position(3, 6));
  assert.deepEqual([signatures[0].label, activeParameter], ['at COLUMN, ROW', 1]);
});

test('definition, links, references and rename cross includes, into scripts that are not open', async () => {
  const { uri } = await openAmong('language-names', {
    'main.lcd': 'include "shared.lcd"\ncmd ON',
    'shared.lcd': '\ufeffconst ON = 0x0C',
    'other.lcd': 'include "shared.lcd"\n\ndata ON',
  });
  const use = new Position(1, 5);
  const places = (locations) => locations.map((each) => [nameOf(each.uri), ...numbersOf(each.range)]);
  const expected = [
    ['main.lcd', 1, 4, 1, 6],
    ['other.lcd', 2, 5, 2, 7],
    ['shared.lcd', 0, 6, 0, 8],
  ];
  assert.deepEqual(places(await execute('DefinitionProvider', uri, use)), [expected[2]]);
  assert.deepEqual(places(await execute('ReferenceProvider', uri, use)), expected);
  const [link] = await execute('LinkProvider', uri);
  assert.deepEqual([nameOf(link.target), ...numbersOf(link.range)], ['shared.lcd', 0, 9, 0, 19]);
  const edit = await execute('DocumentRenameProvider', uri, use, 'LIT');
  const edited = edit.entries().flatMap(([file, edits]) => edits.map(({ range }) => ({ uri: file, range })));
  assert.deepEqual(places(edited).sort(), expected);
  await assert.rejects(execute('DocumentRenameProvider', uri, use, '1x'), /A name starts with a letter/);
});

test('outline, folding, highlights and formatting', async () => {
  const document = await open('macro go(a){\ncmd  a\n}');
  const { uri } = document;
  assert.equal((await execute('DocumentSymbolProvider', uri))[0].name, 'go');
  const [fold] = await execute('FoldingRangeProvider', uri);
  assert.deepEqual([fold.start, fold.end], [0, 1]);
  assert.equal((await execute('DocumentHighlights', uri, new Position(1, 5))).length, 2);
  const edit = new WorkspaceEdit();
  edit.set(uri, await execute('FormatDocumentProvider', uri, { insertSpaces: true, tabSize: 4 }));
  await workspace.applyEdit(edit);
  assert.equal(document.getText(), 'macro go(a) {\n    cmd a\n}');
});

test('a code action turns raw bytes into a named instruction and back', async () => {
  const document = await open('init\ncmd 0x18');
  for (const expected of ['init\nshift display left', 'init\ncmd 0x18']) {
    const [action] = await execute(
      'CodeActionProvider',
      document.uri,
      new Range(1, 1, 1, 1),
      'refactor.rewrite',
    );
    await workspace.applyEdit(action.edit);
    assert.equal(document.getText(), expected);
  }
});
