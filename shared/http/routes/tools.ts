import type { Route } from "../route.ts";
import { checkRoutes } from "./check.ts";
import { copyRoutes } from "./copy.ts";
import { importRoutes } from "./import.ts";
import { shareRoutes } from "./share.ts";

export const toolRoutes: readonly Route[] = [
  ...importRoutes,
  ...checkRoutes,
  ...copyRoutes,
  ...shareRoutes,
];
