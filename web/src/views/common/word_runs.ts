/** The difference between two texts, cut so that it can be read. */
import { diffArrays } from "diff";

export interface Run {
  kind: "kept" | "removed" | "added";
  text: string;
}

export interface Difference {
  runs: Run[];
  /** So little is kept that the runs are the two texts, whole. */
  isRewrite: boolean;
}

/** Past this many changed words a diff is slow, and no easier to read than the two texts. */
const MAX_EDITS = 400;
/** So few characters between two changes are kept by chance, as "the" or "and" is. */
const CHANCE_CHARACTERS = 4;
const REWRITE_KEEPS_UNDER = 0.4;

const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

/** Each word with the spaces after it, so that a shared space doesn't break up a rewritten phrase. */
function words(text: string): string[] {
  const found: string[] = [];
  for (const { segment } of segmenter.segment(text)) {
    if (/^ +$/.test(segment) && found.length > 0) found[found.length - 1] += segment;
    else found.push(segment);
  }
  return found;
}

function bare(word: string): string {
  return word.replace(/ +$/, "");
}

function isSameWord(first: string, second: string): boolean {
  return bare(first) === bare(second);
}

function spacesAfter(word: string): string {
  return word.slice(bare(word).length);
}

function hasWords(text: string): boolean {
  return /[^ ]/.test(text);
}

function change(removed: string, added: string): Run[] {
  const runs: Run[] = [{ kind: "removed", text: removed }, { kind: "added", text: added }];
  return runs.filter(({ text }) => text);
}

/** Between two kept passages, all that goes and then all that comes. */
function wordRuns(before: string, after: string): Run[] | undefined {
  const options = { comparator: isSameWord, maxEditLength: MAX_EDITS };
  const old = words(before);
  const parts = diffArrays(old, words(after), options);
  if (!parts) return undefined;
  const runs: Run[] = [];
  let [removed, added] = ["", ""];
  let oldRead = 0;
  for (const [at, part] of parts.entries()) {
    const text = part.value.join("");
    const oldWords = part.added ? [] : old.slice(oldRead, oldRead + part.value.length);
    oldRead += oldWords.length;
    const isChance = at > 0 && at < parts.length - 1 && text.trim().length <= CHANCE_CHARACTERS &&
      hasWords(removed) && hasWords(added) && !text.includes("\n");
    if (part.removed) removed += text;
    else if (part.added) added += text;
    else if (isChance) [removed, added] = [removed + oldWords.join(""), added + text];
    else {
      // A space that only one text has after the last kept word belongs to the change that follows.
      const [was, is] = [oldWords, part.value].map((kept) => spacesAfter(kept.at(-1) ?? ""));
      runs.push(...change(removed, added), { kind: "kept", text: was === is ? text : bare(text) });
      [removed, added] = was === is ? ["", ""] : [was, is];
    }
  }
  return [...runs, ...change(removed, added)];
}

export function differenceOf(before: string, after: string): Difference {
  const runs = wordRuns(before, after);
  const kept = runs?.filter(({ kind }) => kind === "kept").map(({ text }) => text).join("") ?? "";
  const isRewrite = kept.length < REWRITE_KEEPS_UNDER * Math.min(before.length, after.length);
  return { runs: runs && !isRewrite ? runs : change(before, after), isRewrite };
}
