import { createHandler } from "../../../shared/transports/http/handler.ts";
import { historyRoutes } from "../../../shared/transports/rest/history.ts";

Deno.serve(createHandler(historyRoutes));
