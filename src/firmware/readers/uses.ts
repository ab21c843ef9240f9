import { countWhile, type Source } from '../../text/source';
import type { Code, Range } from '../syntax/code';
import type { Symbols } from '../syntax/symbols';
import type { Delay } from '../table';
import { DEFAULT_DELAY_UNIT, delayUnitOf, roleOf } from '../vocabulary';
import { COMPUTED_WITH, WRITTEN, type Use } from './candidate';
import { cgramAddressed } from './cgram';

// Every search is bounded, so that the work stays linear however the file is written.
const MENTIONS = 24;
const NEARBY_TOKENS = 160;
const ENCLOSING_BRACKETS = 6;
const HOPS = 3;
const STEPS_PER_TABLE = 200;

const NOT_A_CALL = /^(if|while|for|switch|return|in|and|or|not|match)$/;
const MEASURES = /^(sizeof|len|countof|ARRAY_SIZE|COUNT)$/;
const PASSES_ON =
  /^(pgm_read\w*|bytes|bytearray|list|tuple|enumerate|zip|chr|ord|int|byte|char|uint8_t|String|F|FPSTR|str|format|Some)$/;
const COPIES = /^(mem|strn?l?)(cpy|move|set|cat)|^sn?printf|^eeprom_read_block/;

/** Follows a table through variables, loops and the file's own functions to the calls that receive it. */
export class UseFinder {
  private readonly mentions = new Map<string, number[]>();
  private steps = 0;

  constructor(
    private readonly source: Source,
    private readonly code: Code,
    private readonly symbols: Symbols,
  ) {
    code.tokens.forEach(({ kind, text }, index) => {
      if (kind !== 'word') return;
      const known = this.mentions.get(text);
      if (known) known.push(index);
      else this.mentions.set(text, [index]);
    });
  }

  /** For the table whose name is the token at `declared`. */
  ofName(declared: number): Use[] {
    this.steps = STEPS_PER_TABLE;
    const block = this.code.parent[declared];
    const local =
      this.code.text(block) === '{' && this.code.text(block - 1) === ')' && this.code.opens(block);
    const scope = local ? { from: declared, to: this.code.partner[block] } : { from: 0, to: Infinity };
    return this.follow(declared, scope, 0);
  }

  /** For a list written where it is used. */
  ofExpression(range: Range): Use[] {
    this.steps = STEPS_PER_TABLE;
    return this.at(range, 0);
  }

  private within(name: string, { from, to }: Range): number[] {
    const all = this.mentions.get(name) ?? [];
    const first = countWhile(all.length, (index) => all[index] < from);
    return all.slice(first, first + MENTIONS).filter((index) => index < to);
  }

  private follow(declared: number, scope: Range, hops: number): Use[] {
    if (hops > HOPS) return [];
    const others = this.within(this.code.text(declared), scope).filter((index) => index !== declared);
    const uses = others.flatMap((index) => this.at({ from: index, to: index + 1 }, hops));
    return hops === 0 ? uses : uses.filter((use) => use !== WRITTEN);
  }

  private followNearby(variable: number, from: number, hops: number): Use[] {
    const { code } = this;
    const isTable = code.text(variable + 1) === '[' || ['{', '[', '('].includes(code.text(variable + 2));
    const global = isTable && code.parent[variable] < 0;
    return this.follow(variable, { from, to: global ? Infinity : from + NEARBY_TOKENS }, hops + 1);
  }

  private at(mention: Range, hops: number): Use[] {
    const { code } = this;
    if (this.steps-- <= 0) return [];
    const indexed = code.text(mention.to) === '[' && code.opens(mention.to);
    if (indexed && /^[|&^+-]?=$/.test(code.text(code.after(mention.to))) && !code.isWord(mention.from - 1)) {
      return [WRITTEN];
    }
    let inner = mention.from;
    for (let level = 0; level < ENCLOSING_BRACKETS; level++) {
      const variable = this.receiverOf(inner);
      if (variable !== undefined) {
        const uses = this.followNearby(variable, mention.to, hops);
        return uses.length === 0 && indexed ? [COMPUTED_WITH] : uses;
      }
      const open = code.parent[inner];
      const name = code.text(open - 1) === '!' ? open - 2 : open - 1;
      if (MEASURES.test(code.text(name))) return [];
      if (!code.opens(open)) break;
      if (code.text(open) === '{' && !/^[={,]$/.test(code.text(name))) break;
      if (code.text(open) === '[' && code.isWord(name) && code.text(name) !== 'in') break;
      const called = code.text(open) === '(' && code.isWord(name) && !NOT_A_CALL.test(code.text(name));
      if (called && !PASSES_ON.test(code.text(name))) {
        const element = indexed ? this.constant(code.inside(mention.to)) : undefined;
        const uses = this.inCall(name, open, mention.from, hops);
        return uses.map((use) => (use.call ? { indexed, element, ...use } : use));
      }
      inner = open;
    }
    return indexed && code.text(mention.to + 1) !== ']' ? [COMPUTED_WITH] : [];
  }

  /** The variable of `x = …`, `for x in …` or `for (x : …)` whose right-hand side holds this token. */
  private receiverOf(index: number): number | undefined {
    const { code } = this;
    for (let at = index - 1; at > code.parent[index] && at > index - 16; at--) {
      const text = code.text(at);
      if ([';', ',', '}'].includes(text) || (code.tokens[at + 1].first && text !== '=')) return undefined;
      if (text === ')' || text === ']') at = code.partner[at] < 0 ? at : code.partner[at];
      const loops = text === 'in' || (text === ':' && code.text(code.parent[at] - 1) === 'for');
      const keywordArgument = this.symbols.language === 'python' && code.parent[at] >= 0;
      if (!loops && (text !== '=' || keywordArgument)) continue;
      let name = code.text(at - 1) === ')' ? at - 2 : at - 1;
      if (code.text(name) === 'PROGMEM') name--;
      while (code.text(name) === ']' && code.partner[name] > 0) name = code.partner[name] - 1;
      return code.isWord(name) ? name : undefined;
    }
    return undefined;
  }

  private inCall(name: number, open: number, mention: number, hops: number): Use[] {
    const { code } = this;
    const to = Math.min(code.partner[open], code.after(mention) + NEARBY_TOKENS);
    const given = mention - open > NEARBY_TOKENS ? [] : code.split({ from: open + 1, to });
    const position = given.findIndex((range) => mention < range.to);
    if (position < 0) return [];
    if (COPIES.test(code.text(name))) {
      const [target] = given;
      if (position === 0) return [WRITTEN];
      const variable = code.slice(target).findLastIndex((token) => token.kind === 'word');
      return variable < 0 ? [] : this.followNearby(target.from + variable, to, hops);
    }
    const call = this.callName(name);
    const constants = given.map((range) => this.constant(range));
    const [before, after] = [constants.slice(0, position), constants.slice(position + 1)];
    const use = { call, before, after, cgram: this.cgramBefore(name), pause: this.pauseAfter(name, open) };
    return roleOf(call) === 'glyph' ? [use] : [use, ...this.inFunction(code.text(name), position, hops)];
  }

  private callName(name: number): string {
    const { code } = this;
    const stream = code.text(name + 2) === '&' ? name + 3 : name + 2;
    if (/^f?printf/.test(code.text(name)) && code.isWord(stream) && /lcd/i.test(code.text(stream)))
      return code.text(stream);
    const member = ['.', '->', '::'].includes(code.text(name - 1)) && code.isWord(name - 2);
    return member ? `${code.text(name - 2)}.${code.text(name)}` : code.text(name);
  }

  private inFunction(name: string, position: number, hops: number): Use[] {
    const { code } = this;
    for (const index of this.within(name, { from: 0, to: Infinity })) {
      const body = code.after(index + 1);
      const defined =
        /^(def|fn)$/.test(code.text(index - 1)) || (code.isWord(index - 1) && code.text(body) === '{');
      if (!defined || !code.opens(index + 1) || body - index > NEARBY_TOKENS) continue;
      const parameters = code.split(code.inside(index + 1)).filter(({ to }) => code.text(to - 1) !== 'self');
      const parameter = parameters.at(position);
      if (!parameter) return [];
      const variable = code.find(parameter, ':', '[', '=') - 1;
      const to = code.text(body) === '{' ? code.after(body) : body + NEARBY_TOKENS;
      return this.follow(variable, { from: body, to }, hops + 1);
    }
    return [];
  }

  private constant(range: Range): number | undefined {
    if (range.to <= range.from || range.to - range.from > 16) return undefined;
    const value = this.symbols.evaluate(this.code.slice(range), this.code.tokens[range.from].start);
    return typeof value === 'number' ? value : undefined;
  }

  /** Looks back through the function for the last address that the display was given. */
  private cgramBefore(call: number): Use['cgram'] {
    const { code } = this;
    for (let index = call - 1; index >= 0 && index > call - NEARBY_TOKENS; index--) {
      if (/^(def|fn)$/.test(code.text(index)) || (code.text(index) === '{' && code.parent[index] < 0)) break;
      if (!code.isWord(index) || code.text(index + 1) !== '(' || !code.opens(index + 1)) continue;
      if (code.partner[index + 1] - index > 32 || NOT_A_CALL.test(code.text(index))) continue;
      const given = code.split(code.inside(index + 1));
      const words = code.slice({ from: index, to: code.after(index + 1) }).map((token) => token.text);
      const values = given.map((range) => this.constant(range));
      const terms = given.flatMap(({ from, to }) =>
        [from, to - 1].map((at) => this.constant({ from: at, to: at + 1 })),
      );
      const addressed = cgramAddressed(this.callName(index), words.join(' '), values, terms);
      if (addressed)
        return addressed === 'elsewhere' ? undefined : { ...addressed, setAt: index, sentAt: call };
    }
    return undefined;
  }

  /** A constant wait in the same loop body as the call. */
  private pauseAfter(call: number, open: number): Delay | undefined {
    const { code, source } = this;
    const indentation = (index: number): number => source.positionAt(code.tokens[index].start).column;
    const block = code.parent[call];
    let start = call;
    while (start > block + 1 && start > call - 16 && !code.tokens[start].first) start--;
    const python = this.symbols.language === 'python';
    const head = code.slice({ from: Math.max(block + 1, call - 40), to: call });
    if (
      !python &&
      (block < 0 || code.parent[block] < 0 || head.some(({ text }) => /^(for|while)$/.test(text)))
    )
      return undefined;
    const end = Math.min(python ? code.tokens.length : code.partner[block], code.after(open) + 24);
    for (let index = code.after(open); index < end; index = code.after(index)) {
      if (python && code.tokens[index].first && indentation(index) !== indentation(start)) break;
      if (/^(if|for|while)$/.test(code.text(index))) break;
      if (code.text(index + 1) !== '(' || !code.opens(index + 1) || roleOf(code.text(index)) !== 'delay')
        continue;
      const amount = this.constant(code.inside(index + 1));
      const unit = delayUnitOf(this.callName(index)) ?? DEFAULT_DELAY_UNIT;
      const span = code.span({ from: index, to: code.after(index + 1) });
      return amount === undefined ? undefined : { nanoseconds: Math.round(amount * unit), span };
    }
    return undefined;
  }
}
