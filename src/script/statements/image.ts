import { decodeImage } from '../../images/decode';
import { toDots, type DotOptions, type ImageDots } from '../../images/to-dots';
import type { Painter } from '../../intent/painter';
import { evaluate, evaluateInteger } from '../evaluator';
import type { Run } from '../run';
import type { Expression } from '../syntax';
import { valuesAndWords } from './arguments';
import type { CommandDefinition } from './definition';
import { draw, evaluateCoordinate, needsGraphics } from './drawing';
import { blamingPath, openFile } from './open-file';

const WORDS = ['dither', 'invert', 'erase'] as const;
const PIXELS_A_STEP = 16;

/** Every keystroke runs the script again, and an unchanged file need not be decoded again. */
const converted = new WeakMap<Uint8Array, Map<string, ImageDots>>();
const VARIANTS_KEPT = 8;

export const image: CommandDefinition = {
  level: 'drawing',
  usage: 'image X, Y, "file" [threshold=N] [dither] [invert] [erase]',
  explanation:
    'Draws a PNG, BMP, XBM or PBM file. Dark pixels are lit, and transparent ones leave the glass as it is.',
  words: WORDS,
  options: ['threshold'],
  unsupported: needsGraphics,
  run(run, statement) {
    const { values, words } = valuesAndWords(statement, 3, WORDS);
    const [left, top] = values.slice(0, 2).map((value) => evaluateCoordinate(run, value));
    const option = statement.options.at(-1);
    const threshold = option && evaluateInteger(run, option.value, 'The threshold', 0, 255);
    const dots = dotsOf(run, values[2], {
      threshold,
      dither: words.includes('dither'),
      invert: words.includes('invert'),
    });
    if (!dots) return;
    const what = `This ${dots.width}x${dots.height} image`;
    draw(run, what, (painter) =>
      paintImage(run, painter, dots, { left, top, erases: words.includes('erase') }),
    );
  },
};

function dotsOf(run: Run, expression: Expression, options: DotOptions): ImageDots | undefined {
  const value = evaluate(run, expression);
  if (typeof value !== 'number' && (value.kind === 'bitmap' || value.kind === 'glyph')) {
    const { width, height, dots } = value.kind === 'bitmap' ? value.bitmap : value.glyph.bitmap;
    run.spend(dots.length / PIXELS_A_STEP);
    return {
      width,
      height,
      dots: dots.map((dot) => (options.invert ? dot ^ 1 : dot)),
      opaque: dots.map(() => 1),
    };
  }
  const content = openFile(run, expression, value)?.content;
  if (content === undefined) return undefined;
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return blamingPath(expression, () => convert(run, bytes, options));
}

function convert(run: Run, bytes: Uint8Array, options: DotOptions): ImageDots {
  const variants = converted.get(bytes) ?? new Map<string, ImageDots>();
  const key = JSON.stringify(options);
  const known = variants.get(key);
  if (known) return known;
  run.spend(bytes.length / PIXELS_A_STEP);
  const dots = toDots(decodeImage(bytes), options);
  run.spend(dots.dots.length / PIXELS_A_STEP);
  if (variants.size >= VARIANTS_KEPT) variants.clear();
  converted.set(bytes, variants.set(key, dots));
  return dots;
}

function paintImage(
  run: Run,
  painter: Painter,
  { width, height, dots, opaque }: ImageDots,
  { left, top, erases }: { left: number; top: number; erases: boolean },
): void {
  const { glass } = run.setup;
  if (left < 0 || top < 0 || left + width > glass.width || top + height > glass.height) painter.noteClipped();
  for (let y = Math.max(0, -top); y < Math.min(height, glass.height - top); y++) {
    for (let x = Math.max(0, -left); x < Math.min(width, glass.width - left); x++) {
      const isLit = dots[y * width + x] === 1;
      if (erases ? isLit : opaque[y * width + x]) {
        painter.paint(left + x, left + x, top + y, isLit && !erases ? 'draw' : 'erase');
      }
    }
  }
}
