import { LIMITS } from '../limits';
import { plural } from '../text/figures';
import { characterLiteral, numericLiteral, stringLiteral } from './literals';
import { ScriptError } from './script-error';
import type { Expression } from './syntax';
import type { TokenCursor } from './token-cursor';

/** C's, loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])),
);
const UNARY = new Set(['-', '+', '~', '!']);
const ARDUINO_BINARY = /^B[01]+$/;

export class ExpressionParser {
  private operators = 0;

  constructor(private readonly cursor: TokenCursor) {}

  parse(): Expression {
    this.operators = 0;
    return this.conditional();
  }

  private conditional(): Expression {
    const { cursor } = this;
    const condition = this.binary(0);
    if (!cursor.takeIf('?')) return condition;
    return cursor.nested(() => {
      const whenTrue = this.conditional();
      cursor.expect(':');
      return this.operation('?', condition.start, [condition, whenTrue, this.conditional()]);
    });
  }

  private binary(loosest: number): Expression {
    const { cursor } = this;
    let left = this.unary();
    while (cursor.token.type === 'symbol') {
      const precedence = PRECEDENCE.get(cursor.token.text);
      if (precedence === undefined || precedence < loosest) break;
      const operator = cursor.take().text;
      left = this.operation(operator, left.start, [left, this.binary(precedence + 1)]);
    }
    return left;
  }

  private unary(): Expression {
    const { cursor } = this;
    const { type, text, start } = cursor.token;
    if (type === 'number') return numericLiteral(cursor.take());
    if (type === 'string') return stringLiteral(cursor.take());
    if (type === 'character') return characterLiteral(cursor.take());
    if (type === 'name')
      return ARDUINO_BINARY.test(text) ? numericLiteral(cursor.take()) : cursor.takeName('a value');
    if (text !== '(' && !UNARY.has(text)) throw cursor.unexpected('a value');
    return cursor.nested(() => {
      cursor.take();
      const operand = text === '(' ? this.conditional() : this.unary();
      if (text === '(') cursor.expect(')');
      return this.operation(text, start, [operand]);
    });
  }

  private operation(operator: string, start: number, operands: Expression[]): Expression {
    const end = this.cursor.previousEnd;
    // A long chain is a deep tree, and everything that walks the tree recurses.
    if (++this.operators > LIMITS.operators) {
      throw new ScriptError('limit', `An expression may have ${plural(LIMITS.operators, 'operator')}.`, {
        start,
        end,
      });
    }
    return { kind: 'operation', operator, operands, start, end };
  }
}
