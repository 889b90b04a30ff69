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
import type { Tab } from "../../session/addresses.ts";
import type { ViewProps } from "../common/view_props.ts";

export interface View {
  /** Its part of the address. The draft has none, or a section's. */
  path?: Tab;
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
