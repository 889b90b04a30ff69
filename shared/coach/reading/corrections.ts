/** Reads "Sorry, I meant £800, not £500", which corrects an answer without naming it. */
import { type Place, valueAt } from "../../definition/places.ts";
import type { CanvasFields } from "../../definition/values.ts";

export interface Correction {
  place: Place;
  value: string;
}

const CUE =
  /^(?:(?:sorry|oops|oh|no|wait|actually|hang on|my bad|typo)[\s,.!:–—-]+)*(?:i meant(?: to (?:say|put|write|type))?|(?:that|it) (?:should(?: have been| be| say| read)|was meant to be)|make that|correction)[\s,:]+|^(?:(?:sorry|oops|no|wait|actually)[\s,.!–—-]+)+(?:it['’]?s )?(?=.{1,40} not )/i;
const CONTRAST = /^(.+?),? (?:not|instead of|rather than) (.+)$/i;
const AMOUNT = /\p{Sc}?\d(?:[\d.,]*\d)?[km%]?/gu;
const LONGEST_CORRECTION = 300;

function swapped(text: string, wrong: string, right: string): string | undefined {
  const whole = wrong.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const found = new RegExp(`(?<![\\p{L}\\p{N}])${whole}(?![\\p{L}\\p{N}])`, "iu");
  return found.test(text) ? text.replace(found, () => right) : undefined;
}

/** `answered` holds the filled fields, the latest first. */
export function readCorrection(
  canvas: CanvasFields,
  answered: readonly Place[],
  message: string,
): Correction | undefined {
  const text = message.trim().replace(/[.!]+$/, "");
  if (text.length > LONGEST_CORRECTION) return undefined;
  const said = text.replace(CUE, "");
  const [, right = said, wrong] = said.match(CONTRAST) ?? [];
  const isAmount = (words = ""): boolean => words.match(AMOUNT)?.[0] === words;
  if (said === text && !(isAmount(right) && isAmount(wrong))) return undefined;

  const texts = answered.filter(({ field }) => !field.items)
    .map((place) => ({ place, old: `${valueAt(canvas, place)}` }));
  for (const { place, old } of wrong ? texts : []) {
    const value = swapped(old, wrong, right);
    if (value) return { place, value };
  }
  if (said === text || texts.length === 0 || texts[0].place !== answered[0]) return undefined;
  const [{ place, old }] = texts;
  const amounts = old.match(AMOUNT) ?? [];
  const mends = isAmount(right) && amounts.length === 1;
  return { place, value: mends ? old.replace(amounts[0], () => right) : right };
}
