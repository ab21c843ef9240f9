// Runs test/host in the embedded VS Code, against the last build.
// Usage: node scripts/test-host.mjs [part of a file name…]
import { launchChromium } from './embedded-vscode/chromium.mjs';
import { startServer } from './embedded-vscode/server.mjs';
import { withHostSuite } from './host-suite.mjs';
import { ROOT, runMain, ScriptError } from './project.mjs';

/** Longer than any one test may take. */
const SILENCE_TIMEOUT_MS = 600_000;
/** The kinds of log line worth showing, each with what the embedded VS Code itself says at every start. */
const NOISE = {
  info: /^(Resolv\w+ connection|Creating a socket|ChatSessionStore)|^\w+ (fetching )?additional builtin/,
  error: /native-watchdog|@vscode.spdlog|@vscode.ripgrep|vsda|^\[Service Worker\]/,
};

/** The workbench reports the suite's output and exit code through two functions it looks for on the page. */
function exitCodeOf(page, url) {
  return new Promise((resolve, reject) => {
    const fail = (reason) => () => reject(new ScriptError(`VS Code ${reason} before the tests ended.`));
    const silence = setTimeout(fail('fell silent'), SILENCE_TIMEOUT_MS).unref();
    const log = (type, args) => {
      silence.refresh();
      if (type in NOISE && !NOISE[type].test(args.join(' '))) console.log(...args);
    };
    page.on('crash', fail('crashed')).on('close', fail('closed'));
    Promise.all([
      page.exposeFunction('codeAutomationLog', log),
      page.exposeFunction('codeAutomationExit', resolve),
    ])
      .then(() => page.goto(url, { timeout: 0 }))
      .catch(reject);
  });
}

async function runEmbedded({ tests, folder }) {
  const browser = await launchChromium();
  let server;
  try {
    server = await startServer({ settings: { 'files.autoSave': 'off', 'git.enabled': false } });
    const code = await exitCodeOf(await browser.newPage(), server.urlFor({ folder, extension: ROOT, tests }));
    if (code !== 0) throw new ScriptError('The extension-host tests failed.');
  } finally {
    await browser.close();
    server?.stop();
  }
}

await runMain(() => withHostSuite(runEmbedded));
