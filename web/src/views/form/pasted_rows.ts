/** A pasted list as rows, which have bullets of their own. */
import { isBlank, linesOf } from "../../../../shared/base/text/clean.ts";
import { isMarked, withoutMarker, withoutMarkers } from "../../../../shared/base/text/lists.ts";

/** A first line is a heading only if it ends in a colon, and all the others are marked. */
export function readPaste(text: string): { heading?: string; rows: string[] } {
  const lines = linesOf(text).filter((line) => !isBlank(line));
  const [first = "", ...rest] = lines;
  const isHeading = /[:：]$/.test(first) && !isMarked(first) && rest.length > 0 &&
    rest.every(isMarked);
  return isHeading
    ? { heading: first, rows: rest.map(withoutMarker) }
    : { rows: withoutMarkers(lines) };
}
