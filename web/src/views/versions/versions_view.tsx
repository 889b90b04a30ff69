import type { ReactNode } from "react";
import type { OpenCanvas } from "../../session/open_canvas.ts";

export default function VersionsView(_props: { canvas: OpenCanvas }): ReactNode {
  return null;
}
