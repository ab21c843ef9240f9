import type { InlayHint } from '../language/inlay-hints';
import { contains, type Span } from '../text/source';
import type { ModulePreferences } from './choose-module';
import { decodeSteps } from './decode-steps';
import type { FirmwareFile } from './firmware-file';
import { foreignChipOf, replayTable } from './replay-table';

/** What each byte of a command table means to the chip, in the state that the bytes before it leave. */
export function commandHints(file: FirmwareFile, range: Span, preferences?: ModulePreferences): InlayHint[] {
  return file.tables
    .filter(({ kind, span }) => kind === 'commands' && span.start <= range.end && span.end >= range.start)
    .filter((table) => !foreignChipOf(table))
    .flatMap((table) => decodeSteps(replayTable(file, table, preferences)))
    .map(({ step: { byte }, meaning }) => ({
      offset: byte.span.end,
      // The reason is in the hover; repeated on each byte it would bury the code.
      label: byte.value === null ? 'unknown' : meaning,
    }))
    .filter(({ offset, label }) => label !== '' && contains(range, offset));
}
