// What the two runners of the extension-host tests share.
import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './project.mjs';

const SUITE = join(ROOT, 'test/host');
/** Inside the extension's folder, so that VS Code hands the tests the extension's own `vscode` object. */
const BUNDLE = join(ROOT, 'generated/host-tests.js');

/**
 * Calls `runner` with the bundled tests and a scratch copy of test/host/fixtures to open.
 * Words on the command line keep only the test files whose names contain one of them.
 */
export async function withHostSuite(runner) {
  await bundleTests(process.argv.slice(2));
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lcd-script-host-')));
  try {
    if (existsSync(join(SUITE, 'fixtures'))) cpSync(join(SUITE, 'fixtures'), folder, { recursive: true });
    await runner({ tests: BUNDLE, folder });
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

async function bundleTests(words) {
  const imports = readdirSync(SUITE)
    .filter((name) => name.endsWith('.test.ts'))
    .filter((name) => words.length === 0 || words.some((word) => name.includes(word)))
    .map((name) => `import './${name}';`);
  await build({
    stdin: { contents: [...imports, "export { run } from './index';"].join('\n'), resolveDir: SUITE },
    outfile: BUNDLE,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    loader: { '.bin': 'binary' },
  });
}
