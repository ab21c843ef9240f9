import { LIMITS } from '../limits';
import { plural } from '../text/figures';
import type { Source } from '../text/source';
import { DiagnosticList } from './diagnostic-list';
import { StatementParser } from './grammar/statement-parser';
import { TokenCursor } from './grammar/token-cursor';
import { unchangedStart } from './grammar/unchanged-start';
import { scan, tokenize, type Token } from './lexer';
import { ScriptError } from './script-error';
import type { Script } from './syntax';

/**
 * Never throws: a statement with an error is reported and left out.
 * `previous`, an earlier version of the file, saves time and changes nothing in the result.
 */
export function parseScript(source: Source, previous?: Script): Script {
  const diagnostics = new DiagnosticList();
  const isTooLong = source.text.length > LIMITS.scriptCharacters;
  if (isTooLong) {
    const message = `A script may have ${plural(LIMITS.scriptCharacters, 'character')}; this one is not run.`;
    diagnostics.addError(new ScriptError('limit', message, { start: 0, end: 0 }), source.file);
  }
  const text = isTooLong ? '' : source.text;
  const kept = unchangedStart(text, previous);
  const scanned = scan(text, kept.offset);
  const parser = new StatementParser(
    new TokenCursor(scanned.tokens),
    diagnostics,
    source.file,
    kept.declared,
  );
  let tokens: readonly Token[] | undefined;
  return {
    source,
    statements: parser.statementsUpTo(scanned.tokens.length - 1, kept.statements),
    comments: kept.comments.concat(scanned.comments),
    diagnostics: diagnostics.items,
    // Running a script does not need them.
    get tokens() {
      return (tokens ??= tokenize(text).tokens);
    },
  };
}
