import type { Diagnostic, Note } from '../text/diagnostic';
import { plural } from '../text/figures';
import { isPictureTable } from './entries';
import type { FirmwareFile } from './firmware-file';
import type { TableReplay } from './replay-table';
import { unknownsOf } from './summary';

const MOST_NOTES = 4;

/** What is said under the glass: problems, unknown values, and what the glass leaves out. */
export function notesOf(file: FirmwareFile, replay: TableReplay, problems: readonly Diagnostic[]): Note[] {
  const onLine = (offset: number): string => `Line ${file.source.positionAt(offset).line + 1}`;
  const found = problems
    .toSorted((one, other) => Number(one.severity === 'hint') - Number(other.severity === 'hint'))
    .map(({ severity, message, location }) => ({
      severity,
      message: `${onLine(location.start)}: ${message}`,
    }));
  const { table } = replay;
  const fate = isPictureTable(table)
    ? 'Its dots are chequered.'
    : table.kind === 'commands'
      ? 'It is left out.'
      : '';
  const firstOfEachReason = new Map(
    unknownsOf(table)
      .toReversed()
      .map(({ span, reason }) => [reason, span.start]),
  );
  const unknown = [...firstOfEachReason]
    .sort(([, one], [, other]) => one - other)
    .map(([reason, start]) => hint(`${onLine(start)}: A value is unknown: ${reason}. ${fate}`.trim()));
  return [...encodingNotes(file), ...fewOf(found), ...fewOf(unknown), ...replay.draft.notes.map(hint)];
}

function hint(message: string): Note {
  return { severity: 'hint', message };
}

function fewOf(all: readonly Note[]): readonly Note[] {
  // A note names only the line, so two problems on one can read the same.
  const notes = [...new Map(all.map((note) => [note.message, note])).values()];
  if (notes.length <= MOST_NOTES + 1) return notes;
  return [...notes.slice(0, MOST_NOTES), hint(`And ${plural(notes.length - MOST_NOTES, 'other')}.`)];
}

function encodingNotes({ properEncoding }: FirmwareFile): Note[] {
  if (!properEncoding) return [];
  const message = `This file looks like ${properEncoding} but is open as UTF-8. Saving it so would lose text.`;
  return [{ severity: 'warning', message, actions: [`Reopen as ${properEncoding}`] }];
}
