/** Every route, for the OpenAPI file and the tests. A function imports only its own. */
import { agUiRoutes } from "./ag_ui/routes.ts";
import type { Route } from "./http/route.ts";
import { mcpRoutes } from "./mcp/routes.ts";
import { accountRoutes } from "./rest/account.ts";
import { coachRoutes } from "./rest/coaches.ts";
import { connectionKeyRoutes } from "./rest/connection_keys.ts";
import { customerLinkRoutes } from "./rest/customer_link.ts";
import { documentRoutes } from "./rest/documents.ts";
import { exportRoutes } from "./rest/export.ts";
import { featureRoutes } from "./rest/features.ts";
import { groupRoutes } from "./rest/groups.ts";
import { historyRoutes } from "./rest/history.ts";
import { infoRoutes } from "./rest/info.ts";
import { invokeRoutes } from "./rest/invoke.ts";
import { sectionStateRoutes } from "./rest/section_states.ts";
import { sectionRoutes } from "./rest/sections.ts";
import { sharedCanvasRoutes } from "./rest/shared_canvas.ts";
import { streamRoutes } from "./rest/stream.ts";
import { versionRoutes } from "./rest/versions.ts";
import { websiteRoutes } from "./rest/website.ts";

export const allRoutes: readonly Route[] = [
  ...invokeRoutes,
  ...streamRoutes,
  ...agUiRoutes,
  ...mcpRoutes,
  ...historyRoutes,
  ...sectionStateRoutes,
  ...documentRoutes,
  ...sectionRoutes,
  ...exportRoutes,
  ...versionRoutes,
  ...featureRoutes,
  ...websiteRoutes,
  ...sharedCanvasRoutes,
  ...customerLinkRoutes,
  ...groupRoutes,
  ...coachRoutes,
  ...accountRoutes,
  ...connectionKeyRoutes,
  ...infoRoutes,
];
