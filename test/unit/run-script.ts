import { cellRows, textRows } from '../../src/emulator/glass-text';
import { replay } from '../../src/emulator/emulator';
import { dotArt } from '../../src/fonts/bitmap';
import { compileScript } from '../../src/script/compile';
import { InputError } from '../../src/text/diagnostic';
import { Source } from '../../src/text/source';

/** Files that live in an object, by name. */
export function memoryFiles(files) {
  return {
    resolve: (path) => path,
    read(file) {
      if (Object.hasOwn(files, file)) return files[file];
      throw new InputError('missing-file', `There is no file ${file}.`);
    },
  };
}

export function compile(text, files = {}) {
  return compileScript(new Source('main.lcd', text), { files: memoryFiles(files) });
}

/** Runs a script and reads the glass from a replay of its trace. */
export function runScript(text, files = {}) {
  const program = compile(text, files);
  const emulator = replay(program.trace);
  const frame = emulator.frame();
  return {
    program,
    emulator,
    frame,
    dots: dotArt(frame),
    cells: cellRows(emulator.setup, frame),
    text: textRows(emulator.setup, frame).map((row) => row.trimEnd()),
    reads: program.readings.flatMap(({ values }) => values),
    codes: program.diagnostics.map(({ code }) => code),
  };
}
