import { createHandler } from "../../../shared/transports/http/handler.ts";
import { customerLinkRoutes } from "../../../shared/transports/rest/customer_link.ts";

Deno.serve(createHandler(customerLinkRoutes));
