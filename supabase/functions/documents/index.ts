import { createHandler } from "../../../shared/transports/http/handler.ts";
import { documentRoutes } from "../../../shared/transports/rest/documents.ts";
import { exportRoutes } from "../../../shared/transports/rest/export.ts";
import { sectionRoutes } from "../../../shared/transports/rest/sections.ts";
import { versionRoutes } from "../../../shared/transports/rest/versions.ts";

Deno.serve(createHandler([...documentRoutes, ...sectionRoutes, ...exportRoutes, ...versionRoutes]));
