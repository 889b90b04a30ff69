/** Reads "Sorry, I meant £800, not £500", which corrects an answer without naming it. */
import { keyOf, type Place, valueAt } from "../../definition/places.ts";
import type { CanvasFields } from "../../definition/values.ts";

export interface Correction {
  place: Place;
  value: string;
}

const RETRACTS = String
  .raw`(?:(?:oh|no|ha|hmm)[\s,.!]+)*(?:sorry|oops|wait|actually|hang on|my bad|typo)[\s,.!:–—-]+`;
const RESTATES = String
  .raw`(?:i meant(?: to (?:say|put|write|type))?|(?:that|it) (?:should(?: have been| be| say| read)|was meant to be)|it(?:['’]?s| is) actually(?: called)?|make (?:that|it)|just put|correction)[\s,:]+`;
/** It opens by taking something back, or by saying it again. */
const CUE = new RegExp(
  String
    .raw`^(?:(?:${RETRACTS})+(?:${RESTATES}|it['’]?s (?:more like )?)?|(?:\p{L}{2,3}[,.!] )?${RESTATES})`,
  "iu",
);
const CONTRAST = /^(.+?),? (?:not|instead of|rather than) (.+)$/i;
const AMOUNT = /\p{Sc}?\d(?:[\d.,]*\d)?[km%]?/gu;
const STARRED = /^\*([^*\s][^*\n]*)$|^([^*\n]+)\*$/;
const CALL_ME = /^(?:(?:please|just|you can|actually),? )*call me (\p{L}+)$/iu;
const LONGEST_UNCUED = 25;
const LONGEST_CORRECTION = 300;

function swapped(text: string, wrong: string, right: string): string | undefined {
  const whole = wrong.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const found = new RegExp(`(?<![\\p{L}\\p{N}])${whole}(?![\\p{L}\\p{N}])`, "iu");
  return found.test(text) ? text.replace(found, () => right) : undefined;
}

export function takesBack(message: string): boolean {
  return CUE.test(message.trim());
}

/** `answered` holds the filled fields, the latest first. */
export function readCorrection(
  canvas: CanvasFields,
  answered: readonly Place[],
  message: string,
): Correction | undefined {
  const text = message.trim().replace(/(?<![.!])[.!]+$/, "");
  if (text.length > LONGEST_CORRECTION) return undefined;
  const [, calledBy] = text.match(CALL_ME) ?? [];
  const named = answered.findLast(({ field }) => field.names === "person");
  const preferred = named?.section.fields.find(({ askedWith, names }) => askedWith && names);
  if (calledBy && named && preferred) {
    const key = keyOf({ section: named.section.id, field: preferred.id });
    return { place: { ...named, key, field: preferred }, value: calledBy };
  }
  const said = text.replace(CUE, "").replace(STARRED, "$1$2");
  const [, right = said, wrong] = said.match(CONTRAST) ?? [];
  const isAmount = (words = ""): boolean => words.match(AMOUNT)?.[0] === words;
  // With no cue, it must be short and name what the last answer says.
  const isCued = said !== text || (isAmount(right) && isAmount(wrong));
  if (!isCued && text.length > LONGEST_UNCUED) return undefined;

  const texts = answered.filter(({ field }) => !field.items)
    .map((place) => ({ place, old: `${valueAt(canvas, place)}` }));
  for (const { place, old } of wrong ? texts.slice(0, isCued ? undefined : 1) : []) {
    const value = swapped(old, wrong, right);
    if (value) return { place, value };
  }
  if (said === text || texts.length === 0 || texts[0].place !== answered[0]) return undefined;
  const [{ place, old }] = texts;
  const amounts = old.match(AMOUNT) ?? [];
  const mends = isAmount(right) && amounts.length === 1;
  return { place, value: mends ? old.replace(amounts[0], () => right) : right };
}
