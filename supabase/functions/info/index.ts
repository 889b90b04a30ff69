import { createHandler } from "../../../shared/http/handler.ts";
import { infoRoutes } from "../../../shared/http/routes/info.ts";

Deno.serve(createHandler(infoRoutes));
