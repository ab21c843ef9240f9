// A capture can join an ST7920 in the middle of a picture, whose bytes would otherwise be taken for text.
import { Kind } from '../bus/transfer';
import { Emulator } from '../emulator/emulator';
import type { Host } from '../emulator/host';
import type { Transfers } from '../emulator/trace';
import { functionSetFor } from '../intent/start-up';

const SET_ADDRESS = 0x80;
const EXTENDED = 0x04;
const GRAPHICS_ON = 0x02;
/** No glass shows this row of GDRAM unless it is scrolled. */
const HIDDEN_ROW = 63;

/** Whether the first data with a known place follows two addresses, Y and X, with no basic instruction before. */
export function joinsGraphics(initialised: Emulator, transfers: Transfers): boolean {
  if (initialised.chips[0].family !== 'st7920') return false;
  const emulator = new Emulator({ ...transfers.setup, busy: 'accept' }, false);
  emulator.restore(initialised.save());
  const commands: number[] = [];
  let hasData = false;
  emulator.observe({
    beforeAccess(_, kind, value) {
      if (kind === Kind.Command) commands.push(value);
      hasData ||= kind === Kind.Data && commands.length > 0;
    },
  });
  for (let index = 0; index < transfers.length && !hasData; index++) emulator.applyAt(transfers, index);
  const isAddress = (code: number): boolean => code >= SET_ADDRESS;
  const isExtendedSet = (code: number): boolean => (code & 0xe4) === (0x20 | EXTENDED);
  const endsWithPair = commands.length >= 2 && commands.slice(-2).every(isAddress);
  return endsWithPair && commands.every((code) => isAddress(code) || isExtendedSet(code));
}

/** Bytes that come before the first address have no known place, so they are sent out of sight. */
export function enterGraphics(host: Host): void {
  const extended = functionSetFor(host.setup) | EXTENDED;
  for (const code of [extended, extended | GRAPHICS_ON, SET_ADDRESS | HIDDEN_ROW, SET_ADDRESS])
    host.command(code);
}
