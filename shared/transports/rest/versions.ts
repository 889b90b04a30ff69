import type { Route } from "../http/route.ts";

export const versionRoutes: readonly Route[] = [];
