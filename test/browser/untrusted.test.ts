import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { glassRows } from './glass.mjs';
import { openWorkbench } from './workbench.mjs';

let workbench;
afterAll(() => workbench?.close());

test('in an untrusted workspace a script reads only the files inside it', async () => {
  const files = {
    'main.lcd': 'init\ninclude "../outside.lcd"\ninclude "link.lcd"\ninclude "inside.lcd"\n',
    'inside.lcd': 'print "in"',
    '../outside.lcd': 'print "out"',
  };
  workbench = await openWorkbench({ mode: 'vsix', trusted: false, files });
  symlinkSync(join(workbench.folder, '../outside.lcd'), join(workbench.folder, 'link.lcd'));
  await workbench.openFile('main.lcd');
  await workbench.runCommand('LCD: Open Preview to the Side');
  await workbench.runCommand('View: Focus Problems (Errors, Warnings, Infos)');
  await expect.poll(() => workbench.page.getByText(/lies outside this workspace/).count()).toBe(2);
  await expect.poll(() => glassRows(workbench)).toEqual(['in', '']);
});
