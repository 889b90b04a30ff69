import { createHandler } from "../../../shared/http/handler.ts";
import { historyRoutes } from "../../../shared/http/routes/history.ts";

Deno.serve(createHandler(historyRoutes));
