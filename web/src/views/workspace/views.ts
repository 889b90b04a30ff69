import {
  FileUp,
  History,
  LayoutTemplate,
  ListChecks,
  type LucideIcon,
  Megaphone,
  MessagesSquare,
  PenLine,
  Users,
} from "lucide-react";
import { type ComponentType, lazy } from "react";
import SheetView from "../sheet/sheet_view.tsx";
import type { Tab } from "../../session/addresses.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import type { ViewProps } from "../common/view_props.ts";

export interface View {
  /** Its part of the address. The draft has none, or a section's. */
  path?: Tab;
  name: string;
  icon: LucideIcon;
  component: ComponentType<ViewProps>;
  /** Without a tab, a menu leads to it. */
  hasTab?(canvas: OpenCanvas): boolean;
}

/** The views beside the chat. */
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
    path: "evidence",
    name: "Evidence",
    icon: Users,
    component: lazy(() => import("../evidence/evidence_view.tsx")),
    hasTab: ({ definition }) => definition.tested !== undefined,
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
  {
    path: "comments",
    name: "Comments",
    icon: MessagesSquare,
    component: lazy(() => import("../comments/comments_view.tsx")),
    hasTab: (canvas) => commentsOf(canvas).hasAnything,
  },
  {
    path: "versions",
    name: "Versions",
    icon: History,
    component: lazy(() => import("../versions/versions_view.tsx")),
    hasTab: () => false,
  },
];
