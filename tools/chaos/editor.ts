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
  edit: ToldEdit,
  fieldId?: string,
): Promise<void> {
  const { mark, doc_id, section_id } = edit;
  const section = sectionOf(valueCanvas, section_id);

  async function save(): Promise<void> {
    const { draft, version } = await client.getSection(doc_id, section_id);
    // An earlier try was stored, though its answer was lost.
    if (draft?.plain_text.includes(mark)) return;
    const parts = partsOf(section, draft?.content ?? buildDocument(section));
    const part = parts.find(({ field }) => field?.id === fieldId);
    if (part) part.blocks.push(paragraph(mark));
    else parts.push({ heading: heading("Notes"), blocks: [paragraph(mark)] });
    await client.saveSection(doc_id, section_id, {
      content: documentOf(parts),
      base_version: version,
    })
      .catch((error) => hasCode(error, "version_conflict") ? save() : Promise.reject(error));
  }

  await persist(ledger, save);
  ledger.edits.push(edit);
}
