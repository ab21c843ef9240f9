import { LIMITS } from '../limits';
import type { Token } from './lexer';
import { ScriptError } from './script-error';
import type { Name } from './syntax';

/** The parser's place in the tokens. */
export class TokenCursor {
  index = 0;
  private depth = 0;
  /** For each `{` that has one, the index of its `}`. */
  private readonly closers = new Map<number, number>();

  constructor(private readonly tokens: readonly Token[]) {
    const open: number[] = [];
    tokens.forEach(({ text }, index) => {
      if (text === '{') open.push(index);
      else if (text === '}') this.closers.set(open.pop() ?? -1, index);
    });
  }

  get token(): Token {
    return this.tokens[this.index];
  }

  /** Where the last token that was taken ends. */
  get previousEnd(): number {
    return this.tokens[this.index - 1].end;
  }

  /** The index of the `}` that closes the `{` here. */
  get closer(): number | undefined {
    return this.closers.get(this.index);
  }

  get isAtStatementEnd(): boolean {
    const { type, text } = this.token;
    return type === 'newline' || type === 'end' || text === ';' || text === '}';
  }

  peek(ahead = 1): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  take(): Token {
    const { token } = this;
    if (token.type !== 'end') this.index++;
    return token;
  }

  takeIf(symbol: string): boolean {
    const matches = this.token.text === symbol;
    if (matches) this.index++;
    return matches;
  }

  takeWordIf(word: string): boolean {
    return this.token.text.toLowerCase() === word && this.takeIf(this.token.text);
  }

  expect(symbol: string): void {
    if (!this.takeIf(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  takeName(wanted: string): Name {
    if (this.token.type !== 'name') throw this.unexpected(wanted);
    const { text, start, end } = this.take();
    return { kind: 'name', text: text.normalize('NFC'), start, end };
  }

  skipNewlines(): void {
    while (this.token.type === 'newline') this.index++;
  }

  /** Goes on to the next statement, passing over whole blocks. */
  skipStatement(): void {
    while (!this.isAtStatementEnd) {
      const continues = this.token.text === ',' && this.peek().type === 'newline';
      this.index = (this.closer ?? this.index) + 1;
      if (continues && this.tokens.slice(this.index, this.index + 3).some(isListItem)) this.skipNewlines();
    }
  }

  nested<Result>(parse: () => Result): Result {
    if (this.depth >= LIMITS.nesting) {
      throw new ScriptError('limit', `Brackets and blocks may be nested ${LIMITS.nesting} deep.`, this.token);
    }
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  unexpected(wanted: string): ScriptError {
    const { token } = this;
    if (this.isAtStatementEnd && this.index > 0 && token.text !== '}') {
      return new ScriptError('syntax', `Expected ${wanted} after this.`, this.tokens[this.index - 1]);
    }
    return new ScriptError(
      'syntax',
      explain(token) ?? `Expected ${wanted}, not ${excerpt(token.text)}.`,
      token,
    );
  }
}

function isListItem(token: Token, index: number, tokens: readonly Token[]): boolean {
  return (token.type === 'number' || token.type === 'character') && tokens[index - 1]?.type === 'newline';
}

function excerpt(text: string): string {
  const shown = text.length > 24 ? `${text.slice(0, 24)}…` : text;
  return shown.startsWith('"') ? shown : `"${shown}"`;
}

function explain({ type, text }: Token): string | undefined {
  if (type === 'dots' && text === '#') return 'Comments start with //, and dots belong in a glyph block.';
  if (type !== 'invalid') return undefined;
  if (text.startsWith('/*')) return 'This comment is never closed with */.';
  if (/^["“”„'‘’]/.test(text)) return 'The closing quote is missing.';
  if (text === '\ufffd') return 'This character could not be decoded: the file is in another encoding.';
  const codePoint = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `The character "${text}" (U+${codePoint}) has no meaning outside a string.`;
}
