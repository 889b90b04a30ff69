import { createHandler } from "../../../shared/http/handler.ts";
import { documentRoutes } from "../../../shared/http/routes/documents.ts";
import { exportRoutes } from "../../../shared/http/routes/export.ts";
import { sectionRoutes } from "../../../shared/http/routes/sections.ts";

Deno.serve(createHandler([...documentRoutes, ...sectionRoutes, ...exportRoutes]));
