// The command line as users run it: bundled, in a process of its own, in a folder of its own.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll } from 'vitest';

export function useCommandLine() {
  let root = '';
  beforeAll(() => {
    root = mkdtempSync(join(tmpdir(), 'lcd cli '));
    buildSync({
      entryPoints: ['src/cli/main.ts'],
      outfile: join(root, 'cli.js'),
      bundle: true,
      platform: 'node',
    });
    cpSync('generated/fonts', join(root, 'fonts'), { recursive: true });
  }, 60_000);
  afterAll(() => rmSync(root, { recursive: true }));

  return function folderWith(files = {}) {
    const folder = mkdtempSync(join(root, 'case '));
    const path = (name) => join(folder, name);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
    const spawn = (program, list, options) => {
      const { status, stdout, stderr } = spawnSync(program, list, {
        cwd: folder,
        encoding: 'utf8',
        ...options,
      });
      return { status, stdout, stderr };
    };
    const script = join(root, 'cli.js');
    const run = (line, input?) =>
      spawn(process.execPath, [script, ...line.split(' ').filter(Boolean)], { input });
    return {
      path,
      run,
      json: (line) => JSON.parse(run(`${line} --format json`).stdout),
      /** `lcdscript` is defined in it. */
      shell: (line) =>
        spawn(
          'bash',
          ['-c', `node=$0 cli=$1; lcdscript() { "$node" "$cli" "$@"; }; ${line}`, process.execPath, script],
          {},
        ),
      read: (name, encoding = 'utf8') => readFileSync(path(name), encoding),
      list: () => readdirSync(folder).sort(),
    };
  };
}
