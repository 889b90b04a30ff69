import { createHandler } from "../../../shared/transports/http/handler.ts";
import { coachRoutes } from "../../../shared/transports/rest/coaches.ts";
import { groupRoutes } from "../../../shared/transports/rest/groups.ts";

Deno.serve(createHandler([...groupRoutes, ...coachRoutes]));
