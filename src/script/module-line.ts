import { createSetup, type Choices, type Setup } from '../modules/setup';
import { ChoiceError, resolveModule, resolveOption } from '../modules/resolve';
import type { Span } from '../text/source';
import { changeTo, ScriptError } from './script-error';
import type { ModuleStatement, Word } from './syntax';
import type { TokenCursor } from './token-cursor';

export function parseModuleLine(cursor: TokenCursor, start: number): ModuleStatement {
  const name = takeWord(cursor, "a module's name");
  const options = [];
  for (cursor.takeIf(','); !cursor.isAtStatementEnd; cursor.takeIf(',')) {
    const key = takeWord(cursor, 'an option such as bus=4bit');
    cursor.expect('=');
    const value = takeWord(cursor, "the option's value");
    options.push({ key, value, start: key.start, end: value.end });
  }
  return { kind: 'module', name, options, start, end: cursor.previousEnd };
}

/** Names such as HD44780-16x2 and yellow-green are several tokens with no space between them. */
function takeWord(cursor: TokenCursor, wanted: string): Word {
  const { type, start } = cursor.token;
  if (type !== 'name' && type !== 'number') throw cursor.unexpected(wanted);
  let text = '';
  do text += cursor.take().text;
  while (
    cursor.token.start === cursor.previousEnd &&
    !cursor.isAtStatementEnd &&
    !'=,{'.includes(cursor.token.text)
  );
  return { kind: 'word', text: text.replace(/[‐‑–−]/g, '-'), start, end: cursor.previousEnd };
}

/** A wrong option is reported and left out; a wrong name gives no setup. */
export function setupOf(statement: ModuleStatement, report: (error: ScriptError) => void): Setup | undefined {
  const attempt = <Result>(resolve: () => Result, name: Span, value: Span): Result | undefined => {
    try {
      return resolve();
    } catch (error) {
      if (!(error instanceof ChoiceError)) throw error;
      report(
        new ScriptError(
          error.code,
          error.message,
          error.part === 'name' ? name : value,
          changeTo(error.suggestion),
        ),
      );
      return undefined;
    }
  };
  const module = attempt(() => resolveModule(statement.name.text), statement.name, statement.name);
  if (!module) return undefined;
  let chosen: Partial<Choices> = {};
  for (const { key, value } of statement.options) {
    chosen = { ...chosen, ...attempt(() => resolveOption(module, key.text, value.text), key, value) };
  }
  return createSetup(module, chosen);
}
