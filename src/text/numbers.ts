const SPELLINGS: readonly (readonly [RegExp, number])[] = [
  [/^(\d[\d_]*)[ul]*$/i, 10],
  [/^0x([\da-f][\da-f_]*)[ul]*$/i, 16],
  [/^(\d[\da-f]*)h$/i, 16],
  [/^\$([\da-f]+)$/i, 16],
  [/^0b([01][01_]*)[ul]*$/i, 2],
  [/^B([01]+)$/, 2],
];

/** A whole number as a script writes it: 56, 0x38, 38h, $38, 0b111000 or B111000. */
export function parseInteger(text: string): number | undefined {
  for (const [pattern, base] of SPELLINGS) {
    const digits = pattern.exec(text)?.[1];
    if (digits !== undefined) return parseInt(digits.replaceAll('_', ''), base);
  }
  return undefined;
}
