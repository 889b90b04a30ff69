import type { Route } from "../http/route.ts";

export const customerLinkRoutes: readonly Route[] = [];
