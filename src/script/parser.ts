import { LIMITS } from '../limits';
import { splitCharacters } from '../fonts/look-alikes';
import { plural } from '../text/figures';
import type { Source, Span } from '../text/source';
import { ExpressionParser } from './expression-parser';
import { DiagnosticList } from './diagnostic-list';
import { KEYWORDS } from './keywords';
import { tokenize } from './lexer';
import { stringLiteral } from './literals';
import { parseModuleLine } from './module-line';
import { ScriptError } from './script-error';
import type * as Syntax from './syntax';
import { TokenCursor } from './token-cursor';

/** Never throws: a statement with an error is reported and left out. */
export function parseScript(source: Source): Syntax.Script {
  const diagnostics = new DiagnosticList();
  const isTooLong = source.text.length > LIMITS.scriptCharacters;
  if (isTooLong) {
    const message = `A script may have ${plural(LIMITS.scriptCharacters, 'character')}; this one is not run.`;
    diagnostics.addError(new ScriptError('limit', message, { start: 0, end: 0 }), source.file);
  }
  const { tokens, comments } = tokenize(isTooLong ? '' : source.text);
  const cursor = new TokenCursor(tokens);
  const statements = new Parser(cursor, diagnostics, source.file).statementsUpTo(tokens.length - 1);
  return { source, statements, tokens, comments, diagnostics: diagnostics.items };
}

class Parser {
  private readonly expressions: ExpressionParser;
  /** Values declared so far, which may be named like keywords. */
  private readonly declared = new Set<string>();

  constructor(
    private readonly cursor: TokenCursor,
    private readonly diagnostics: DiagnosticList,
    private readonly file: string,
  ) {
    this.expressions = new ExpressionParser(cursor);
  }

  statementsUpTo(endIndex: number): Syntax.Statement[] {
    const { cursor } = this;
    const statements: Syntax.Statement[] = [];
    while (cursor.index < endIndex && !this.diagnostics.isFull) {
      if (cursor.token.text === '}') this.report('This } closes nothing.', cursor.take());
      else if (cursor.isAtStatementEnd) cursor.take();
      else this.addStatement(statements);
    }
    cursor.index = endIndex;
    return statements;
  }

  private report(message: string, span: Span): void {
    this.diagnostics.addError(new ScriptError('syntax', message, span), this.file);
  }

  private addStatement(statements: Syntax.Statement[]): void {
    const { cursor } = this;
    const first = cursor.index;
    try {
      const statement = this.statement();
      if (!('body' in statement) && !cursor.isAtStatementEnd)
        throw cursor.unexpected('the end of the statement');
      statements.push(statement);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.diagnostics.addError(error, this.file);
      const failedAt = cursor.index;
      cursor.index = first;
      cursor.skipStatement();
      while (cursor.index < failedAt) {
        cursor.take();
        cursor.skipStatement();
      }
    }
  }

  private statement(): Syntax.Statement {
    const { cursor } = this;
    const name = cursor.takeName('a statement');
    const { start } = name;
    switch (name.text.toLowerCase()) {
      case 'module':
        return parseModuleLine(cursor, start);
      case 'const':
        return this.constant(start);
      case 'repeat':
        return this.repeat(start);
      case 'macro':
        return this.macro(start);
      case 'glyph':
        return this.glyph(start);
      default:
        return this.command(name);
    }
  }

  private declare(wanted: string): Syntax.Name {
    const name = this.cursor.takeName(wanted);
    if (/^B[01]+$/.test(name.text))
      throw new ScriptError('syntax', `${name.text} is a binary number, not a name.`, name);
    this.declared.add(name.text);
    return name;
  }

  private constant(start: number): Syntax.ConstStatement {
    const name = this.declare("the constant's name");
    this.cursor.expect('=');
    const value = this.expressions.parse();
    return { kind: 'const', name, value, start, end: value.end };
  }

  private repeat(start: number): Syntax.RepeatStatement {
    const count = this.expressions.parse();
    const counter = this.cursor.takeWordIf('as') ? this.declare("the counter's name") : undefined;
    const body = this.block();
    return { kind: 'repeat', count, counter, body, start, end: body.end };
  }

  private macro(start: number): Syntax.MacroStatement {
    const { cursor } = this;
    const name = cursor.takeName("the macro's name");
    const parameters: Syntax.Name[] = [];
    cursor.expect('(');
    while (!cursor.takeIf(')')) {
      parameters.push(this.declare('a parameter or ")"'));
      if (cursor.takeIf(',')) cursor.skipNewlines();
    }
    const body = this.block();
    return { kind: 'macro', name, parameters, body, start, end: body.end };
  }

  /** Moves on to a block's `{`, which may stand on the next line. */
  private findBrace(): void {
    const { cursor } = this;
    const before = cursor.index;
    cursor.skipNewlines();
    if (cursor.token.text === '{') return;
    cursor.index = before;
    throw cursor.unexpected('"{"');
  }

  private block(): Syntax.Block {
    const { cursor } = this;
    this.findBrace();
    const { closer, token: brace } = cursor;
    if (closer === undefined) throw new ScriptError('syntax', 'This { is never closed.', brace);
    const statements = cursor.nested(() => {
      cursor.take();
      return this.statementsUpTo(closer);
    });
    return { statements, start: brace.start, end: cursor.take().end };
  }

  private glyph(start: number): Syntax.GlyphStatement {
    const { cursor } = this;
    const isStandIn = cursor.token.type === 'string';
    const name = isStandIn ? this.standInName() : cursor.takeName("the glyph's name");
    const slot = cursor.takeWordIf('slot') ? this.expressions.parse() : undefined;
    this.findBrace();
    const { closer } = cursor;
    const brace = cursor.take();
    if (closer === undefined) this.report('This { is never closed.', brace);
    const rows = closer === undefined ? this.rowsOfUnclosedGlyph() : this.rowsUpTo(closer);
    const end = closer === undefined ? (rows.at(-1) ?? brace).end : cursor.take().end;
    const body = { start: brace.start, end };
    return { kind: 'glyph', name, isStandIn, slot, body, isClosed: closer !== undefined, rows, start, end };
  }

  private standInName(): Syntax.Name {
    const { parts, start, end } = stringLiteral(this.cursor.take());
    const characters = parts.flatMap((part) =>
      part.kind === 'text' ? splitCharacters(part.text) : ['', ''],
    );
    if (characters.length !== 1)
      throw new ScriptError('syntax', 'A glyph stands in for one character.', { start, end });
    return { kind: 'name', text: characters[0].normalize('NFC'), start, end };
  }

  /** A bad row is reported and left out, and the glyph is still defined. */
  private rowsUpTo(closer: number): Syntax.GlyphStatement['rows'] {
    const { cursor } = this;
    const rows: (Syntax.DotRow | Syntax.Expression)[] = [];
    while (cursor.index < closer && !this.diagnostics.isFull) {
      try {
        if (cursor.isAtStatementEnd || cursor.token.text === ',') cursor.take();
        else rows.push(this.row());
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        this.diagnostics.addError(error, this.file);
        cursor.skipStatement();
      }
    }
    cursor.index = closer;
    return rows;
  }

  private rowsOfUnclosedGlyph(): Syntax.GlyphStatement['rows'] {
    const { cursor } = this;
    const first = cursor.index;
    while (['dots', 'number', 'newline'].includes(cursor.token.type) || cursor.token.text === ',')
      cursor.take();
    const end = cursor.index;
    cursor.index = first;
    return this.rowsUpTo(end);
  }

  private row(): Syntax.DotRow | Syntax.Expression {
    if (this.cursor.token.type !== 'dots') return this.expressions.parse();
    const { text, start, end } = this.cursor.take();
    return { kind: 'dots', text, start, end };
  }

  private command(name: Syntax.Name): Syntax.CommandStatement {
    const { cursor } = this;
    const list: Syntax.Expression[] = [];
    const options: Syntax.Option[] = [];
    const isCall = this.startsCall(name) && cursor.takeIf('(');
    let { end } = name;
    if (isCall) this.continueList();
    while (isCall ? !cursor.takeIf(')') : !cursor.isAtStatementEnd) {
      if (cursor.token.type === 'name' && cursor.peek().text === '=') options.push(this.option());
      else list.push(this.expressions.parse());
      const hasComma = cursor.takeIf(',');
      end = cursor.previousEnd;
      if (hasComma || isCall) this.continueList();
    }
    return {
      kind: 'command',
      name,
      list,
      options,
      isCall,
      start: name.start,
      end: isCall ? cursor.previousEnd : end,
    };
  }

  /** After a keyword, brackets are a call only if they hold the whole list: `cmd (1) + 2` is arithmetic. */
  private startsCall(name: Syntax.Name): boolean {
    const { cursor } = this;
    if (cursor.token.text !== '(') return false;
    if (!KEYWORDS.has(name.text.toLowerCase())) return true;
    const start = cursor.index;
    let depth = 0;
    do {
      const { text } = cursor.take();
      depth += text === '(' ? 1 : text === ')' ? -1 : 0;
      if (text === ',' || text === '(') cursor.skipNewlines();
    } while (depth > 0 && !cursor.isAtStatementEnd);
    const endsStatement = cursor.isAtStatementEnd;
    cursor.index = start;
    return endsStatement;
  }

  private option(): Syntax.Option {
    const key = this.cursor.takeName('an option');
    this.cursor.take();
    const value = this.expressions.parse();
    return { key, value, start: key.start, end: value.end };
  }

  /** Goes on to the next line, unless a statement starts there: lists pasted from C end with a comma. */
  private continueList(): void {
    const { cursor } = this;
    const lineEnd = cursor.index;
    cursor.skipNewlines();
    if (cursor.index === lineEnd) return;
    const { type, text } = cursor.token;
    const isStatement = KEYWORDS.has(text.toLowerCase()) || cursor.peek().text === '(';
    const isItem = this.declared.has(text) || cursor.peek().text === '=';
    if (type === 'name' && isStatement && !isItem) cursor.index = lineEnd;
  }
}
