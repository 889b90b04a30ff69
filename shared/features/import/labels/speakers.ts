/** Tells a transcript's "Sam: …" from a label. */
import type { Pair } from "./cut_line.ts";
import type { Entry, Line } from "./parts.ts";
import { COMMON_LABEL, keyOf, SPEAKER_ROLE } from "./wording.ts";

/** Teams writes "Last, First". */
const NAME = /^\p{Lu}[\p{L}'’.-]*(?:,? [\p{Lu}\d][\p{L}'’.-]*){0,3}(?: [([].*[)\]])?$/u;
/** "Sam  0:15" or "Sam (00:01:15)", on a line above what Sam says. */
const STAMPED = /^(\S.{0,60}?)\s{1,9}[([]?(?:\d{1,2}:){1,2}\d\d[)\]]?:?$/;
const SENTENCE = /\S \S.*[.!?…]$/;

/** After a full name, so many characters are a speech even if no one answers. */
const MONOLOGUE = 500;

function maySpeak({ label, value, meaning }: Pair): boolean {
  const key = keyOf(label);
  return value !== "" &&
    (SPEAKER_ROLE.test(key) || (!meaning && NAME.test(label) && !COMMON_LABEL.test(key)));
}

/**
 * Those who ask and answer, or take turns with whole sentences. `openings` has the first pair of
 * each line that has one.
 */
export function speakersIn(openings: readonly Pair[]): Set<string> {
  const speakers = new Set<string>();
  const turns = openings.map((pair) => maySpeak(pair) ? pair : undefined);
  for (const [at, turn] of turns.entries()) {
    const [reply, next] = [turns[at + 1], turns[at + 2]];
    if (turn && turn.label.includes(" ") && turn.value.length > MONOLOGUE) speakers.add(turn.label);
    if (!turn || !reply || reply.label === turn.label) continue;
    const comesBack = next?.label === turn.label &&
      [turn, reply, next].some(({ value }) => SENTENCE.test(value.slice(-200)));
    const areNamed = [turn, reply].every(({ label }) => label.includes(" ")) &&
      [turn, reply].some(({ value }) => SENTENCE.test(value.slice(-200)));
    if (comesBack || areNamed || turn.value.endsWith("?")) {
      speakers.add(turn.label).add(reply.label);
    }
  }
  return speakers;
}

/** The lines of turns that open with a name and a time, if any of those names comes back. */
export function stampedTurnsIn(parts: readonly (Line | Entry)[]): Set<Line | Entry> {
  const names = parts.map((part) => {
    const [, name = ""] = part.kind === "text" && part.text.match(STAMPED) || [];
    return NAME.test(name) ? name : "";
  });
  const named = names.filter((name) => name);
  const turns = new Set<Line | Entry>();
  if (new Set(named).size === named.length) return turns;
  for (const [at, part] of parts.entries()) {
    const goesOn = part.kind === "text" && turns.has(parts[at - 1]) &&
      (!part.after || names[at - 1]);
    if (names[at] || goesOn) turns.add(part);
  }
  return turns;
}
