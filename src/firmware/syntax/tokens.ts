import type { Span } from '../../text/source';
import { LANGUAGES, type Language } from '../language';
import type { TableValue } from '../table';
import { spellingOf, valueOf, type BareRadix } from './numbers';

/** What a token is, apart from where. Equal texts share one, which keeps a large font cheap. */
interface Lexeme {
  readonly kind: 'number' | 'run' | 'word' | 'string' | 'symbol';
  readonly text: string;
  readonly value: number;
  readonly radix: number;
}

export interface Token extends Lexeme, Span {
  /** First on its line, continuation lines aside. */
  readonly first: boolean;
  /** The literals of a `run`: one token for a line's worth of a list, as a font is little else. */
  readonly values?: readonly TableValue[];
}

export interface Lexed {
  readonly tokens: Token[];
  readonly comments: Span[];
}

// A string that is not closed ends with its line, so that typing a quote does not swallow the file.
const DOUBLE = String.raw`"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*){0,100000}"?`;
const SINGLE = DOUBLE.replaceAll('"', "'");
const RAW_C = String.raw`R"(?<fence>\w{0,16})\([^]*?(?:\)\k<fence>"|$)`;
const sticky = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'y');

const STRINGS: Record<Language, RegExp> = {
  c: sticky(RAW_C, `(?:u8|[LuU])?${DOUBLE}`, SINGLE),
  python: sticky(`[bBrRfFuU]{0,2}(?:"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|${DOUBLE}|${SINGLE})`),
  rust: sticky(`b?r#+"[^]*?(?:"#+|$)`, `b?r?${DOUBLE}`, String.raw`b?'(?:\\[^'\n]{1,9}|\\'|[^\\\n]{1,2})'`),
  assembly: sticky(DOUBLE, String.raw`'[^'\r\n]*'?`),
  bascom: sticky(String.raw`"[^"\r\n]*"?`),
  esphome: sticky(DOUBLE, SINGLE),
  klipper: sticky(DOUBLE),
};
const PREFIXED_NUMBERS: Partial<Record<Language, RegExp>> = {
  assembly: /[bhdox]'[\da-f]+'|\$[\da-f]+\b|(?<![\w)])(?:%[01_]+|\.\d+)\b/iy,
  python: /(?<![\w)\]])\.\d+/y,
  bascom: /&[hb][\da-f_]+/iy,
};
const BASCOM_COMMENT = /'\([^]*?(?:'\)|$)|rem\b[^\r\n]*/iy;
const REST_OF_LINE = /[^\r\n]*/y;
const CONTINUED_LINE = /(?:[^\r\n]*\\\r?\n){0,1000}[^\r\n]*/y;
const PAIRS = new Set(['<<', '>>', '<=', '>=', '==', '!=', '&&', '||', '::', '->', '++', '--', '##', '//']);
for (const operator of '+-*/|&^') PAIRS.add(`${operator}=`);

const LISTS_IN_BRACKETS: readonly Language[] = ['c', 'python', 'rust'];

const isSpace = (code: number): boolean => code === 32 || code === 9;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isWordPart = (code: number): boolean =>
  isDigit(code) ||
  ((code | 32) >= 97 && (code | 32) <= 122) ||
  code === 95 ||
  (code > 160 && code !== 0xfeff);

const HEX_BYTES = Array.from({ length: 256 }, (_, value): Lexeme => ({
  kind: 'number',
  text: '',
  value,
  radix: 16,
}));
const HEX_DIGITS = Int16Array.from({ length: 128 }, (_, code) => {
  const digit = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(digit) ? -256 : digit;
});

/** `0xNN` without making a string of it. Negative for anything else. */
function hexByteAt(text: string, at: number): number {
  const [high, low] = [text.charCodeAt(at + 2), text.charCodeAt(at + 3)];
  const marked = text.charCodeAt(at) === 48 && (text.charCodeAt(at + 1) | 32) === 120;
  return marked && (high | low) < 128 ? HEX_DIGITS[high] * 16 + HEX_DIGITS[low] : -1;
}

export function tokenize(text: string, language: Language, bare?: BareRadix): Lexed {
  return new Lexer(text, language, bare ?? (language === 'c' ? 'c' : 10)).run();
}

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly comments: Span[] = [];
  private readonly lexemes = new Map<string, Lexeme>();
  private offset = 0;
  private first = true;

  constructor(
    private readonly text: string,
    private readonly language: Language,
    private readonly bare: BareRadix,
  ) {}

  run(): Lexed {
    const { text } = this;
    while (this.offset < text.length) {
      const code = text.charCodeAt(this.offset);
      if (code === 10 || code === 13) this.first = true;
      if (code <= 32 || code === 160 || code === 0xfeff) this.offset++;
      else if (code === 44) this.push('symbol', ',');
      else if (isDigit(code)) this.readNumbers();
      else if (!this.skipContinuation() && !this.readComment()) this.readOther(code);
    }
    return { tokens: this.tokens, comments: this.comments };
  }

  private skipContinuation(): boolean {
    if (this.text[this.offset] !== '\\') return false;
    const length = this.match(/\\[ \t]*(?:\r\n?|\n)/y)?.length ?? 0;
    this.offset += length;
    return length > 0;
  }

  private readComment(): boolean {
    const { text, offset: start, language } = this;
    const { lineComments, blockComments } = LANGUAGES[language];
    let length = language === 'bascom' ? this.match(BASCOM_COMMENT)?.length : undefined;
    if (blockComments && text.startsWith('/*', start)) {
      const close = text.indexOf('*/', start + 2);
      length = (close < 0 ? text.length : close + 2) - start;
    } else if (lineComments.some((opener) => text.startsWith(opener, start))) {
      length ??= this.match(language === 'c' ? CONTINUED_LINE : REST_OF_LINE)?.length;
    }
    if (length === undefined) return false;
    this.offset += length;
    this.comments.push({ start, end: this.offset });
    return true;
  }

  private readNumbers(): void {
    const { text, tokens, offset: start } = this;
    const previous = tokens.at(-1)?.text;
    const inList =
      previous === '{' || previous === '[' || (previous === ',' && tokens.at(-2)?.kind === 'run');
    const values: TableValue[] = [];
    for (let from = start; inList && LISTS_IN_BRACKETS.includes(this.language);) {
      let end = from;
      while (isWordPart(text.charCodeAt(end))) end++;
      const byte = end - from === 4 ? hexByteAt(text, from) : -1;
      const { kind, value, radix } = byte < 0 ? this.lexemeOf(text.slice(from, end), true) : HEX_BYTES[byte];
      let next = end;
      while (isSpace(text.charCodeAt(next))) next++;
      const closes = text[next] === '}' || text[next] === ']';
      if (kind !== 'number' || !(closes || text[next] === ',')) break;
      values.push({ value, span: { start: from, end }, origin: 'literal', radix });
      for (from = next + 1; isSpace(text.charCodeAt(from));) from++;
      if (closes || !isDigit(text.charCodeAt(from))) break;
    }
    if (values.length < 2) return this.readWord(true);
    this.offset = values[values.length - 1].span.end;
    tokens.push({
      kind: 'run',
      text: '',
      value: 0,
      radix: 0,
      start,
      end: this.offset,
      first: this.first,
      values,
    });
    this.first = false;
  }

  private readOther(code: number): void {
    const pattern = PREFIXED_NUMBERS[this.language];
    const number = pattern && this.match(pattern);
    if (number) return this.pushWord(number, true);
    const string = this.match(STRINGS[this.language]);
    if (string) return this.push('string', string);
    if (isWordPart(code)) return this.readWord(false);
    const pair = this.text.slice(this.offset, this.offset + 2);
    this.push('symbol', PAIRS.has(pair) ? pair : pair[0]);
  }

  private readWord(numeric: boolean): void {
    const { text } = this;
    let end = this.offset + 1;
    for (; ; end++) {
      const code = text.charCodeAt(end);
      if (isWordPart(code)) continue;
      const exponent =
        code === 45 && this.language === 'python' && /^[\d.]+e$/.test(text.slice(this.offset, end));
      const joins = code === 46 || exponent || (code === 39 && this.language === 'c');
      if (!numeric || !joins || !isDigit(text.charCodeAt(end + 1))) break;
    }
    this.pushWord(text.slice(this.offset, end), numeric);
  }

  private pushWord(text: string, numeric: boolean): void {
    const { kind, text: shared, value, radix } = this.lexemeOf(text, numeric);
    this.push(kind, shared, value, radix);
  }

  private lexemeOf(text: string, numeric: boolean): Lexeme {
    let lexeme = this.lexemes.get(text);
    if (!lexeme) {
      const arduinoBinary = this.language === 'c' && /^B[01]{1,8}$/.test(text);
      const fraction = this.language === 'python' && text.startsWith('.');
      const spelling =
        numeric || arduinoBinary ? spellingOf(fraction ? `0${text}` : text, this.bare) : undefined;
      lexeme = spelling
        ? { kind: 'number', text, value: valueOf(spelling), radix: spelling.radix }
        : { kind: 'word', text, value: 0, radix: 0 };
      this.lexemes.set(text, lexeme);
    }
    return lexeme;
  }

  private push(kind: Token['kind'], text: string, value = 0, radix = 0): void {
    const start = this.offset;
    this.offset += text.length;
    this.tokens.push({
      kind,
      text,
      value,
      radix,
      start,
      end: this.offset,
      first: this.first,
      values: undefined,
    });
    this.first = false;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.[0];
  }
}

/** The tokens of each line that has any. */
export function splitLines(tokens: readonly Token[]): Token[][] {
  const lines: Token[][] = [];
  for (const token of tokens) {
    if (token.first || lines.length === 0) lines.push([]);
    lines[lines.length - 1].push(token);
  }
  return lines;
}
