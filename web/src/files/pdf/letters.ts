/** Turns what a font says its glyphs are into letters, once each. */
import type { Glyph } from "./drawing.ts";

/** Stands for a glyph that the PDF gives no letter for. */
export const UNKNOWN = "\ufffd";

/** Ligatures, Arabic's joined forms, and the radicals that some fonts give for Han characters. */
const SHAPES = /[\ufb00-\ufdff\ufe70-\ufefc\u2f00-\u2fd5]/g;
/** Symbol's and Wingdings' bullets, which have no Unicode meaning. */
const BULLETS = /^[\uf0b7\uf0a7\uf0d8\uf0fc\uf076\uf06c\uf06e\x7f]$/;
/** A font with no map gives glyph numbers for letters, and its space is among the low ones. */
const GLYPH_NUMBER = /^[^\P{Cc}\0\t\n\r\x7f]$/u;
const UNMAPPED_SHARE = 0.04;

function lettersOf(text: string): string {
  if (/^\s+$/.test(text)) return " ";
  if (BULLETS.test(text)) return "•";
  return text.replace(SHAPES, (shape) => shape.normalize("NFKC"))
    .replace(/[\p{Cc}\p{Co}]/gu, UNKNOWN)
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, "");
}

/** Bold and shadows are faked by printing a text again, a hair to the side. */
function withoutOverprint(glyphs: readonly Glyph[]): Glyph[] {
  const kept: Glyph[] = [];
  const cells = new Map<string, Glyph[]>();
  for (const glyph of glyphs) {
    const { text, size, width } = glyph;
    const side = Math.ceil(size / 2);
    const keyAt = (dx: number, dy: number): string =>
      `${text} ${Math.floor((glyph.x + dx) / side)} ${Math.floor((glyph.y + dy) / side)}`;
    const [dx, dy] = [Math.min(width * 0.6, size * 0.2), size * 0.2];
    const first = [keyAt(-dx, -dy), keyAt(dx, -dy), keyAt(-dx, dy), keyAt(dx, dy)]
      .flatMap((key) => cells.get(key)?.slice(-8) ?? [])
      .find(({ x, y }) => Math.abs(x - glyph.x) <= dx && Math.abs(y - glyph.y) <= dy);
    if (first) continue;
    const key = keyAt(0, 0);
    (cells.get(key) ?? cells.set(key, []).get(key))?.push(glyph);
    kept.push(glyph);
  }
  return kept;
}

/** The glyphs that can be read, and whether a whole font's were left out. */
export function readable(glyphs: readonly Glyph[]): { glyphs: Glyph[]; hasUnmappedFont: boolean } {
  const unmapped = new Set<string>();
  for (const [font, own] of Map.groupBy(glyphs, ({ font }) => font)) {
    const numbers = own.filter(({ text }) => GLYPH_NUMBER.test(text)).length;
    if (numbers > own.length * UNMAPPED_SHARE) unmapped.add(font);
    // Icons and bullets have fonts of their own, with no letter in them.
    else if (own.every(({ text }) => /^[\p{Co}\s]$/u.test(text))) {
      if (new Set(own.map(({ text }) => text)).size > 12) unmapped.add(font);
      else for (const glyph of own) glyph.text = glyph.text.replace(/\S/u, "•");
    }
  }
  const mapped = glyphs.filter(({ font }) => !unmapped.has(font))
    .map((glyph) => ({ ...glyph, text: lettersOf(glyph.text) }));
  return { glyphs: withoutOverprint(mapped), hasUnmappedFont: unmapped.size > 0 };
}
