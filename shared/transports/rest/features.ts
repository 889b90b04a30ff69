import type { Route } from "../http/route.ts";
import { checkRoutes } from "./check.ts";
import { copyRoutes } from "./copy.ts";
import { evidenceRoutes } from "./evidence.ts";
import { importRoutes } from "./import.ts";
import { ownLinkRoutes } from "./own_link.ts";
import { shareRoutes } from "./share.ts";

export const featureRoutes: readonly Route[] = [
  ...importRoutes,
  ...checkRoutes,
  ...copyRoutes,
  ...shareRoutes,
  ...evidenceRoutes,
  ...ownLinkRoutes,
];
