import type { Span } from '../text/source';

export type TokenType =
  | 'name'
  /** Anything that starts with a digit or `$`: the parser decides whether it is a number. */
  | 'number'
  | 'string'
  | 'character'
  | 'dots'
  | 'symbol'
  | 'newline'
  /** A stray character, or a string or comment that is never closed. */
  | 'invalid'
  | 'end';

export interface Token extends Span {
  readonly type: TokenType;
  readonly text: string;
}

// Text pasted from the web brings no-break and zero-width spaces, and curly quotes.
const SPACE = /(?:[^\S\r\n]|[\u200b\u2060])+/y;
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const NUMBER = /(?:\$|\d+\.(?=\d))?[\wµμ]+/y;
const DOTS = /[.#]+/y;
const LINE_END = /[\r\n]|$/g;
const TWO_CHARACTER_SYMBOLS = new Set(['<<', '>>', '<=', '>=', '==', '!=', '&&', '||']);
const SYMBOLS = '{}(),;=+-*/%&|^~!<>?:';
const CLOSING_QUOTES: Readonly<Record<string, string>> = {
  '"': '"',
  '“': '”“"',
  '”': '”“"',
  '„': '”“"',
  "'": "'",
  '‘': "’‘'",
  '’': "’‘'",
};

export function tokenize(text: string): { tokens: Token[]; comments: Span[] } {
  const lexer = new Lexer(text);
  lexer.run();
  return { tokens: lexer.tokens, comments: lexer.comments };
}

class Lexer {
  readonly tokens: Token[] = [];
  readonly comments: Span[] = [];
  private offset = 0;
  /** Saves searching the rest of the file again for each unclosed comment. */
  private hasCommentEnd = true;

  constructor(private readonly text: string) {}

  run(): void {
    while (this.offset < this.text.length) this.readToken();
    this.push('end', this.offset);
  }

  private readToken(): void {
    const { text, offset } = this;
    const character = text[offset];
    if (character === ' ') this.offset++;
    else if (character === '\n' || character === '\r') this.push('newline', offset + 1);
    else if (isAsciiLetter(text.charCodeAt(offset))) this.push('name', this.endOfName());
    else if ((character >= '0' && character <= '9') || character === '$') this.pushMatch('number', NUMBER);
    else if (character === '/' && text[offset + 1] === '/') this.readLineComment();
    else if (character === '/' && text[offset + 1] === '*') this.readBlockComment();
    else if (SYMBOLS.includes(character)) this.readSymbol();
    else if (character === '.' || character === '#') this.pushMatch('dots', DOTS);
    else if (character in CLOSING_QUOTES) this.readQuoted(character);
    else if (this.endOf(SPACE) > offset) this.offset = this.endOf(SPACE);
    else this.pushMatch('name', NAME);
  }

  private push(type: TokenType, end: number): void {
    this.tokens.push({ type, text: this.text.slice(this.offset, end), start: this.offset, end });
    this.offset = end;
  }

  private endOf(pattern: RegExp): number {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text) ? pattern.lastIndex : this.offset;
  }

  private endOfLine(): number {
    LINE_END.lastIndex = this.offset;
    return LINE_END.exec(this.text)?.index ?? this.text.length;
  }

  /** Most names are ASCII, and a loop reads those faster than the Unicode pattern. */
  private endOfName(): number {
    let end = this.offset;
    while (isAsciiLetter(this.text.charCodeAt(end))) end++;
    return this.text[end] === ' ' ? end : this.endOf(NAME);
  }

  private pushMatch(type: TokenType, pattern: RegExp): void {
    const end = this.endOf(pattern);
    if (end > this.offset) return this.push(type, end);
    const isSurrogatePair = (this.text.codePointAt(this.offset) ?? 0) > 0xffff;
    this.push('invalid', this.offset + (isSurrogatePair ? 2 : 1));
  }

  private readSymbol(): void {
    const next = this.text[this.offset + 1];
    const isPair = next !== ' ' && TWO_CHARACTER_SYMBOLS.has(this.text[this.offset] + next);
    this.push('symbol', this.offset + (isPair ? 2 : 1));
  }

  private readLineComment(): void {
    this.comments.push({ start: this.offset, end: this.endOfLine() });
    this.offset = this.endOfLine();
  }

  private readBlockComment(): void {
    const start = this.offset;
    const close = this.hasCommentEnd ? this.text.indexOf('*/', start + 2) : -1;
    this.hasCommentEnd = close >= 0;
    // Only its line is lost to an unclosed comment, so the preview stays while someone types one.
    if (close < 0) return this.push('invalid', this.endOfLine());
    this.comments.push({ start, end: close + 2 });
    if (/[\r\n]/.test(this.text.slice(start, close))) this.push('newline', start);
    this.offset = close + 2;
  }

  private readQuoted(opening: string): void {
    const { text } = this;
    const closers = CLOSING_QUOTES[opening];
    let end = this.offset + 1;
    for (; end < text.length && text[end] !== '\n' && text[end] !== '\r'; end++) {
      if (closers.includes(text[end]))
        return this.push(closers.includes('"') ? 'string' : 'character', end + 1);
      if (text[end] === '\\' && text[end + 1] !== '\n' && text[end + 1] !== '\r') end++;
    }
    this.push('invalid', Math.min(end, text.length));
  }
}

function isAsciiLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}
