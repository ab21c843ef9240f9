import { tablePicture } from '../firmware/pictures';
import type { FirmwareTable, PictureTable } from '../firmware/table';
import { pictureEdits, pictureLocks } from '../firmware/write-back';
import type { EditableGlyph } from '../glyphs/editable-glyph';
import type { Source } from '../text/source';
import { entryCount, entryName, entrySpan, isPictureTable } from './entries';

/** Icons are painted dot by dot. Larger bitmaps are work for an image editor. */
const LARGEST_EDITABLE = 64;

export function isEditable(table: FirmwareTable): table is PictureTable {
  return isPictureTable(table) && Math.max(table.layout.width, table.layout.height) <= LARGEST_EDITABLE;
}

export function editableGlyphs(source: Source, table: FirmwareTable): EditableGlyph[] {
  if (!isEditable(table)) return [];
  return Array.from({ length: entryCount(table) }, (_, entry) => ({
    name: entryName(table, entry),
    span: entrySpan(table, entry),
    get bitmap() {
      return tablePicture(table, entry);
    },
    locks: () => pictureLocks(source, table, entry),
    editsFor: (bitmap) => pictureEdits(source, table, entry, bitmap).edits,
  }));
}
