import type { ReactNode } from "react";
import type { OpenCanvas } from "../../session/open_canvas.ts";

export default function EvidenceView(_props: { canvas: OpenCanvas }): ReactNode {
  return null;
}
