import { statSync } from 'node:fs';
import { VSIX } from '../../scripts/project.mjs';
import { openWorkbench } from '../browser/workbench.mjs';
import { figure, report } from './measure.mjs';

const WATCH_MILLISECONDS = 3000;

/** Runs in the webview: counts the timers and frames that it asks for. */
async function countWakeUps(_, milliseconds) {
  const wait = window.setTimeout.bind(window);
  let count = 0;
  for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
    const original = window[name].bind(window);
    window[name] = (...rest) => (count++, original(...rest));
  }
  await new Promise((resume) => wait(resume, milliseconds));
  return count + document.getAnimations().filter(({ playState }) => playState === 'running').length;
}

report('The .vsix', `${figure(statSync(VSIX).size / 1e3)} KB`);
const files = { 'still.lcd': 'init\nprint "Still"\n' };
const workbench = await openWorkbench({ mode: 'vsix', files });
try {
  // An extension that starts with the window shares the machine with all of VS Code's own start-up.
  await workbench.page.waitForTimeout(10_000);
  await workbench.openFile('still.lcd');
  await workbench.runCommand('LCD: Open Preview to the Side');
  const glass = workbench.preview().getByRole('img', { name: /Still/ });
  await glass.waitFor();
  await workbench.page.waitForTimeout(1000);
  report(
    'Timers and frames of a still preview in 3 s',
    `${await glass.evaluate(countWakeUps, WATCH_MILLISECONDS)}`,
  );
  await workbench.runCommand('Developer: Show Running Extensions');
  const row = workbench.page.locator('.runtime-extensions-editor .extension', { hasText: 'LCD Script' });
  const activation = await row.locator('.activation-time').innerText();
  report('Activation, as VS Code reports it', `${/\d+/.exec(activation)[0]} ms`);
} finally {
  await workbench.close();
}
