import { WORDS_A_LINE, type St7920 } from '../chips/st7920/st7920';
import { scanPosition } from '../chips/st7920/view';
import type { Host } from '../emulator/host';
import type { GraphicMemory } from './screen';
import type { St7920Modes } from './st7920-modes';

const ROW_BYTES = WORDS_A_LINE * 2;

export class St7920Graphics implements GraphicMemory {
  readonly unit = 2;
  readonly ram: Uint8Array;
  private isCleared = false;
  private restorePlace: (() => void) | undefined;

  constructor(
    private readonly host: Host,
    private readonly chip: St7920,
    private readonly modes: St7920Modes,
  ) {
    this.ram = chip.state.gdram;
  }

  begin(): void {
    this.restorePlace = this.modes.rememberPlace();
    if (this.isCleared) return;
    // A real chip's GDRAM holds noise at power-on, and scrolling can bring any row into view.
    this.store(0, new Array<number>(this.ram.length).fill(0));
    this.modes.setGraphics(true);
    this.isCleared = true;
  }

  offsetOf(x: number, y: number): number {
    const { scanX, scanY } = scanPosition(this.host.setup.glass, x, y);
    return ((scanY + this.chip.state.scroll) & 63) * ROW_BYTES + (scanX >> 3);
  }

  maskOf(x: number): number {
    return 0x80 >> (x & 7);
  }

  store(offset: number, bytes: readonly number[]): void {
    bytes.forEach((byte, index) => {
      // X wraps within its row, so each row needs its own address.
      if (index === 0 || (offset + index) % ROW_BYTES === 0) this.modes.goTo('gdram', offset + index);
      this.host.data(byte);
    });
  }

  end(): void {
    this.restorePlace?.();
  }

  reset(): void {
    this.isCleared = false;
  }
}
