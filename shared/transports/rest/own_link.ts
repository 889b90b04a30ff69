import type { Route } from "../http/route.ts";

export const ownLinkRoutes: readonly Route[] = [];
