// Needs nothing but Node, because it runs before the dependencies are installed.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../..');
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
export const VSIX = join(ROOT, `${MANIFEST.name}-${MANIFEST.version}.vsix`);
export const ON_WINDOWS = process.platform === 'win32';

/** A failure whose message says all there is to say, so it is shown without a stack. */
export class ScriptError extends Error {}

export async function runMain(main) {
  try {
    await main();
  } catch (error) {
    console.error(error instanceof ScriptError ? error.message : error);
    process.exitCode = 1;
  }
}

/** Runs a program to its end. With `quiet`, its output is shown only if it fails. */
export function run(program, args, { cwd = ROOT, quiet = false } = {}) {
  // Windows runs batch files such as npm.cmd only through a shell, which needs the quotes.
  const shell = ON_WINDOWS && program.endsWith('.cmd');
  const [file, ...rest] = [program, ...args].map((word) => (shell ? `"${word}"` : word));
  const result = spawnSync(file, rest, { cwd, shell, stdio: quiet ? 'pipe' : 'inherit', encoding: 'utf8' });
  if (result.status === 0) return;
  const details = [result.error?.message, result.stdout, result.stderr].filter(Boolean);
  throw new ScriptError([...details, `Failed: ${[program, ...args].join(' ')}`].join('\n'));
}

export function runNode(script, ...args) {
  run(process.execPath, [join(ROOT, script), ...args]);
}

export function runNpm(args, options) {
  run(findOnPath('npm') ?? 'npm', args, options);
}

export function installDependencies() {
  // npm writes this file last, so an interrupted install is started again.
  if (!existsSync(join(ROOT, 'node_modules/.package-lock.json'))) runNpm(['ci', '--include=dev']);
}

export function findOnPath(name) {
  const names = ON_WINDOWS ? [`${name}.exe`, `${name}.cmd`] : [name];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => names.map((file) => join(folder, file))).find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
