const hex = (value) => `0x${(value & 0xff).toString(16).padStart(2, '0')}`;
const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const MILLION_TRANSFERS = `module HD44780-20x4
init
repeat 50000 as i { cmd 0x80; data "Nineteen letters. ", 48 + i % 10 }`;

/** Every line sends something, and none touches row 0, which is left for the line being typed. */
export function characterLines(count) {
  const kinds = [
    (index) => `at ${index % 8}, ${1 + (index % 3)}`,
    (index) => `print "Item ${index % 1000}"`,
    (index) => `cmd ${hex(0xc0 + (index % 12))}`,
    (index) => `data ${hex(0x41 + (index % 26))}, 0x42, 0x43`,
  ];
  return lines(count, (index) => kinds[index % kinds.length](index));
}

export function graphicLines(count) {
  const kinds = [
    (index) => `at ${index % 8}, ${1 + (index % 15)}`,
    (index) => `print "Item ${index % 1000}"`,
    (index) => `pixel ${index % 160}, ${8 + (index % 120)}`,
    (index) => `line ${index % 140}, ${8 + (index % 110)}, ${(index % 140) + 15}, ${14 + (index % 110)}`,
  ];
  return lines(count, (index) => kinds[index % kinds.length](index));
}

/** A binary PBM that covers a 160x128 glass. */
export function fullScreenImage() {
  const bytes = lines(20 * 128, (index) => (index * 37) & 0xff);
  return Buffer.concat([Buffer.from('P4 160 128\n'), Buffer.from(bytes)]);
}

export function fontHeader(glyphs) {
  const rows = lines(
    glyphs,
    (glyph) => `  {${lines(8, (row) => hex((glyph + row * 5) & 0x1f)).join(', ')}},`,
  );
  return `#include <LiquidCrystal.h>\nconst uint8_t lcd_font[][8] PROGMEM = {\n${rows.join('\n')}\n};\n`;
}
