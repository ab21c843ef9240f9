import assert from 'node:assert/strict';
import {
  commands,
  ConfigurationTarget,
  languages,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { test, until } from './runner';

const SKETCH = `byte bell[8] = {4, 14, 14, 14, 31, 0, 4, 0};
int pins[8] = {2, 3, 4, 5, 6, 7, 8, 9};
void setup() { lcd.createChar(0, bell); }`;
const START_UP = `struct { char cmd; int wait_us; } lcd_init[] = { {0x38, 50}, {0x0C, 50}, {0x01, 99}, {0x06, 50} };
void start() { for (i = 0; i < 4; i++) { lcd_command(lcd_init[i].cmd); delay_us(lcd_init[i].wait_us); } }`;

const execute = (provider, ...values) => commands.executeCommand(`vscode.execute${provider}`, ...values);
const uriOf = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, 'firmware', name);
const write = (name, text) => workspace.fs.writeFile(uriOf(name), Buffer.from(text));
const lenses = async ({ uri }) =>
  (await execute('CodeLensProvider', uri)).map(({ command }) => command.title);
const problems = ({ uri }) => languages.getDiagnostics(uri).filter(({ source }) => source === 'lcd');
const spot = (document, text) => document.positionAt(document.getText().indexOf(text));

async function show(name, text) {
  await write(name, text);
  return (await window.showTextDocument(uriOf(name))).document;
}

async function replace(document, old, text) {
  const edit = new WorkspaceEdit();
  edit.replace(
    document.uri,
    new Range(spot(document, old), spot(document, old).translate(0, old.length)),
    text,
  );
  await workspace.applyEdit(edit);
}

const untilLens = (document, title) => until(async () => (await lenses(document)).includes(title));

test('a glyph gets a lens and a picture, a pin list neither, and a setting turns them off', async () => {
  const document = await show('sketch.ino', SKETCH);
  await untilLens(document, 'Edit');
  assert.deepEqual(await lenses(document), ['Preview 5x8 glyph', 'Edit']);
  const [{ contents }] = await execute('HoverProvider', document.uri, spot(document, 'bell'));
  assert.match(contents[0].value, /!\[\]\(data:image\/svg\+xml/);
  assert.deepEqual(await execute('HoverProvider', document.uri, spot(document, 'pins')), []);

  const setEnabled = (value) =>
    workspace.getConfiguration('lcd').update('firmware.enabled', value, ConfigurationTarget.Workspace);
  await setEnabled(false);
  try {
    assert.deepEqual(await lenses(document), []);
  } finally {
    await setEnabled(undefined);
  }
  await untilLens(document, 'Edit');
});

test('firmware is known by its name, whatever language the editor gives it', async () => {
  const files = {
    'egg.BAS': 'Deflcdchar 0 , 4 , 14 , 14 , 14 , 31 , 32 , 4 , 32',
    'mug.asm': '; lcd: glyphs\nmug: .db 4, 14, 14, 14, 31, 0, 4, 0',
    'dot.xbm': '#define dot_width 8\n#define dot_height 3\nstatic char dot_bits[] = { 0x18, 0x3C, 0x18 };',
    'printer.cfg': `[display_glyph bar]\nhd44780_slot: 1\nhd44780_data:\n${'  .***.\n'.repeat(8)}`,
  };
  for (const [name, text] of Object.entries(files)) {
    const document = await show(name, text);
    await untilLens(document, 'Edit');
    await untilLens(await languages.setTextDocumentLanguage(document, 'bat'), 'Edit');
  }
  assert.deepEqual(await lenses(await show('notes.md', SKETCH)), []);
});

test('a short wait after Clear is underlined until it is mended, and the bytes are decoded', async () => {
  const document = await show('start.c', START_UP);
  const [{ code, range }] = await until(() => problems(document).length > 0 && problems(document));
  assert.deepEqual([code.value, document.getText(range)], ['busy-write', '0x06']);
  const hints = await execute('InlayHintProvider', document.uri, new Range(0, 0, 1, 0));
  assert.deepEqual([hints[2].label, hints[2].position], ['clear display', spot(document, ', 99')]);
  await replace(document, '99', '2000');
  await until(() => problems(document).length === 0);
});

test('a value from a header is unknown until the header is there', async () => {
  const document = await show('icons.c', `#include "rows.h"\n${SKETCH.replace('31', 'RIM')}`);
  await untilLens(document, 'Preview 5x8 glyph (1 unknown)');
  await write('other-rows.h', '#define RIM 31');
  await replace(document, 'rows.h', 'other-rows.h');
  await untilLens(document, 'Preview 5x8 glyph');
});

test('a long font is read again once typing has paused', async () => {
  const glyphs = '0x7E, 0x11, 0x11, 0x11, 0x7E,\n'.repeat(6000);
  const document = await show('font.h', `const char font5x7[] = {\n${glyphs}};`);
  await untilLens(document, 'Preview 6,000 glyphs, 5x7');
  await replace(document, '0x7E', '1, 2, 3, 4, 5, 0x7E');
  await untilLens(document, 'Preview 6,001 glyphs, 5x7');
});

test('Convert to LCD Script opens the table under the caret as a script', async () => {
  const document = await show('convert.ino', SKETCH);
  await untilLens(document, 'Edit');
  await commands.executeCommand('lcd.convertToScript');
  const script = await until(() =>
    window.visibleTextEditors.find((editor) => editor.document.languageId === 'lcd'),
  );
  assert.match(script.document.getText(), /glyph bell slot 0 \{\n {2}\.\.#\.\.\n {2}\.###\./);
});
