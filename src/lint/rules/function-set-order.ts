import type { St7920State } from '../../chips/st7920/st7920';
import { hex, listOf } from '../../text/figures';
import { isFunctionSet } from '../replay';
import type { Rule } from '../rule';
import { fixOf, insertion } from '../script-editor';

const FUNCTION_SET = 0x20;
const DL = 0x10;
const RE = 0x04;
const G = 0x02;
/** In the order in which the datasheet wants them changed. */
const BITS = [
  { name: 'DL', mask: DL },
  { name: 'RE', mask: RE },
  { name: 'G', mask: G },
];

export const functionSetOrder: Rule<'st7920'> = {
  code: 'function-set-order',
  families: ['st7920'],
  watch(replay, findings) {
    // DL means nothing on the serial line.
    const relevant = replay.setup.bus === 'serial' ? RE | G : DL | RE | G;
    let knowsGraphics = replay.input !== 'capture';

    const add = (code: number, changed: number): void => {
      const bits = BITS.filter(({ mask }) => changed & mask);
      let step = code ^ changed;
      const steps = bits.slice(0, -1).map(({ mask }) => hex((step ^= mask)));
      const names = listOf(
        bits.map(({ name }) => name),
        'and',
      );
      const title = `Send ${listOf(steps, 'and')} first`;
      findings.add({
        message: `${hex(code)} changes ${names} at once, but the ST7920 takes one change at a time. ${title}.`,
        fixes: (editor, site) => [
          editor.keywordAt(site) === 'cmd' && !editor.isStrictAt(site)
            ? fixOf(title, site.location, [insertion(site.location.start, `${steps.join(', ')}, `)])
            : (editor.insertAt(
                title,
                site,
                editor.paced(
                  site,
                  steps.map((byte) => `cmd ${byte}`),
                ),
              ) ??
              editor.insertBefore(
                title,
                site,
                editor.paced(
                  site,
                  steps.map((byte) => `cmd ${byte}`),
                ),
              )),
        ],
      });
    };

    return {
      beforeCommand({ chip }, code, instruction) {
        if (replay.isAssumed) return;
        // A capture that sets the entry mode shows a start-up, which follows a reset.
        knowsGraphics ||= instruction?.name === 'entry_mode';
        if (!isFunctionSet(instruction?.name)) return;
        const changed = changedBits(chip.state, code) & relevant & (knowsGraphics ? ~0 : ~G);
        knowsGraphics ||= (code & RE) !== 0;
        const isSeveral = (changed & (changed - 1)) !== 0;
        if (isSeveral && replay.knowsMode && findings.claim()) add(code, changed);
      },
    };
  },
};

/** G is no part of a basic function set, and 0x34 is the proper way in whatever G was. */
function changedBits({ eightBit, extended, graphicsOn }: St7920State, code: number): number {
  const changed = code ^ (FUNCTION_SET | (eightBit ? DL : 0) | (extended ? RE : 0) | (graphicsOn ? G : 0));
  const setsGraphics = (code & RE) !== 0 && (extended || !graphicsOn);
  return setsGraphics ? changed : changed & ~G;
}
