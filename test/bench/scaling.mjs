import {
  compileScript,
  findTables,
  lintProgram,
  readCapture,
  resolveSetup,
  Source,
  traceToVcd,
} from '../../generated/bench-source.mjs';
import { characterLines, fontHeader } from './inputs.mjs';
import { figure, megabytesKept, report, timeInTurns } from './measure.mjs';

const MODULE = 'HD44780-20x4';
const scriptOf = (lines) => [`module ${MODULE}`, 'init', ...characterLines(lines)].join('\n');

function checkingScript(lines) {
  const text = scriptOf(lines);
  return () => {
    const program = compileScript(new Source('main.lcd', text));
    return [program, lintProgram(program)];
  };
}

function findingTables(glyphs) {
  const text = fontHeader(glyphs);
  return () => findTables(new Source('font.h', text));
}

function readingCapture(lines) {
  const bytes = Buffer.from(traceToVcd(compileScript(new Source('main.lcd', scriptOf(lines))).trace));
  async function* chunks() {
    yield bytes;
  }
  return () => readCapture({ file: 'bus.vcd', size: bytes.length, chunks }, { setup: resolveSetup(MODULE) });
}

async function compare(name, prepare, size) {
  const [small, large] = [prepare(size), prepare(size * 10)];
  // Ten small runs against one large one, so that both pay their share of garbage collection.
  const tenSmall = async () => {
    for (let turn = 0; turn < 10; turn++) await small();
  };
  const [tenSmallTime, largeTime] = await timeInTurns([tenSmall, large]);
  const [smallMemory, largeMemory] = [await megabytesKept(small, 20), await megabytesKept(large)];
  for (const [what, before, after, unit] of [
    ['time', tenSmallTime / 10, largeTime, 'ms'],
    ['memory', smallMemory, largeMemory, 'MB'],
  ]) {
    report(
      `Ten times ${name}: ${what}`,
      `${figure(after / before)}×`,
      `${figure(before)} to ${figure(after)} ${unit}`,
    );
  }
}

await compare('a 1,000-line script', checkingScript, 1000);
await compare('a 100 KB font header', findingTables, 1900);
await compare('a 1 MB font header', findingTables, 19_000);
await compare('a capture of 15,000 transfers', readingCapture, 4600);
