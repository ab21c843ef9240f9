// Key to painted frame in a real VS Code, against a webview that only echoes the document.
import { fileURLToPath } from 'node:url';
import { openWorkbench } from '../browser/workbench.mjs';
import { characterLines, fullScreenImage, graphicLines } from './inputs.mjs';
import { figure, percentile, report } from './measure.mjs';

const WARM_UP_KEYS = 20;
const KEYS_A_TURN = 20;
const TURNS = 10;
/** A quick typist's gap between keys. */
const PAUSE_MILLISECONDS = 120;

/** The line that is typed in stands in the middle, and is the only one that writes to row 0. */
function scenario(name, head, body) {
  const middle = body.length / 2;
  const lines = [...head, ...body.slice(0, middle), 'at 0, 0; print ">"', ...body.slice(middle)];
  const title = `${name}, ${body.length.toLocaleString('en-US')} lines`;
  return {
    title,
    file: `${name.split(' ')[0]}-${body.length}.lcd`,
    text: lines.join('\n'),
    line: head.length + middle + 1,
  };
}

const SCENARIOS = [1000, 10_000].flatMap((count) => [
  scenario('20x4', ['module WH2004G2', 'init'], characterLines(count)),
  scenario('160x128 and image', ['module WG160128B', 'init', 'image 0, 0, "photo.pbm"'], graphicLines(count)),
]);

/** Runs in the workbench. */
function noteKeys() {
  addEventListener('keydown', ({ timeStamp }) => (window.lastKey = performance.timeOrigin + timeStamp), true);
}

/** Runs in the webview. A task queued from a frame's callback runs when that frame has been painted. */
function noteFrames(picture) {
  const afterPaint = new MessageChannel();
  afterPaint.port1.onmessage = () => window.reportFrame(performance.timeOrigin + performance.now());
  const observer = new MutationObserver(() => requestAnimationFrame(() => afterPaint.port2.postMessage(0)));
  observer.observe(picture, { attributeFilter: ['aria-label'] });
}

class Typist {
  #onFrame = () => undefined;

  async start(command, extension) {
    const files = Object.fromEntries(SCENARIOS.map(({ file, text }) => [file, text]));
    files['photo.pbm'] = fullScreenImage();
    this.workbench = await openWorkbench({ files, extension, open: SCENARIOS[0].file });
    const { page } = this.workbench;
    await page.exposeFunction('reportFrame', (time) => this.#onFrame(time));
    await page.evaluate(noteKeys);
    await this.workbench.runCommand(command);
    await this.workbench.preview().getByRole('img', { name: /^>/ }).evaluate(noteFrames);
  }

  async goTo({ file, line }) {
    const { workbench } = this;
    await workbench.focusEditor();
    await workbench.openFile(file);
    await workbench.press('Control+G');
    await workbench.type(`${line}\n`);
    await workbench.press('End', 'ArrowLeft');
    // Lets VS Code finish colouring the file.
    await workbench.page.waitForTimeout(3000);
    await this.latencies(WARM_UP_KEYS);
  }

  async latencies(count) {
    const { page } = this.workbench;
    const samples = [];
    for (let key = 0; key < count; key++) {
      const frame = new Promise((resolve) => (this.#onFrame = resolve));
      await page.keyboard.press(key % 10 < 5 ? 'x' : 'Backspace');
      samples.push((await frame) - (await page.evaluate(() => window.lastKey)));
      await page.waitForTimeout(PAUSE_MILLISECONDS);
    }
    return samples;
  }
}

async function compare(typists, scenario) {
  for (const typist of typists) await typist.goTo(scenario);
  const samples = typists.map(() => []);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, typist] of typists.entries())
      samples[index].push(...(await typist.latencies(KEYS_A_TURN)));
  }
  const [[ours, echo], medians] = [0.95, 0.5].map((share) =>
    samples.map((times) => percentile(times, share)),
  );
  const details = `${figure(ours)} against ${figure(echo)} ms; medians ${medians.map(figure).join(' and ')}`;
  report(`Key to frame, p95: ${scenario.title}`, `${figure(ours / echo)}×`, details);
}

const typists = [new Typist(), new Typist()];
try {
  await typists[0].start('LCD: Open Preview to the Side');
  await typists[1].start('Open Echo', fileURLToPath(new URL('echo-extension', import.meta.url)));
  for (const each of SCENARIOS) await compare(typists, each);
} finally {
  for (const { workbench } of typists) await workbench?.close();
}
