import type { Cell } from '../chips/view';
import { ROM_STRIDE } from '../fonts/character-rom';
import { characterRom } from '../fonts/rom-catalogue';
import type { Setup } from '../modules/setup';
import { InputError } from '../text/diagnostic';
import { encodeAscii } from './encode-text';
import { tileSizeOf, type Glyph, type Tile } from './glyph';
import type { Screen } from './screen';
import type { Slots } from './slots';

export type Piece =
  | { readonly kind: 'codes'; readonly codes: readonly number[] }
  | { readonly kind: 'glyph'; readonly glyph: Glyph }
  | { readonly kind: 'newline' };

/** Writes text and glyphs at the cursor. */
export class Printer {
  /** The row that the text began on: a full row leaves the address counter in quite another. */
  private row = 0;
  private leftAt: Cell | undefined;
  private readonly cellsATile: number;
  private problems: InputError[] = [];

  constructor(
    private readonly setup: Setup,
    private readonly screen: Screen,
    private readonly slots: Slots,
  ) {
    this.cellsATile = tileSizeOf(setup).width / setup.glass.cellWidth;
  }

  /** To be called when something other than printing has placed the cursor. */
  forgetRow(): void {
    this.leftAt = undefined;
  }

  /** Returns what could not be shown; the rest is printed. */
  print(pieces: readonly Piece[]): InputError[] {
    const { screen } = this;
    const { cursor } = screen;
    if (cursor && (cursor.row !== this.leftAt?.row || cursor.column !== this.leftAt.column))
      this.row = cursor.row;
    this.problems = [];
    let hasMadeRoom = false;
    for (const [index, piece] of pieces.entries()) {
      if (piece.kind === 'glyph' && !hasMadeRoom && !this.fits(piece.glyph)) {
        // The cells that this text is about to overwrite may hold the very slots it needs.
        this.blank(pieces.slice(index));
        hasMadeRoom = true;
      }
      if (piece.kind === 'codes') screen.write(piece.codes);
      else if (piece.kind === 'glyph') this.printGlyph(piece.glyph);
      else this.startNextRow();
    }
    this.leftAt = screen.cursor;
    return this.problems;
  }

  /** Blank and solid tiles of a picture come from the ROM and take no slot. */
  romCodesOf(glyph: Glyph, tile: Tile): number[] | undefined {
    if (glyph.tiles.length === 1 && glyph.tiles[0].length === 1) return undefined;
    if (tile.every((row) => row === 0)) return encodeAscii(this.setup, ' '.repeat(this.cellsATile));
    const rom = characterRom(this.setup.rom);
    const solid = this.cellsATile === 1 ? rom.encode('█') : undefined;
    return solid && tile.every((row, y) => row === rom.rows[solid[0] * ROM_STRIDE + y]) ? solid : undefined;
  }

  /** Each tile of a glyph that needs a slot, numbered from `firstSlot`. Equal tiles share one. */
  slottedTiles(glyph: Glyph, firstSlot: number): Map<string, { tile: Tile; slot: number }> {
    const slotted = new Map<string, { tile: Tile; slot: number }>();
    for (const tile of glyph.tiles.flat()) {
      if (this.romCodesOf(glyph, tile) || slotted.has(tile.join())) continue;
      slotted.set(tile.join(), { tile, slot: firstSlot + slotted.size });
    }
    return slotted;
  }

  private fits(glyph: Glyph): boolean {
    if (glyph.slot !== undefined) return true;
    return this.slots.haveRoomFor([...this.slottedTiles(glyph, 0).values()].map(({ tile }) => tile));
  }

  private startNextRow(): void {
    this.row = (this.row + 1) % this.setup.glass.rows;
    this.screen.moveTo({ column: 0, row: this.row });
  }

  /** The lower rows go first, so that the top one moves the cursor and shifts the display as text would. */
  private printGlyph(glyph: Glyph): void {
    const { screen } = this;
    const [top, ...lower] = glyph.tiles;
    const { cursor } = screen;
    lower.forEach((tiles, index) =>
      tiles.forEach((tile, across) => {
        const cell = cursor && this.cellOfTile(cursor, top.length, across, index + 1);
        if (cell) screen.writeAside(cell, this.codesOfTile(glyph, tile));
        else this.noteClipped(glyph);
      }),
    );
    for (const tile of screen.direction > 0 ? top : top.toReversed())
      screen.write(this.codesOfTile(glyph, tile));
  }

  private cellOfTile(cursor: Cell, tilesAcross: number, across: number, down: number): Cell | undefined {
    const tilesRight = this.screen.direction > 0 ? across : across - tilesAcross + 1;
    const cell = { column: cursor.column + tilesRight * this.cellsATile, row: cursor.row + down };
    const { rows, columns } = this.setup.glass;
    // Past the edge of a two-row glass is RAM that a shift brings in; on others it is a different row.
    return cell.row < rows && cell.column >= 0 && (cell.column < columns || rows === 2) ? cell : undefined;
  }

  private noteClipped(glyph: Glyph): void {
    this.problems.push(
      new InputError('clipped', `Part of ${glyph.name} falls off the glass and is left out.`),
    );
  }

  private codesOfTile(glyph: Glyph, tile: Tile): number[] {
    const fromRom = this.romCodesOf(glyph, tile);
    if (fromRom) return fromRom;
    const slot = this.slotOfTile(glyph, tile);
    if (slot !== undefined) return this.screen.glyphs.codesOf(slot);
    if (!this.problems.some(({ code }) => code === 'cgram-full'))
      this.problems.push(this.slots.fullError(glyph));
    return encodeAscii(this.setup, '?'.repeat(this.cellsATile));
  }

  private slotOfTile(glyph: Glyph, tile: Tile): number | undefined {
    const pinned =
      glyph.slot === undefined ? undefined : this.slottedTiles(glyph, glyph.slot).get(tile.join());
    if (!pinned) return this.slots.place(glyph, tile);
    this.slots.keepPinned(glyph, tile, pinned.slot);
    return pinned.slot;
  }

  private blank(pieces: readonly Piece[]): void {
    const { screen, setup } = this;
    const { cursor, direction } = screen;
    if (!cursor) return;
    let { column, row } = cursor;
    for (const piece of pieces) {
      if (piece.kind === 'newline') {
        [column, row] = [0, (row + 1) % setup.glass.rows];
        continue;
      }
      const width =
        piece.kind === 'codes' ? piece.codes.length : piece.glyph.tiles[0].length * this.cellsATile;
      const height = piece.kind === 'codes' ? 1 : piece.glyph.tiles.length;
      const left = Math.max(0, direction > 0 ? column : column - width + this.cellsATile);
      const spaces = encodeAscii(setup, ' '.repeat(Math.max(0, Math.min(width, setup.glass.columns - left))));
      for (let below = row; below < Math.min(row + height, setup.glass.rows) && spaces.length > 0; below++) {
        screen.writeAside({ column: left, row: below }, spaces);
      }
      column += width * direction;
    }
  }
}
