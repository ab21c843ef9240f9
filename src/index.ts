// The library: all that `import … from 'lcd-script'` gives. See docs/library.md.
import { provideEmbeddedFonts } from './library/embedded-fonts';

export { Display, type DisplayOptions } from './library/display';
export { listModules, type ModuleInfo } from './library/list-modules';
export type { Place, ReportedDiagnostic as Diagnostic } from './library/report';
export type { RenderResult } from './library/result';
export { checkScript, runScript, type ScriptOptions } from './library/run-script';
export { InputError } from './text/diagnostic';

provideEmbeddedFonts();
