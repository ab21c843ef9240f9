import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { useCommandLine } from './lcdscript';

const folderWith = useCommandLine();
const SCRIPT = 'init\r\nprint "21°C"\r\n';

describe('reading', () => {
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${SCRIPT}`), []],
    ['UTF-16', Buffer.from(`\ufeff${SCRIPT}`, 'utf16le'), []],
    ['big-endian UTF-16 without a mark', Buffer.from(SCRIPT, 'utf16le').swap16(), []],
    ['Windows-1252', Buffer.from(SCRIPT, 'latin1'), ['guessed-encoding']],
  ])('a script or include in %s', (_, bytes, codes) => {
    const { json } = folderWith({
      'a.lcd': bytes,
      'main.lcd': 'include "my parts/b.lcd"',
      'my parts/b.lcd': bytes,
    });
    for (const { text, diagnostics } of [json('render a.lcd'), json('render main.lcd')]) {
      expect([text[0].trimEnd(), diagnostics.map(({ code }) => code)]).toEqual(['21°C', codes]);
    }
  });

  test('--encoding names a code page that cannot be told, but a byte-order mark wins', () => {
    const { json } = folderWith({
      'a.lcd': Buffer.from('init; print "\xb1"; include "b.lcd"', 'latin1'),
      'b.lcd': '\ufeffprint "ｲ"',
    });
    expect(json('render a.lcd --encoding shift_jis')).toMatchObject({
      text: ['ｱｲ'.padEnd(16), ' '.repeat(16)],
      diagnostics: [],
    });
  });

  test('a file past the limit is a limit error, with a result', () => {
    const { status, stdout } = folderWith({ 'a.lcd': ' '.repeat(17 << 20) }).run(
      'render a.lcd --format json',
    );
    expect([status, JSON.parse(stdout).diagnostics[0].code]).toEqual([1, 'limit']);
  });

  test('a name cannot steer the terminal', () => {
    const { stdout } = folderWith({ 'a.lcd': 'include "\u001b[2J"' }).run('check a.lcd');
    expect(stdout).toContain('\\u001b[2J');
    expect(stdout).not.toContain('\u001b');
  });
});

describe('writing', () => {
  test('a script with an error is not exported, and the old file stays', () => {
    const { run, read } = folderWith({ 'a.lcd': 'nope', 'a.c': 'old' });
    expect(run('export a.lcd -o a.c')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('nothing was written'),
    });
    expect(read('a.c')).toBe('old');
  });

  test('a file too large to read leaves an old picture alone', () => {
    const { run, read } = folderWith({ 'a.lcd': ' '.repeat(17 << 20), 'a.svg': 'old' });
    expect(run('render a.lcd -o a.svg').status).toBe(1);
    expect(read('a.svg')).toBe('old');
  });

  test('an input is never overwritten', () => {
    const { run, read } = folderWith({ 'a.lcd': 'include "b.lcd"', 'b.lcd': SCRIPT });
    expect(run('export a.lcd --to c -o ./b.lcd')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('one of the inputs'),
    });
    expect(read('b.lcd')).toBe(SCRIPT);
  });

  test('a missing folder is named', () => {
    const { status, stderr } = folderWith({ 'a.lcd': SCRIPT }).run('export a.lcd -o none/a.c');
    expect([status, stderr]).toEqual([
      2,
      'lcdscript: Cannot write none/a.c: there is no such file or folder.\n',
    ]);
  });
});

describe.skipIf(process.platform === 'win32')('in a POSIX shell', () => {
  test('a write that fails midway leaves the old file and nothing else', () => {
    const { shell, read, list } = folderWith({ 'a.lcd': SCRIPT, 'a.c': 'old' });
    expect(shell('ulimit -f 1; lcdscript export a.lcd -o a.c')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('too large'),
    });
    expect([read('a.c'), list()]).toEqual(['old', ['a.c', 'a.lcd']]);
  });

  test("a link is followed, and its file's mode is kept", () => {
    const { run, read, path } = folderWith({ 'a.lcd': SCRIPT, 'real.py': 'old' });
    chmodSync(path('real.py'), 0o750);
    symlinkSync('real.py', path('link.py'));
    run('export a.lcd -o link.py');
    expect(read('real.py')).toContain('def play');
    expect([lstatSync(path('link.py')).isSymbolicLink(), statSync(path('real.py')).mode & 0o777]).toEqual([
      true,
      0o750,
    ]);
  });

  test('a long output survives a pipe, and a closed pipe is no error', () => {
    const { shell } = folderWith({ 'a.lcd': 'module WG160128B; init' });
    expect(
      shell('lcdscript export a.lcd -o a.vcd; lcdscript export a.lcd --to vcd | cmp - a.vcd').status,
    ).toBe(0);
    expect(shell('set -o pipefail; lcdscript export a.lcd --to vcd | head -c 8')).toEqual({
      status: 0,
      stdout: '$version',
      stderr: '',
    });
  });

  test("a shell's <(…) is read", () => {
    expect(folderWith({ 'a.lcd': SCRIPT }).shell('lcdscript render <(cat a.lcd)').stdout).toMatch(/^21°C/);
  });
});
