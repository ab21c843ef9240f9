import { existsSync } from 'node:fs';
import { findOnPath, run, ScriptError } from '../project.mjs';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const MISSING = `The tests drive VS Code in Chromium, Chrome or Edge, and none was found. Install one:
  Debian    sudo apt-get install chromium
  Ubuntu    sudo snap install chromium
  Fedora    sudo dnf install chromium
  macOS     brew install --cask google-chrome
or set CHROMIUM_PATH to the browser's executable.`;

/** The tests need nothing but the loopback address, so every other name fails at once. */
const OFFLINE = [
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !existsSync(chosen))
    throw new ScriptError(`CHROMIUM_PATH names ${chosen}, which does not exist.`);
  return chosen || (COMMANDS.map(findOnPath).find(Boolean) ?? USUAL_PLACES.find(existsSync));
}

/** Installs Chromium where that takes no password, and otherwise says what to install. */
export function installChromium() {
  if (findChromium()) return;
  if (process.getuid?.() === 0 && findOnPath('apt-get')) {
    console.log('Installing Chromium for the tests.');
    run('apt-get', ['update']);
    run('env', ['DEBIAN_FRONTEND=noninteractive', 'apt-get', 'install', '-y', 'chromium']);
  }
  if (!findChromium()) throw new ScriptError(MISSING);
}

export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new ScriptError(MISSING);
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: OFFLINE, timeout: 180_000 });
}
