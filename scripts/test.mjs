// Runs every test. From a fresh clone it first installs what they need.
import { installChromium } from './embedded-vscode/chromium.mjs';
import { installEmbeddedVsCode } from './embedded-vscode/install.mjs';
import { installDependencies, runMain, runNode } from './project.mjs';

const VITEST = 'node_modules/vitest/vitest.mjs';

await runMain(() => {
  installDependencies();
  // Packaging builds first.
  runNode('scripts/package.mjs');
  runNode(VITEST, 'run', '--project', 'unit');
  installChromium();
  installEmbeddedVsCode();
  runNode('scripts/test-host.mjs');
  runNode(VITEST, 'run', '--project', 'browser');
});
