import { siteAt } from '../../emulator/trace';
import { SET_DDRAM } from '../../intent/hd44780-screen';
import { hex } from '../../text/figures';
import { DDRAM_FAMILIES, memoryOf, offsetOf, slotSizeOf, type DdramFamily } from '../ddram';
import { OFF_GLASS } from '../glass-map';
import { NONE, setsAddress } from '../replay';
import type { PortOf, Rule } from '../rule';
import { Upload } from '../upload';

type Port = PortOf<DdramFamily>;

export const stillInCgram: Rule<DdramFamily> = {
  code: 'still-in-cgram',
  families: DDRAM_FAMILIES,
  watch(replay, findings) {
    const { editor, trace, glassMap } = replay;
    const uploads = replay.ports.map(() => new Upload(replay));
    /** Where each chip's text had got to. */
    const textOffsets = replay.ports.map(() => 0);

    const add = (port: Port, index: number): void => {
      const { addressSet, memory } = uploads[port.index];
      const offset = textOffsets[port.index];
      const cell = glassMap.cellOf(port, offset);
      const { column, row } = glassMap.placeOf(cell === OFF_GLASS ? 0 : cell);
      const name = memory.toUpperCase();
      const harm = memory === 'cgram' ? 'overwrites glyph rows' : 'is stored as dots';
      findings.add({
        index,
        message: `This text goes to ${name} and ${harm}: no DDRAM address was set after the upload.`,
        cause: { index: addressSet, message: `${name} is selected here.` },
        fixes(script, site) {
          const isRaw = port.chip.family === 'hd44780' && script.keywordAt(site) !== 'print';
          const move = isRaw
            ? script.paced(site, [`cmd ${hex(SET_DDRAM | offset)}`])
            : [`at ${column}, ${row}`];
          const title = `Set the address first: ${move[0]}`;
          if (script.keywordAt(site) === 'i2c') return [script.insertBefore(title, site, move)];
          return [script.insertAt(title, site, move)];
        },
      });
    };

    const close = (port: Port): void => {
      const upload = uploads[port.index];
      if (upload.addressSet === NONE) return;
      const text = upload.textStart();
      if (text !== NONE && findings.claim(text)) add(port, text);
      upload.addressSet = NONE;
    };

    return {
      beforeCommand(port, _code, instruction) {
        if (setsAddress(instruction?.name) && memoryOf(port.chip) === 'ddram')
          textOffsets[port.index] = offsetOf(port.chip);
      },
      afterCommand(port, _code, instruction) {
        if (!setsAddress(instruction?.name)) return;
        const memory = memoryOf(port.chip);
        // An intent statement that uploads or draws puts the address back afterwards.
        if (memory === 'ddram' || !replay.isIntent) close(port);
        if (memory !== 'ddram' && !replay.isIntent)
          uploads[port.index].begin(memory, slotSizeOf(port.chip), offsetOf(port.chip));
      },
      beforeData(port, value) {
        const upload = uploads[port.index];
        if (upload.addressSet === NONE) return;
        if (!replay.isIntent) upload.take(value);
        else if (editor?.keywordAt(siteAt(trace, replay.index)) === 'print') upload.takePrinted();
      },
      finish: () => replay.ports.forEach(close),
    };
  },
};
