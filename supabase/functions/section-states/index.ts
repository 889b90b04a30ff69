import { createHandler } from "../../../shared/http/handler.ts";
import { sectionStateRoutes } from "../../../shared/http/routes/section_states.ts";

Deno.serve(createHandler(sectionStateRoutes));
