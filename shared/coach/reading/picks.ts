import { fold } from "../../base/text/clean.ts";

export const ORDINALS: readonly string[] =
  "first second third fourth fifth sixth seventh eighth ninth".split(" ");

const PICK = new RegExp(
  `^(?:use )?(?:the |option |number )?(?:([a-f])|([1-9])|(${
    ORDINALS.join("|")
  })(?: one)?)[.)!]?(?:,? please)?$`,
);

/** The index that "B", "2" or "the second one" picks. `digits` is false where "2" is a rating. */
export function readPick(text: string, digits: boolean): number | undefined {
  const [, letter, digit, ordinal] = fold(text.slice(0, 40)).match(PICK) ?? [];
  if (letter) return letter.charCodeAt(0) - "a".charCodeAt(0);
  if (digit) return digits ? Number(digit) - 1 : undefined;
  return ordinal ? ORDINALS.indexOf(ordinal) : undefined;
}
