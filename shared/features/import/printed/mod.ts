/** Our own printed page, where no model runs. Read as notes, it would give false fields. */

import type { CanvasDefinition } from "../../../definition/definition.ts";
import { placeWithKey } from "../../../definition/places.ts";
import { valueText } from "../../../definition/values.ts";
import { normalizeValue } from "../../../draft/fields.ts";
import { passageAt, quoteFinder } from "../passages.ts";
import type { Proposed } from "../proposal.ts";
import { type Source, sourceText, withoutNumbers } from "../source.ts";
import { readPage } from "./read_page.ts";

const DOWNLOAD = "the canvas's Word, Markdown or JSON download";
/** A page is a few thousand characters. A longer text only has one among other things. */
const MOST_CHARACTERS = 40_000;
const QUOTED_CHARACTERS = 1500;

/** `type` is the canvas type whose page it is. */
export function readPrinted(
  definition: CanvasDefinition,
  type: CanvasDefinition,
  source: Source,
): Proposed {
  const text = sourceText(source);
  const only = (remark: string): Proposed => ({ proposals: [], discarded: 0, remarks: [remark] });
  const page = `This is the printed page of a ${type.title}`;
  if (type.id !== definition.id) {
    return only(
      `${page}, not of a ${definition.title}. Import ${DOWNLOAD} into a new ${type.title}.`,
    );
  }
  const canRead = typeof source !== "string" && text.length <= MOST_CHARACTERS;
  const answers = canRead ? readPage(definition, source) : undefined;
  if (!answers?.size) {
    return only(
      `${page}, which does not show where each answer belongs. Import ${DOWNLOAD} instead.`,
    );
  }
  const find = quoteFinder([{ source: text, text }]);
  const proposals = [...answers].map(([key, value]) => {
    const place = placeWithKey(definition, key);
    const quote = valueText(value).slice(0, QUOTED_CHARACTERS);
    const found = find(quote) ?? find(withoutNumbers(quote));
    return { place, value: normalizeValue(place.field, value), passage: found && passageAt(found) };
  });
  return {
    ...only(`${page}, which leaves some answers out. For all of them, import ${DOWNLOAD}.`),
    proposals,
  };
}
