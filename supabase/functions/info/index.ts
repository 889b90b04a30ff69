import { createHandler } from "../../../shared/transports/http/handler.ts";
import { infoRoutes } from "../../../shared/transports/rest/info.ts";

Deno.serve(createHandler(infoRoutes));
