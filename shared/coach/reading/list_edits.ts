/** Reads a command about a list's items: "add: …", "remove the third", "change step 2 to …". */
import { spacedWords } from "../../base/text/tokens.ts";
import { stemsOf } from "../../base/text/stems.ts";
import type { FieldDefinition } from "../../definition/definition.ts";
import { ORDINALS } from "./picks.ts";
import { dictatedText } from "./requests.ts";

export interface ListEdit {
  /** The items meant. With none, the text is added. */
  indexes: number[];
  /** With none, they are removed. */
  text?: string;
  /** It calls an item by the list's own word, so it can be told from anywhere. */
  namesList: boolean;
}

const POLITE = String
  .raw`^(?:(?:ok|okay|actually|sorry|please|also|and|(?:can|could) (?:i|we|you)|let['’]?s|i want to|i['’]?d like to),? )*`;
const NUMBER = String.raw`(?:\d{1,2}(?:st|nd|rd|th)?|last|${ORDINALS.join("|")})`;
const ITEMS = String
  .raw`(?:the )?(?:(?<kind>\p{L}+) )??#?(?<which>${NUMBER}(?:(?:,|,? and) (?:the )?${NUMBER})*)(?: (?<noun>\p{L}+))??`;
const REMOVES = "(?:remove|delete|drop|take out|get rid of)";
const FORMS = [
  String.raw`${REMOVES} ${ITEMS}(?:,? please)?[.!?]*$`,
  String.raw`(?:change|replace|reword|update) ${ITEMS} (?:to|with):? (?<text>.+)$`,
  String.raw`${ITEMS} should (?:be|say|read):? (?<text>.+)$`,
  // "Add value first" is an item, so the verb needs a colon, or a sentence after it.
  String.raw`(?:add|one more|another)(?: (?:an?|one|another|this))?(?: (?:more|${
    ORDINALS.join("|")
  }))?(?: (?<noun>\p{L}+))??(?::| [-–—]|(?= (?:they|he|she|we) )) (?<text>.+)$`,
].map((form) => new RegExp(POLITE + form, "isu"));
const REMOVES_BY_WORDS = new RegExp(`${POLITE}${REMOVES} (.+)$`, "isu");
const ANY_ITEM = "item number no one line";

function indexesOf(which: string, length: number): number[] {
  return Array.from(
    which.toLowerCase().matchAll(new RegExp(NUMBER, "g")),
    ([word]) => (word === "last" ? length : parseInt(word) || ORDINALS.indexOf(word) + 1) - 1,
  );
}

/** "Delete they hire friends", where one item alone has those words. */
function readRemovalByWords(items: readonly string[], message: string): ListEdit | undefined {
  const words = message.match(REMOVES_BY_WORDS)?.[1];
  if (!words) return undefined;
  const wanted = spacedWords(words);
  const indexes = items.flatMap((item, at) => spacedWords(item).startsWith(wanted) ? [at] : []);
  return indexes.length === 1 ? { indexes, namesList: false } : undefined;
}

export function readListEdit(
  { label, aliases = [] }: FieldDefinition,
  items: readonly string[],
  message: string,
): ListEdit | undefined {
  const said = message.trim();
  const found = FORMS.map((form) => said.match(form)?.groups).find(Boolean);
  if (!found) return readRemovalByWords(items, said);
  const nouns = stemsOf(`${found.kind ?? ""} ${found.noun ?? ""}`).difference(stemsOf(ANY_ITEM));
  if (!nouns.isSubsetOf(stemsOf([label, ...aliases].join(" ")))) return undefined;
  return {
    indexes: indexesOf(found.which ?? "", items.length),
    text: found.text && dictatedText(said.slice(0, -found.text.length), found.text),
    namesList: nouns.size > 0,
  };
}
