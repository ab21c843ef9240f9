import type { Glass } from '../chips/view';
import type { GraphicMemory } from './screen';

export type Ink = 'draw' | 'erase' | 'invert';

const UNTOUCHED = -1;

/** Gathers the dots of one drawing, then sends only the bytes that they change. */
export class Painter {
  private readonly pending: Int16Array;
  private touched: number[] = [];
  private isDrawing = false;
  /** Of the drawing in progress. */
  private isClipped = false;
  private dotsPainted = 0;

  constructor(
    private readonly glass: Glass,
    private readonly memory: GraphicMemory,
  ) {
    this.pending = new Int16Array(memory.ram.length).fill(UNTOUCHED);
  }

  /** Runs `strokes`, which calls `paint`, as one drawing. */
  draw(strokes: () => void): { isClipped: boolean; dotsPainted: number } {
    if (!this.isDrawing) this.memory.begin();
    this.isDrawing = true;
    this.isClipped = false;
    this.dotsPainted = 0;
    strokes();
    this.send();
    return { isClipped: this.isClipped, dotsPainted: this.dotsPainted };
  }

  /** A run of dots on one row, ends included. */
  paint(left: number, right: number, y: number, ink: Ink): void {
    const { width, height } = this.glass;
    const isOnGlass = y >= 0 && y < height;
    this.isClipped ||= !isOnGlass || left < 0 || right >= width;
    this.dotsPainted++;
    if (!isOnGlass) return;
    for (let x = Math.max(0, left); x <= Math.min(right, width - 1); x++) this.paintDot(x, y, ink);
  }

  /** For a drawing that leaves out what lies off the glass by itself. */
  noteClipped(): void {
    this.isClipped = true;
  }

  get needsFinishing(): boolean {
    return this.isDrawing;
  }

  /** Puts the chip's mode and cursor back, after the last of a run of drawings. */
  finish(): void {
    if (this.isDrawing) this.memory.end();
    this.isDrawing = false;
  }

  private paintDot(x: number, y: number, ink: Ink): void {
    const { memory, pending } = this;
    const offset = memory.offsetOf(x, y);
    const mask = memory.maskOf(x);
    if (pending[offset] === UNTOUCHED) {
      pending[offset] = memory.ram[offset];
      this.touched.push(offset);
    }
    // Inverting goes by RAM, so a dot that a shape crosses twice flips once.
    const isLit = ink === 'invert' ? (memory.ram[offset] & mask) === 0 : ink === 'draw';
    pending[offset] = isLit ? pending[offset] | mask : pending[offset] & ~mask;
    this.dotsPainted++;
  }

  private send(): void {
    const { memory, pending } = this;
    const { ram, unit } = memory;
    const changed = this.touched.filter((offset) => pending[offset] !== ram[offset]);
    const starts = [...new Set(changed.map((offset) => offset - (offset % unit)))].sort((a, b) => a - b);
    const runs: { offset: number; bytes: number[] }[] = [];
    for (const start of starts) {
      const last = runs.at(-1);
      if (!last || last.offset + last.bytes.length !== start) runs.push({ offset: start, bytes: [] });
      for (let offset = start; offset < start + unit; offset++) {
        runs[runs.length - 1].bytes.push(pending[offset] === UNTOUCHED ? ram[offset] : pending[offset]);
      }
    }
    for (const offset of this.touched) pending[offset] = UNTOUCHED;
    this.touched = [];
    for (const { offset, bytes } of runs) memory.store(offset, bytes);
  }
}
