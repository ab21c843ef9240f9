import { splitCharacters } from '../fonts/look-alikes';
import { encodeAscii, encodeCharacter } from '../intent/encode-text';
import type { Piece } from '../intent/printer';
import { LIMITS } from '../limits';
import { InputError } from '../text/diagnostic';
import type { Location } from '../text/source';
import { evaluate, valueOfName, wrongType } from './evaluator';
import type { Run } from './run';
import type { Expression } from './syntax';
import type { Text, Value } from './values';

const PLAIN_ASCII = /^[ -~]*$/;

/** Turns what `print` and `expect` are given into character codes, glyphs and row breaks. */
export class PieceWriter {
  readonly pieces: Piece[] = [];
  private openCodes: number[] | undefined;
  private depth = 0;

  /** `onMissing` hears of each character that the module cannot show, which becomes "?". */
  constructor(
    private readonly run: Run,
    private readonly onMissing: (character: string, location: Location) => void,
  ) {}

  add(expression: Expression): void {
    this.addValue(evaluate(this.run, expression), expression, this.run.file);
  }

  private addValue(value: Value, expression: Expression, file: string): void {
    const location = { file, start: expression.start, end: expression.end };
    if (typeof value === 'number') this.addCodes(encodeAscii(this.run.setup, String(value)));
    else if (value.kind === 'text') this.addText(value);
    else if (value.kind === 'glyph') this.addPiece({ kind: 'glyph', glyph: value.glyph });
    else if (value.kind === 'characters') this.addTableString(value.characters, location);
    else throw wrongType({ ...expression, ...location }, value, 'a string, a number or a glyph');
  }

  private addText({ literal, scope, file }: Text): void {
    if (++this.depth > LIMITS.nesting) throw new InputError('limit', 'This string contains itself.');
    for (const part of literal.parts) {
      this.run.spend(1);
      if (part.kind === 'code') this.addCodes([part.code]);
      else if (part.kind === 'newline') this.addPiece({ kind: 'newline' });
      else if (part.kind === 'text')
        this.addCharacters(part.text, { file, start: part.start, end: part.end });
      else this.addValue(valueOfName(this.run, part.name, scope, file), part.name, file);
    }
    this.depth--;
  }

  private addTableString(characters: readonly (string | number)[], location: Location): void {
    for (const character of characters) {
      if (typeof character === 'number') this.addCodes([character]);
      else if (!this.addCharacter(character)) this.onMissing(character, location);
    }
  }

  private addCharacters(text: string, { file, start, end }: Location): void {
    // An escape is longer than its character, and then the whole of it is the place.
    const isVerbatim = end - start === text.length;
    let offset = start;
    for (const character of PLAIN_ASCII.test(text) ? text : splitCharacters(text)) {
      const next = offset + character.length;
      if (!this.addCharacter(character)) {
        this.onMissing(
          character.normalize('NFC'),
          isVerbatim ? { file, start: offset, end: next } : { file, start, end },
        );
      }
      offset = next;
    }
  }

  private addCharacter(written: string): boolean {
    const { glyphs, setup } = this.run;
    const character = written < '\x80' && written.length === 1 ? written : written.normalize('NFC');
    const standIn = glyphs.standInFor(character);
    const codes = standIn ? undefined : encodeCharacter(setup, character);
    if (standIn) this.addPiece({ kind: 'glyph', glyph: standIn });
    else this.addCodes(codes ?? encodeAscii(setup, '?'));
    return standIn !== undefined || codes !== undefined;
  }

  private addCodes(codes: readonly number[]): void {
    this.run.spend(1);
    if (!this.openCodes) {
      this.openCodes = [];
      this.pieces.push({ kind: 'codes', codes: this.openCodes });
    }
    for (const code of codes) this.openCodes.push(code);
  }

  private addPiece(piece: Piece): void {
    // Finding a glyph its slots means looking through all of display RAM.
    this.run.spend(piece.kind === 'glyph' ? 10 * piece.glyph.tiles.length * piece.glyph.tiles[0].length : 1);
    this.openCodes = undefined;
    this.pieces.push(piece);
  }
}
