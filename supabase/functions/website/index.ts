import { createHandler } from "../../../shared/transports/http/handler.ts";
import { websiteRoutes } from "../../../shared/transports/rest/website.ts";

Deno.serve(createHandler(websiteRoutes));
