/** Knows the name of a section or a field after an owner has put it in their own words. */
import type { FieldDefinition, SectionDefinition } from "../../../definition/definition.ts";
import { nameIn } from "../names.ts";

type Named = SectionDefinition | FieldDefinition;

/** In more lines than this, looking for reworded headings takes too long. */
export const MOST_LINES_REWORDED = 10_000;

const REMARK = /\([^()]*\)|\[[^[\]]*\]|(?::| [-–—] ).*/g;
const FILLERS = new Set("the a an my our your their his her its no number".split(" "));
const NUMBERS = new Map(
  ["one first 1st", "two second 2nd", "three third 3rd"]
    .flatMap((words, at) => words.split(" ").map((word) => [word, `${at + 1}`] as const)),
);
const PRONOUNS = new Map([["me", "you"], ["us", "you"]]);

function singular(word: string): string {
  return word.length > 3 ? word.replace(/'s$|(?<!s)s$/, "") : word;
}

function wordsOf(name: string): string[] {
  return (name.replace(/(?<=[a-z])-(?=[a-z])/g, "").match(/\p{L}[\p{L}\p{M}']*|\p{N}+/gu) ?? [])
    .filter((word) => !FILLERS.has(word))
    .map((word) => NUMBERS.get(word) ?? PRONOUNS.get(word) ?? singular(word));
}

// Each line is held against every name in turn.
let latest = { name: "", gist: "" };

/** Without articles, possessives, plurals, remarks or word order: "The 2nd pain (big)" is "2 pain". */
export function gistOf(name: string): string {
  if (name !== latest.name) {
    latest = { name, gist: wordsOf(name.replace(REMARK, " ")).sort().join(" ") };
  }
  return latest.gist;
}

const knownGists = new WeakMap<Named, string[]>();

function gistsOf(named: Named): string[] {
  const gists = knownGists.get(named) ??
    ["title" in named ? named.title : named.label, ...named.aliases ?? []]
      .map((name) => gistOf(nameIn(name))).filter((gist) => gist);
  knownGists.set(named, gists);
  return gists;
}

/** "The prize", "My method", "Cost (per year)". `name` is from `nameIn`. */
export function rewordsName(named: Named, name: string): boolean {
  return gistsOf(named).includes(gistOf(name));
}

/** `rewordsName` for any of many, at the cost of one. */
export function rewordsAny(all: readonly Named[]): (name: string) => boolean {
  const gists = new Set(all.flatMap(gistsOf));
  return (name) => gists.has(gistOf(name));
}

/** "Yearly cost", "What it costs". This is weak evidence, and needs the heading's place too. */
export function mentionsName(named: Named, name: string): boolean {
  const words = wordsOf(name);
  return gistsOf(named).some((gist) => gist.split(" ").every((word) => words.includes(word)));
}
