import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './workbench.mjs';

let workbench: Awaited<ReturnType<typeof openWorkbench>>;

beforeAll(async () => {
  workbench = await openWorkbench({
    files: { 'raw.lcd': 'module HD44780-20x4\ninit\ncmd 0xD4' },
    open: 'raw.lcd',
  });
});
afterAll(() => workbench?.close());

test('an inlay hint decodes a byte, and follows typing', async () => {
  const lines = workbench.page.locator('.editor-instance .view-lines').first();
  const shown = async () => (await lines.textContent()).replace(/\s+/g, ' ');
  await expect.poll(shown).toContain('row 3, column 0');
  await workbench.press('ControlOrMeta+End', 'Backspace');
  await workbench.type('9');
  await expect.poll(shown).toContain('row 3, column 5');
});
