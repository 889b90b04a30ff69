import { ApiError } from "../../base/errors.ts";
import type { RouteContext } from "../http/route.ts";

/** For what an app must not do for its user, such as make a way in that would outlast it. */
export function inPerson<Given extends RouteContext>(context: Given, toDo: string): Given {
  const { caller } = context;
  if (caller?.kind !== "user" || !caller.clientId) return context;
  throw new ApiError("forbidden", `An app that signed in through OAuth cannot ${toDo}`);
}
