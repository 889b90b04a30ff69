import { ApiError } from "../../base/errors.ts";
import { cleanText } from "../../base/text/clean.ts";
import type { Route } from "./route.ts";

export interface Match {
  route: Route;
  params: Record<string, string>;
}

function segmentsOf(path: string): string[] {
  try {
    const segments = path.split("/").filter((segment) => segment).map(decodeURIComponent);
    if (segments.every((segment) => cleanText(segment) === segment)) return segments;
  } catch {
    // Refused below.
  }
  throw new ApiError("invalid_request", "The path is not valid percent-encoded text");
}

/** Every route whose path fits, whatever its method. */
export function matchPath(routes: readonly Route[], path: string): Match[] {
  const given = segmentsOf(path.replace(/^\/functions\/v1\//, "/"));
  return routes.flatMap((route) => {
    const pattern = route.path.split("/").slice(1);
    const params: Record<string, string> = {};
    const fits = pattern.length === given.length && pattern.every((part, index) => {
      if (part.startsWith("{")) params[part.slice(1, -1)] = given[index];
      return part.startsWith("{") || part === given[index];
    });
    return fits ? [{ route, params }] : [];
  });
}
