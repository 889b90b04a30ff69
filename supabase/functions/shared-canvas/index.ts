import { createHandler } from "../../../shared/http/handler.ts";
import { sharedCanvasRoutes } from "../../../shared/http/routes/shared_canvas.ts";

Deno.serve(createHandler(sharedCanvasRoutes));
