// What the benchmark measures that the library does not export. Bundled as generated/bench-source.mjs.
export { readCapture } from '../../src/capture/read-capture';
export { replay } from '../../src/emulator/emulator';
export { Player } from '../../src/emulator/player';
export { traceToVcd } from '../../src/export/vcd';
export { findTables } from '../../src/firmware/find-tables';
export { lintProgram } from '../../src/lint/lint';
export { resolveSetup } from '../../src/modules/resolve';
export { compileScript } from '../../src/script/compile';
export { Source } from '../../src/text/source';
