import type { ChipPort } from '../bus/port';
import { Kind } from '../bus/transfer';
import { NONE, type Replay } from './replay';
import type { Hooks } from './rule';

interface Cause {
  /** As the subject of a sentence. */
  title: string;
  index: number;
  /** A status read has shown the chip ready since. In a capture that overrules the datasheet's time. */
  isOver: boolean;
}

/** What last made each chip busy. */
export function watchBusyCauses(replay: Replay): { causes: readonly Cause[]; hooks: Hooks } {
  const causes = replay.ports.map(() => ({ title: '', index: NONE, isOver: false }));
  const note = (port: ChipPort, title: string): void => {
    const cause = causes[port.index];
    cause.title = title;
    cause.index = replay.index;
    cause.isOver = false;
  };
  const hooks: Hooks = {
    afterCommand: (port, _code, instruction) => note(port, instruction?.title ?? 'An instruction'),
    afterData: (port) => note(port, 'A data write'),
    afterRead(port, kind, recorded) {
      if (kind === Kind.Read) note(port, 'A data read');
      else
        causes[port.index].isOver = port.chip.family === 't6963c' ? (recorded & 0x0f) !== 0 : recorded < 0x80;
    },
  };
  return { causes, hooks };
}
