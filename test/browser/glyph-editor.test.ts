import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './workbench.mjs';

const BLANK = Array(8).fill('.....');
const script = (rows = BLANK, name = 'mark') =>
  `init\nglyph ${name} { // mine\n${rows.map((row) => `    ${row}\n`).join('')}}\nprint "{${name}} ok"\n`;

let workbench: Awaited<ReturnType<typeof openWorkbench>>;
const text = () => workbench.editorText();
const button = (name) => workbench.preview().getByRole('button', { name, exact: true });
const grid = (name = '') => workbench.preview().getByRole('grid', { name });
const dot = (x, y) => grid().locator(`[data-x="${x}"][data-y="${y}"]`);
const glass = () => workbench.preview().locator('canvas.glass');
const glassPixels = () => glass().evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
const litDots = () => grid().getByRole('gridcell', { selected: true }).count();
const gridHasKeyboard = () => grid().evaluate((dots) => document.hasFocus() && dots.matches(':focus'));
const status = () => workbench.preview().getByRole('status').textContent();

async function centreOf(x, y) {
  const box = await dot(x, y).boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** Leaves the button down. */
async function drag(from, to) {
  await dot(...from).hover();
  await workbench.page.mouse.down();
  await workbench.page.mouse.move(...(await centreOf(...to)));
}

/** Each test has a glyph of another name, so that it can tell when the grid has caught up. */
async function start(content, name) {
  await workbench.setEditorText(content);
  await button(new RegExp(`^${name}, `))
    .first()
    .click();
  await grid(`Dots of ${name},`).waitFor();
}

beforeAll(async () => {
  const files = {
    'main.lcd': script(),
    'icons.lcd': 'glyph shared { 0x01 }\n',
    'dot.pbm': 'P1 2 2 1 0 0 1\n',
  };
  workbench = await openWorkbench({ files, open: 'main.lcd', viewport: { width: 1280, height: 960 } });
  await workbench.page.getByRole('button', { name: 'Edit glyph' }).click();
  await grid('Dots of mark').waitFor();
});
afterAll(() => workbench?.close());

test('a drag changes the glass and the text, and one undo brings both back', async () => {
  // Hovering waits for the new panel to stop moving, and the glass is fitted to the panel.
  await dot(0, 0).hover();
  const before = await glassPixels();
  await drag([0, 0], [4, 4]);
  await expect.poll(glassPixels).not.toBe(before);
  await expect.poll(litDots).toBe(5);
  const during = await glassPixels();
  expect(await text()).toBe(script());
  await workbench.page.mouse.up();
  const diagonal = script(['#....', '.#...', '..#..', '...#.', '....#', ...BLANK.slice(5)]);
  await expect.poll(text).toBe(diagonal);
  await expect.poll(glassPixels).toBe(during);

  await workbench.press('ControlOrMeta+Z');
  await expect.poll(text).toBe(script());
  await expect.poll(glassPixels).toBe(before);
  await expect.poll(litDots).toBe(0);

  await expect.poll(gridHasKeyboard).toBe(true);
  await workbench.press('ControlOrMeta+Shift+Z');
  await expect.poll(text).toBe(diagonal);
  await expect.poll(glassPixels).toBe(during);
});

test('quick strokes all arrive, and each undo takes back one', async () => {
  await start(script(BLANK, 'quick'), 'quick');
  await dot(0, 0).click();
  for (let row = 1; row < 8; row++) await workbench.press('ArrowDown', 'Space');
  await expect.poll(text).toBe(script(Array(8).fill('#....'), 'quick'));
  for (const left of [7, 6, 5]) {
    await workbench.press('ControlOrMeta+Z');
    await expect.poll(text).toBe(script([...Array(left).fill('#....'), ...BLANK.slice(left)], 'quick'));
    await expect.poll(gridHasKeyboard).toBe(true);
  }
});

test('a stroke lands on its glyph although the text changed under it', async () => {
  await start(script(BLANK, 'moved'), 'moved');
  await workbench.press('ControlOrMeta+S');
  await drag([0, 1], [4, 1]);
  const changed = (rows) => `glyph other { 1, 2, 3 }\n${script(rows, 'moved')}`;
  workbench.writeFile('main.lcd', changed(BLANK.with(6, '.###.')));
  await expect.poll(litDots).toBe(8);
  await workbench.page.mouse.up();
  await expect.poll(text).toBe(changed(BLANK.with(6, '.###.').with(1, '#####')));
});

test('a stroke on a glyph that is deleted meanwhile changes nothing', async () => {
  const next = 'glyph next { 0, 0 }\n';
  await start(`glyph gone { 0, 0 }\n${next}`, 'gone');
  await workbench.press('ControlOrMeta+S');
  await drag([0, 0], [4, 0]);
  workbench.writeFile('main.lcd', next);
  await expect.poll(text).toBe(next);
  await workbench.page.mouse.up();
  await expect.poll(status).toContain('no longer in the text');
  expect(await text()).toBe(next);
});

test('the keyboard draws, transforms, copies and pastes, and numbers stay numbers', async () => {
  const block = (rows) => `const A = 0\nglyph keys { ${rows} }\n`;
  await start(block('0x00, 0b00000, 0, A'), 'keys');
  await grid().focus();
  await workbench.press('Home', ...Array(7).fill('ArrowUp'), 'r', 'Space', 'ArrowRight', 'ArrowRight');
  await workbench.press('ArrowDown', 'ArrowDown', 'Space', 'p');
  await expect.poll(text).toBe(block('0x1C, 0b10100, 28, A'));
  await workbench.press('ControlOrMeta+C');
  await expect.poll(status).toBe('Copied as dots.');
  await workbench.press('h');
  await expect.poll(text).toBe(block('0x07, 0b00101, 7, A'));
  await workbench.press('ControlOrMeta+V');
  await expect.poll(text).toBe(block('0x1C, 0b10100, 28, A'));
  await workbench.press('ArrowDown', 'Space');
  await expect.poll(status).toContain('Row 3 is read-only. A is a macro or constant');
  expect(await dot(2, 3).getAttribute('aria-label')).toBe('Row 3, column 2, off');
});

test('a glyph starts from a ROM character or an image, and grows by a cell', async () => {
  await start(script(BLANK, 'letter'), 'letter');
  await button('Start from a ROM character').click();
  await button('0x4C L').click();
  await expect.poll(text).toBe(script([...Array(6).fill('#....'), '#####', '.....'], 'letter'));
  await button('Import an image').click();
  await workbench.page.locator('.quick-input-widget').getByText('dot.pbm').click();
  const rows = BLANK.with(0, '#....').with(1, '.#...');
  await expect.poll(text).toBe(script(rows, 'letter'));
  await button('One cell wider').click();
  await expect.poll(text).toBe(
    script(
      rows.map((row) => `${row}.....`),
      'letter',
    ),
  );
});

test('the character map inserts at the caret', async () => {
  await workbench.setEditorText('init\nprint "21"');
  await workbench.runCommand('LCD: Show Character Map');
  await button('0xDF °').click();
  await button('0x43 C').click();
  await expect.poll(() => glass().getAttribute('aria-label')).toContain('21°C');
  expect(await text()).toBe('init\nprint "21°C"');
});

test('a click on the glass opens a glyph of an included file, and paints it there', async () => {
  await button('Glyph editor').click();
  await workbench.setEditorText(`init\ninclude "icons.lcd"\nprint "${'{shared}'.repeat(16)}"`);
  await expect.poll(() => glass().getAttribute('aria-label')).toContain('▒'.repeat(16));
  const { width, height } = await glass().boundingBox();
  await glass().click({ position: { x: width * 0.52, y: height * 0.4 } });
  await grid('Dots of shared').waitFor();
  await dot(0, 0).click();
  await workbench.press('ControlOrMeta+S');
  await expect.poll(() => workbench.readFile('icons.lcd')).toBe('glyph shared { 0x11 }\n');
});

test('the editor comes back on its glyph after a reload', async () => {
  await start('glyph first { 1 }\nglyph second { 2 }\n', 'second');
  await workbench.press('ControlOrMeta+S');
  await expect.poll(() => workbench.readFile('main.lcd')).toContain('second');
  await workbench.reload();
  await expect.poll(() => grid().getAttribute('aria-label')).toBe('Dots of second, 5 by 8');
});
