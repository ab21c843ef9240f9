import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/** Imports a .bin file as its bytes, as the build does. */
const binaryFiles = {
  name: 'binary-files',
  enforce: 'pre',
  load(path) {
    if (!path.endsWith('.bin')) return undefined;
    return `export default new Uint8Array(Buffer.from('${readFileSync(path, 'base64')}', 'base64'));`;
  },
};

const unit = {
  name: 'unit',
  include: ['test/unit/**/*.test.ts'],
  globalSetup: 'test/unit/generate-fonts.mjs',
  setupFiles: 'test/unit/provide-fonts.ts',
  testTimeout: 60_000,
};

// Each file starts a whole VS Code. The limits are there to end a hang, not to measure speed.
const browser = {
  name: 'browser',
  include: ['test/browser/*.test.ts'],
  fileParallelism: false,
  testTimeout: 300_000,
  hookTimeout: 600_000,
  expect: { poll: { timeout: 60_000, interval: 100 } },
};

export default defineConfig({
  test: { projects: [{ plugins: [binaryFiles], test: unit }, { test: browser }] },
});
