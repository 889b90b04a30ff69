import { ApiError } from "../../base/errors.ts";
import type { RouteContext } from "../http/route.ts";

/** For what would let an app keep a way in after its owner had disconnected it. */
export function inPerson<Given extends RouteContext>(context: Given, toDo: string): Given {
  const { caller } = context;
  if (caller?.kind !== "user" || !caller.clientId) return context;
  throw new ApiError("forbidden", `An app that signed in through OAuth cannot ${toDo}`);
}
