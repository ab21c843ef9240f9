import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ON_WINDOWS, run, ScriptError } from '../project.mjs';
import { installEmbeddedVsCode } from './install.mjs';

const HOST = '127.0.0.1';
const START_TIMEOUT_MS = 180_000;

/**
 * Starts the embedded VS Code on a free loopback port, behind a connection token and with a profile of its own.
 * `settings` become the user's settings, and a `vsix` is installed first. Without `workspaceTrust` every folder is trusted.
 */
export async function startServer({ settings = {}, vsix, workspaceTrust = false } = {}) {
  const script = installEmbeddedVsCode();
  const profile = mkdtempSync(join(tmpdir(), 'lcd-script-vscode-'));
  const token = randomUUID();
  let child;
  const stop = () => {
    process.off('exit', stop);
    if (child) killWithChildren(child);
    child = undefined;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  };
  process.on('exit', stop);
  exitOnSignals();
  try {
    const profileArguments = prepareProfile(profile, settings);
    if (vsix)
      run(process.execPath, [script, ...profileArguments, '--install-extension', vsix], { quiet: true });
    const trustArguments = workspaceTrust ? [] : ['--disable-workspace-trust'];
    child = launch([script, ...profileArguments, ...listenArguments(profile, token), ...trustArguments]);
    const authority = `${HOST}:${await portOf(child)}`;
    return { stop, urlFor: (window) => windowUrl(authority, token, window) };
  } catch (error) {
    stop();
    throw error;
  }
}

function prepareProfile(profile, settings) {
  const userData = join(profile, 'data');
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(join(userData, 'User/settings.json'), JSON.stringify(settings, null, 2));
  const extensions = join(profile, 'extensions');
  return ['--server-data-dir', profile, '--user-data-dir', userData, '--extensions-dir', extensions];
}

function listenArguments(profile, token) {
  const tokenFile = join(profile, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  return ['--host', HOST, '--port', '0', '--connection-token-file', tokenFile, '--telemetry-level', 'off'];
}

/** In a process group of its own, so that the extension hosts and file watchers can be ended with it. */
function launch(args) {
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  return spawn(process.execPath, args, { env, detached: !ON_WINDOWS, stdio: ['ignore', 'pipe', 'pipe'] });
}

function portOf(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const fail = (reason) => reject(new ScriptError(`The embedded VS Code ${reason}.\n${log}`));
    setTimeout(() => fail('did not start in time'), START_TIMEOUT_MS).unref();
    child.on('error', reject).on('exit', () => fail('stopped while starting'));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        if (process.env.LCD_VSCODE_LOG) process.stderr.write(chunk);
        log = (log + chunk).slice(-10_000);
        const port = /listening on (\d+)\s/.exec(log)?.[1];
        if (port) resolve(port);
      });
    }
  });
}

function killWithChildren({ pid }) {
  if (ON_WINDOWS) return void spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

const exitInterrupted = () => process.exit(130);

/** Node skips its exit handlers when a signal ends it, which would leave the server running. */
function exitOnSignals() {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.off(signal, exitInterrupted).on(signal, exitInterrupted);
  }
}

/** `folder` is opened with `file` showing, `extension` is loaded for development and `tests` is run in its host. */
function windowUrl(authority, token, { folder, file, extension, tests }) {
  const remote = (path) => `vscode-remote://${authority}${pathToFileURL(path).pathname}`;
  const paths = Object.entries({
    openFile: file,
    extensionDevelopmentPath: extension,
    extensionTestsPath: tests,
  });
  const payload = paths.filter(([, path]) => path).map(([key, path]) => [key, remote(path)]);
  const query = new URLSearchParams({
    tkn: token,
    folder: remote(folder),
    payload: JSON.stringify([...payload, ['skipWelcome', 'true']]),
  });
  return `http://${authority}/?${query}`;
}
