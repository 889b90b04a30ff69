import { createHandler } from "../../../shared/transports/http/handler.ts";
import { sharedCanvasRoutes } from "../../../shared/transports/rest/shared_canvas.ts";

Deno.serve(createHandler(sharedCanvasRoutes));
