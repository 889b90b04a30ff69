import {
  FileUp,
  LayoutTemplate,
  ListChecks,
  type LucideIcon,
  Megaphone,
  PenLine,
} from "lucide-react";
import { type ComponentType, lazy } from "react";
import SheetView from "../sheet/sheet_view.tsx";
import type { OpenCanvas } from "../sync/open_canvas.ts";

export interface ViewProps {
  canvas: OpenCanvas;
  /** There is a model, and the user has not turned it off. */
  usesModel: boolean;
  /** The section for the editor to show. */
  sectionId: string;
  printIsShortened: boolean;
  /** Sends a button's payload, and shows the chat beside that section or the one it is on. */
  say(payload: string, label: string, sectionId?: string): void;
  /** Puts words from the draft in the message box, for the user to ask about. */
  quote(words: string): void;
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
  {
    path: "check",
    name: "Check",
    icon: ListChecks,
    component: lazy(() => import("../check/check_view.tsx")),
  },
  {
    path: "use",
    name: "Use it",
    icon: Megaphone,
    component: lazy(() => import("../copy/copy_view.tsx")),
  },
  {
    path: "import",
    name: "Import",
    icon: FileUp,
    component: lazy(() => import("../import/import_view.tsx")),
  },
];
