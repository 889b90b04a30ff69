import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import type { ValueCanvasClient } from "../../shared/client/client.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import { buildDocument, documentOf, partsOf } from "../../shared/draft/fields.ts";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import type { Ledger, ToldEdit } from "./ledger.ts";
import { hasCode, persist } from "./persist.ts";

/** Types a mark at the end of a field, or else of the notes, and saves as an editor would. */
export async function typeMark(
  client: ValueCanvasClient,
  ledger: Ledger,
  edit: Omit<ToldEdit, "version">,
  fieldId?: string,
): Promise<ToldEdit> {
  const { mark, doc_id, section_id } = edit;
  const section = sectionOf(valueCanvas, section_id);

  async function save(): Promise<{ version: number }> {
    const { draft, version } = await client.getSection(doc_id, section_id);
    // An earlier try was stored, though its answer was lost.
    if (draft?.plain_text.includes(mark)) return { version };
    const parts = partsOf(section, draft?.content ?? buildDocument(section));
    const part = parts.find(({ field }) => field?.id === fieldId);
    if (part) part.blocks.push(paragraph(mark));
    else parts.push({ heading: heading("Notes"), blocks: [paragraph(mark)] });
    return await client.saveSection(doc_id, section_id, {
      content: documentOf(parts),
      base_version: version,
    })
      .catch((error) => hasCode(error, "version_conflict") ? save() : Promise.reject(error));
  }

  const { version } = await persist(ledger, save);
  const told = { ...edit, version };
  ledger.edits.push(told);
  return told;
}
