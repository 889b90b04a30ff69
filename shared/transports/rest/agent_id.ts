import { ApiError } from "../../base/errors.ts";
import type { RouteContext } from "../http/route.ts";

interface Naming {
  agent_id?: string | null;
}

/** The body may name a canvas type, and so may the query, to which a host rewrites a short path. */
export function agentIdOf({ body, query }: RouteContext<Naming, Naming>): string | undefined {
  const [first, second = first] = [query.agent_id ?? [], body.agent_id ?? []].flat();
  if (first === second) return first;
  throw new ApiError("invalid_request", "agent_id differs between the address and the body");
}
