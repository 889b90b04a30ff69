import { createHandler } from "../../../shared/transports/http/handler.ts";
import { sectionStateRoutes } from "../../../shared/transports/rest/section_states.ts";

Deno.serve(createHandler(sectionStateRoutes));
