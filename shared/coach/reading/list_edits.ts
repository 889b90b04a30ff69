/** Reads a command about one item of a list: "add …", "remove the third", "change step 2 to …". */
import { stemsOf } from "../../base/text/stems.ts";
import type { FieldDefinition } from "../../definition/definition.ts";
import { dictatedText } from "./requests.ts";

export type ListEdit =
  | { type: "add"; text: string }
  /** With no text, the item is removed. */
  | { type: "edit"; index: number; text?: string };

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth".split(" ");
const POLITE = String
  .raw`^(?:(?:ok|okay|actually|sorry|please|also|and|(?:can|could) (?:i|we|you)|let['’]?s|i want to|i['’]?d like to),? )*`;
const ITEM = String.raw`(?:the )?(?:(?<kind>\p{L}+) )??#?(?<which>\d{1,2}|last|${
  ORDINALS.join("|")
})(?:st|nd|rd|th)?(?: (?<noun>\p{L}+))??`;
const REMOVE = new RegExp(
  `${POLITE}(?:remove|delete|drop|take out) ${ITEM}(?:,? please)?[.!?]*$`,
  "iu",
);
const CHANGE = new RegExp(
  `${POLITE}(?:(?:change|replace|reword|update) ${ITEM} (?:to|with):?) (?<text>.+)$`,
  "iu",
);
/** "Add value first" is an item, so the verb needs a colon or the list's own noun after it. */
const ADD = new RegExp(
  String.raw`${POLITE}(?:add|one more|another)(?: (?:an?|one|another|this))?(?: (?:more|${
    ORDINALS.join("|")
  }))?(?: (?<noun>\p{L}+))?(?::| [-–—]) (?<text>.+)$`,
  "isu",
);

function namesAnItem({ label, aliases = [] }: FieldDefinition, noun?: string): boolean {
  const nouns = stemsOf([label, ...aliases, "item number no one line"].join(" "));
  return noun === undefined || stemsOf(noun).isSubsetOf(nouns);
}

export function readListEdit(
  field: FieldDefinition,
  length: number,
  message: string,
): ListEdit | undefined {
  const said = message.trim();
  const found = [REMOVE, CHANGE, ADD].map((form) => said.match(form)?.groups).find(Boolean);
  if (!found || !namesAnItem(field, found.kind) || !namesAnItem(field, found.noun)) {
    return undefined;
  }
  const text = found.text && dictatedText(said.slice(0, -found.text.length), found.text);
  if (found.which === undefined) return { type: "add", text };
  const which = found.which.toLowerCase();
  const number = which === "last" ? length : Number(which) || ORDINALS.indexOf(which) + 1;
  return { type: "edit", index: number - 1, text };
}
