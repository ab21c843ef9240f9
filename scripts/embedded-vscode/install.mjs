// The npm package code-server holds a whole VS Code, so nothing has to come from outside the registry.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, runNpm } from '../project.mjs';

/** VS Code 1.100, the last to run on Node 20. */
const VERSION = '4.100.3';
const CACHE = join(ROOT, '.cache');
const HOME = join(CACHE, `code-server-${VERSION}`);
const SERVER = join(HOME, 'lib/vscode/out/server-main.js');

/** Installs the embedded VS Code unless it is there, and returns the path of its server script. */
export function installEmbeddedVsCode() {
  if (existsSync(SERVER)) return SERVER;
  console.log(`Installing the embedded VS Code into ${HOME}. This happens once and takes about a minute.`);
  mkdirSync(CACHE, { recursive: true });
  const staging = mkdtempSync(join(CACHE, 'installing-'));
  try {
    publish(unpack(staging));
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return SERVER;
}

function unpack(staging) {
  runNpm(['pack', `code-server@${VERSION}`, '--prefer-offline'], { cwd: staging, quiet: true });
  run('tar', ['-xzf', `code-server-${VERSION}.tgz`], { cwd: staging, quiet: true });
  const unpacked = join(staging, 'package');
  // Without install scripts no compiler is needed. The native modules left unbuilt only add log noise.
  const install = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  for (const folder of ['lib/vscode', 'lib/vscode/extensions']) {
    runNpm(install, { cwd: join(unpacked, folder), quiet: true });
  }
  return unpacked;
}

/** One rename makes it visible, so nobody sees half an install, and of two at once the first wins. */
function publish(unpacked) {
  try {
    renameSync(unpacked, HOME);
  } catch (error) {
    if (!existsSync(SERVER)) throw error;
  }
}
