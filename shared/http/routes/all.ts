/** Every route, for the OpenAPI file and the tests. A function imports only its own. */
import type { Route } from "../route.ts";
import { agUiRoutes } from "./ag_ui.ts";
import { documentRoutes } from "./documents.ts";
import { exportRoutes } from "./export.ts";
import { historyRoutes } from "./history.ts";
import { infoRoutes } from "./info.ts";
import { invokeRoutes } from "./invoke.ts";
import { sectionStateRoutes } from "./section_states.ts";
import { sectionRoutes } from "./sections.ts";
import { sharedCanvasRoutes } from "./shared_canvas.ts";
import { streamRoutes } from "./stream.ts";
import { toolRoutes } from "./tools.ts";

export const allRoutes: readonly Route[] = [
  ...invokeRoutes,
  ...streamRoutes,
  ...agUiRoutes,
  ...historyRoutes,
  ...sectionStateRoutes,
  ...documentRoutes,
  ...sectionRoutes,
  ...exportRoutes,
  ...toolRoutes,
  ...sharedCanvasRoutes,
  ...infoRoutes,
];
