import { LayoutTemplate, type LucideIcon, PenLine } from "lucide-react";
import { type ComponentType, lazy } from "react";
import type { InfoResponse } from "../../../shared/client/mod.ts";
import SheetView from "../sheet/sheet_view.tsx";
import type { OpenCanvas } from "../sync/open_canvas.ts";

export interface ViewProps {
  canvas: OpenCanvas;
  info?: InfoResponse;
  /** The section for the editor to show. */
  sectionId: string;
  printIsShortened: boolean;
  /** Takes the chat to a section, or to one of its fields. */
  discuss(sectionId: string, fieldId?: string): void;
}

export interface View {
  /** Its name in the address. The draft has none, or a section's id. */
  path?: string;
  name: string;
  icon: LucideIcon;
  component: ComponentType<ViewProps>;
}

/** The tabs beside the chat. */
export const VIEWS: View[] = [
  { name: "Draft", icon: PenLine, component: lazy(() => import("../editor/draft_view.tsx")) },
  { path: "page", name: "Canvas", icon: LayoutTemplate, component: SheetView },
];
