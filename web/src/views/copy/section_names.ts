import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { CopyPiece } from "../../../../shared/client/mod.ts";
import { sectionOf } from "../../../../shared/definition/definition.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";

export function sectionNames(canvas: OpenCanvas, fields: CopyPiece["changed_fields"]): string {
  const titles = fields.map(({ section_id }) => sectionOf(canvas.definition, section_id).title);
  return joinWithAnd([...new Set(titles)]);
}
