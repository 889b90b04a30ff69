import type { ReactNode } from "react";
import { countCharacters } from "../../../../shared/base/text/clean.ts";

export function isOver(text: string, limit: number): boolean {
  return countCharacters(text) > limit;
}

/** A box's own limit would cut a pasted text without a word, so this says it instead. */
export function TooLong({ text, limit }: { text: string; limit: number }): ReactNode {
  const [excess, most] = [countCharacters(text) - limit, limit].map((n) => n.toLocaleString("en"));
  return isOver(text, limit) && (
    <p className="inline-error" role="alert">
      This is {excess} over the limit of {most} characters.
    </p>
  );
}
