import type { ReactNode } from "react";
import { publicPart } from "../../../../shared/draft/privacy.ts";
import { draftsOf } from "../../session/drafts_of.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { PrintedSheet } from "./printed_sheet.tsx";

/** What the workspace prints, whichever view is open: the canvas's public part. */
export function PrintedCanvas({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const { definition, state } = canvas;
  const { title, fields } = publicPart(definition, draftsOf(canvas), state.doc?.title);
  return <PrintedSheet definition={definition} title={title} fields={fields} />;
}
