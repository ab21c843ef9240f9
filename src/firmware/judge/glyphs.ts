import { CGRAM_LAYOUT, PLAIN_LAYOUT, strideOf } from '../layout';
import { WRITTEN } from '../readers/candidate';
import type { Layout, PictureBody } from '../table';
import { GLYPH_WORDS, LOOK_ALIKE, roleOf } from '../vocabulary';
import { holdsBits, isUsedElsewhere, type Facts } from './facts';
import { isKnownSequence, isNumbering, isSevenSegment, looksDrawn } from './look-alikes';

const ROWS = 8;
const SLOTS = 8;
const WIDE_LAYOUT: Layout = { ...PLAIN_LAYOUT, width: 16, height: 16 };

/** Glyphs that the code is seen to put into character-generator RAM. */
export function judgeUploadedGlyphs(facts: Facts): PictureBody | undefined {
  const { candidate, values, usedAs, file } = facts;
  if (candidate.glyph) return glyphsOf(facts, candidate.glyph.evidence);
  if (values.length < 5 || isBuffer(facts) || !facts.numbers.every(Number.isInteger)) return undefined;
  const upload = usedAs.get('glyph');
  if (!upload && !candidate.uses.some((use) => use.cgram)) return undefined;
  const layout = cellLayoutOf(facts);
  const named = /create_?char|custom|cg_?ram/i.test(upload?.call ?? '');
  const plausible = fits(facts, layout) && (layout.width > 5 || isFiveBit(facts));
  // createChar(slots[i], rows) also receives a table, as its first argument.
  const isSlotArgument =
    upload?.indexed && upload.before.length === 0 && upload.after.length > 0 && facts.largest < SLOTS;
  if (upload && !isSlotArgument && (plausible || (named && (fits(facts, layout) || !upload.indexed)))) {
    return glyphsOf(facts, `passed to ${upload.call}`);
  }
  const sent = candidate.uses.some((use) => use.cgram && ['display', 'unknown'].includes(roleOf(use.call)));
  const shaped = plausible || (fits(facts, layout) && file.lcd && !file.paged && facts.largest < 64);
  const paged = file.paged && !file.cgram && layout.width > 5;
  return sent && shaped && !paged ? glyphsOf(facts, 'sent after a CGRAM address') : undefined;
}

/** Glyphs that are uploaded in another file, or in a way that cannot be followed. */
export function judgeGlyphsByShape(facts: Facts): PictureBody | undefined {
  const { numbers, values, name, comment, file } = facts;
  if (values.length < ROWS - 1 || !holdsBits(facts) || isBuffer(facts) || isUsedElsewhere(facts))
    return undefined;
  const layout = cellLayoutOf(facts);
  if (!fits(facts, layout) || numbers.every((row) => row === 0) || isSevenSegment(numbers)) return undefined;
  const called = GLYPH_WORDS.test(name) || GLYPH_WORDS.test(comment);
  if (facts.artWidth) return file.lcd || called ? glyphsOf(facts, 'rows drawn as text') : undefined;
  if (layout.width > 5) {
    const saysCgram =
      /cg ?ram|custom|glyph|tile|user|自定义/.test(`${name} ${comment}`) && !LOOK_ALIKE.test(name);
    const oneWideIcon = layout.bitsPerValue === 16 && file.st7920 && (called || binaryDigitsOf(facts) === 16);
    const hasCgram = file.st7920 || file.t6963 || (file.lcd && /cg ?ram/.test(name));
    return (saysCgram && hasCgram) || oneWideIcon
      ? glyphsOf(facts, 'shaped and named like CGRAM glyphs')
      : undefined;
  }
  const digits = binaryDigitsOf(facts);
  if (!(isFiveBit(facts) || digits === 6) || isKnownSequence(numbers)) return undefined;
  if (digits === 5 && !/step|motor|coil|phase|\bpins?\b/.test(name))
    return glyphsOf(facts, 'rows of five binary digits');
  if (LOOK_ALIKE.test(name) && !/glyph|cg ?ram|custom|icon|char map/.test(name)) return undefined;
  if (digits >= 5 && (file.lcd || called)) return glyphsOf(facts, 'binary rows five dots wide');
  if (!(file.lcd || file.cgram) || isNumbering(numbers)) return undefined;
  const { uses } = facts.candidate;
  // Values written to the display one at a time are more likely character codes than rows.
  const printed = uses.some((use) => use.indexed && roleOf(use.call) === 'display');
  if (called && (looksDrawn(numbers) || (facts.largest > ROWS && !printed)))
    return glyphsOf(facts, 'shaped and named like glyphs');
  const passedWhole = uses.some((use) => !use.indexed && roleOf(use.call) === 'display');
  // Where CGRAM is spoken of, a lopsided drawing such as a tick is believed too.
  const lopsided = file.cgram && facts.largest > 15 && facts.largest < 32 && numbers.includes(0);
  const likely = (uses.length === 0 || passedWhole) && (looksDrawn(numbers) || lopsided);
  return likely ? glyphsOf(facts, 'rows five dots wide, in LCD code') : undefined;
}

export function glyphsOf(facts: Facts, evidence: string): PictureBody {
  const { values, candidate } = facts;
  const layout = candidate.glyph ? { ...CGRAM_LAYOUT, ...candidate.glyph.layout } : cellLayoutOf(facts);
  return { kind: 'glyphs', evidence, values, layout, slots: [] };
}

function isBuffer({ candidate, values, numbers }: Facts): boolean {
  const zeroed = numbers.length === values.length && numbers.every((value) => value === 0);
  return zeroed && (values.some(({ origin }) => origin !== 'literal') || candidate.uses.includes(WRITTEN));
}

/** Allows for the bits that authors set to keep a row from being zero, and for a slot byte. */
function isFiveBit(facts: Facts): boolean {
  const layout = framed(facts, CGRAM_LAYOUT);
  const stride = strideOf(layout);
  let highBits: number | undefined;
  return facts.values.every(({ value }, index, { length }) => {
    if (value === null || value === 32 || index % stride < layout.prefix || index >= length - layout.trailer)
      return true;
    const high = (value & ~0x80) >> 5;
    return high === (highBits ??= high & 3);
  });
}

/** The length of the table's binary literals, if that is how most rows are written. */
function binaryDigitsOf({ values, file }: Facts): number {
  const written = values.filter(({ origin }) => origin !== 'padding').slice(0, 64);
  const binary = written.filter(({ radix, origin }) => radix === 2 && origin === 'literal');
  if (binary.length * 2 <= written.length) return 0;
  const digits = binary.map(({ span }) => file.source.slice(span).replace(/^0b|u\d+$|[^01]/gi, '').length);
  return Math.max(...digits);
}

function fits({ values }: Facts, layout: Layout): boolean {
  const stored = values.length - layout.trailer;
  return stored % strideOf(layout) === 0 || (stored === ROWS - 1 && layout.height === ROWS);
}

function cellLayoutOf(facts: Facts): Layout {
  const { values, file, largest, artWidth, rows } = facts;
  const said = `${facts.name} ${facts.comment}`;
  const rowLength = rows?.[0].length ?? values.length;
  if (artWidth) {
    const height = artWidth > ROWS ? rowLength : ROWS;
    return { ...CGRAM_LAYOUT, width: artWidth, height, bitsPerValue: Math.max(ROWS, artWidth) };
  }
  if (largest > 0xff) return { ...WIDE_LAYOUT, bitsPerValue: 16 };
  const narrow = isFiveBit(facts) || (largest < 64 && !file.t6963);
  const saysWide = !narrow && !file.t6963 && (rowLength === 32 || /16 ?[x*×] ?16/.test(said));
  const wide = saysWide || (file.st7920 && rowLength !== ROWS && largest > 31);
  if (wide && values.length % 32 <= 1 && values.length >= 32) return framed(facts, WIDE_LAYOUT);
  if (file.t6963) {
    const width = largest < 64 && /6 ?x ?8/.test(said) ? 6 : ROWS;
    return framed(facts, { ...CGRAM_LAYOUT, width });
  }
  const tall = rowLength === 10 || rowLength === 11;
  if (tall && (/5 ?x ?1[01]/.test(said) || facts.usedAs.has('glyph')))
    return { ...CGRAM_LAYOUT, height: rowLength };
  if (rows?.every((row) => row.length === ROWS - 1)) return { ...CGRAM_LAYOUT, height: ROWS - 1 };
  return framed(facts, CGRAM_LAYOUT);
}

/** Finds the slot byte before each glyph and the terminator after the last. */
function framed({ values, rows }: Facts, layout: Layout): Layout {
  const size = strideOf(layout);
  const { length } = values;
  const last = values.at(-1)?.value;
  const ends = last === 0 || last === 0xff;
  const isSlot = (value: number | null): boolean =>
    value !== null && (value < SLOTS || (value & 0xc7) === 0x40);
  const slotted =
    length % (size + 1) <= Number(ends) &&
    values.every(({ value }, index) => index % (size + 1) > 0 || index === length - 1 || isSlot(value));
  if (length % size === 0 && rows?.[0].length !== size + 1) return layout;
  const endsOnce = ends && values.findIndex(({ value }) => value === last) === length - 1;
  const spelledApart = values[0]?.radix !== values[1]?.radix;
  if (slotted && length > size && (length % size !== 1 || spelledApart || !endsOnce)) {
    return { ...layout, prefix: 1, trailer: length % (size + 1) };
  }
  if (rows?.every((row) => row.length === size + 1)) return { ...layout, gap: 1 };
  return length % size === 1 && length > size && ends ? { ...layout, trailer: 1 } : layout;
}
